using System.Xml.Linq;
using GraphMining.Formats;

namespace GraphMining.Tests.Formats;

/// <summary>Other tools read these files, so a round trip through our own reader does not prove them right.</summary>
public class WrittenTextTests
{
    private const string TwoGraphs = "XP\nv 1 a\nv 2 b\nd 1 2 child\nd 2 1 up\nXP\nv 1 c\n";

    [Theory]
    [InlineData(OutputFormat.GSpan, "t # 0\nv 0 a\nv 1 b\ne 0 1 child\ne 1 0 up\nt # 1\nv 0 c\n")]
    [InlineData(OutputFormat.Subdue, TwoGraphs)]
    [InlineData(OutputFormat.Oem, "<o1:: a {\n  <b {\n    <up &o1>\n  }>\n}>\n<c {}>\n")]
    public void A_writer_gives_the_known_text(OutputFormat format, string expected) =>
        Assert.Equal(expected, GraphText.Write(GraphText.Read(TwoGraphs), format, new RecordedRun()));

    [Fact]
    public void GraphML_has_the_standard_namespace_and_distinct_ids()
    {
        var root = XElement.Parse(GraphText.Write(GraphText.Read(TwoGraphs), OutputFormat.GraphML));
        Assert.Equal("{http://graphml.graphdrawing.org/xmlns}graphml", root.Name.ToString());
        Assert.Equal(
            ["node-label", "edge-label", "g0", "n0", "n1", "g1", "n2"],
            root.Descendants().Attributes("id").Select(id => id.Value));
    }
}
