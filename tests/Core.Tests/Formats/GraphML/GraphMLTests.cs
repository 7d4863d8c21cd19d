using GraphMining.Formats;

namespace GraphMining.Tests.Formats;

public class GraphMLTests
{
    private const string LabelKey = "<key id='l' attr.name='label'/>";

    [Theory]
    [InlineData(
        LabelKey + "<graph edgedefault='directed'><edge source='b' target='a'><data key='l'>x</data></edge>"
        + "<node id='a'><data key='l'>\n A <![CDATA[&]]> </data></node><node id='b'/></graph>",
        "A & _: 1-x->0", 1)]
    [InlineData(
        "<key id='d0' for='node' attr.name='labelV'><default>V</default></key><key id='labelE' for='edge'/>"
        + "<graph edgedefault='undirected'><node id='a'/>"
        + "<edge source='a' target='a'><data key='labelE'>x</data></edge></graph>",
        "V: 0-x-0", 0)]
    [InlineData(
        "<key id='d6' for='node' yfiles.type='nodegraphics'/><graph edgedefault='directed'><node id='a'><data key='d6'>"
        + "<y:ShapeNode><y:NodeLabel hasText='false'/><y:NodeLabel>Drawn<y:LabelModel>no</y:LabelModel></y:NodeLabel>"
        + "<y:NodeLabel>Second</y:NodeLabel></y:ShapeNode></data></node></graph>",
        "Drawn:", 0)]
    [InlineData(
        "<key id='d0' for='node' attr.name='element' attr.type='string'/>"
        + "<graph><node id='a'><data key='d0'>C</data></node></graph>",
        "C:", 1)]
    [InlineData(
        "<key id='w' for='edge' attr.name='weight' attr.type='double'/><graph edgedefault='undirected'><node id='a'/>"
        + "<edge source='a' target='a'><data key='w'>0.5</data></edge></graph>",
        "_: 0-_-0", 2)]
    [InlineData(
        "<graph edgedefault='undirected'><node id='a'/><node id='b'/><node id='c'/><edge source='a' target='b'/>"
        + "<edge source='c' target='b' directed='true'/></graph>",
        "_ _ _: 0-_->1 1-_->0 2-_->1", 2)]
    [InlineData(
        "<graph edgedefault='directed'><node id='a'><graph><node id='b'/><edge source='b' target='a'/></graph></node>"
        + "<data key='x'><node id='not one'/></data><edge source='a' target='c'/></graph>"
        + "<graph edgedefault='directed'><node id='a'/><node id='c'/><edge source='c' target='a'/></graph>",
        "_ _ | _ _: 0-_->3 1-_->0 3-_->2", 1)]
    public void Reads_what_the_usual_tools_write(string content, string expected, int warnings)
    {
        var run = new RecordedRun();
        Assert.Equal(expected, GraphText.Describe(GraphText.Read(Wrapped(content), run: run)));
        Assert.Equal((0, warnings), (run.Errors.Count, run.Warnings.Count));
    }

    [Theory]
    [InlineData("<node id='a'/><node id='a'/>", "declared twice")]
    [InlineData("<node/>", "no 'id' attribute")]
    [InlineData("<node id='a'/><edge source='a' target='z'/>", "the node 'z'")]
    [InlineData("<hyperedge/>", "hyperedge")]
    [InlineData("<node id='a'>", "does not match")]
    public void A_broken_graph_is_named_and_the_one_before_it_kept(string content, string cause)
    {
        string text = Wrapped($"<graph><node id='first'/></graph>\n<graph>{content}</graph>");
        Assert.Equal("_:", GraphText.Describe(GraphText.AssertFault(text, 4, cause)));
    }

    [Fact]
    public void A_cut_off_file_is_an_error() =>
        GraphText.AssertFault("<graphml>\n<graph><node id='a'/>", 2, "not closed");

    [Fact]
    public void Nesting_is_limited() => GraphText.AssertFault(
        "<graphml>" + string.Concat(Enumerable.Repeat("<a>", ReadLimits.Nesting)), 1, "nesting");

    [Fact]
    public void Other_xml_that_mentions_graphml_stays_xml() => Assert.Equal(
        "a graphml: 0-child->1", GraphText.Describe(GraphText.Read("<!-- <graphml> --><a><graphml/></a>")));

    [Fact]
    public void Json_that_mentions_graphml_stays_json() =>
        Assert.Equal("$ a: 0-child->1", GraphText.Describe(GraphText.Read("{\"a\": \"<graphml>\"}")));

    private static string Wrapped(string content) =>
        $"<?xml version='1.0'?>\n<!-- <note> -->\n"
        + $"<graphml xmlns='{GraphMLFormat.Namespace}' xmlns:y='y'>{content}</graphml>";
}
