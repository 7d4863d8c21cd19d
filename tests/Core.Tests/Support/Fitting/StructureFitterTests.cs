using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Tests.Support;

public class StructureFitterTests
{
    private const string Xml =
        "<c><web debug='true' url='/a[1]'><trace/></web><add key='A'><id n='1'/></add><add key='B'/></c>";
    private const string Json =
        """{"@type": "x", "=": 1, "size": 2, "a/b": {"size": 3, "in": 4}, "/pets": 5, "k=v": 6}""";

    [Theory]
    [InlineData(Xml, "/c/web/trace", "c(web(trace))", "/c/web[1]/trace[1]")]
    [InlineData(Xml, "web(@debug=true)", "web(@debug(=true))", "/c/web[1]")]
    [InlineData(Xml, "/c/web/@url=/a[1]", "c(web(@url(\"=/a[1]\")))", "/c/web[1]/@url")]
    [InlineData(Xml, "/c/add[@key=\"B\"]/", "c(add(@key(=B)))", "/c/add[2]")]
    [InlineData(Xml, "add[id/@n=1](id)", "add(id(@n(=1)))", "/c/add[1]")]
    [InlineData(Json, "$(\"@type\"(=x), =)", "$(-[child]-> =, -[child]-> @type(=x))", "")]
    [InlineData(Json, "/size", "$(size)", "/size")]
    [InlineData(Json, "/a~1b/size=3", "$(a/b(size(=3)))", "/a~1b/size")]
    [InlineData(Json, "/pets", "\"/pets\"", "/~1pets")]
    [InlineData(Json, "$(k=v)", "$(k=v)", "")]
    public void A_pattern_takes_its_obvious_meaning(string text, string typed, string meaning, string location)
    {
        var run = new RecordedRun();
        var instance = Assert.Single(InstanceFinder.Find(Structure.Parse(typed), Read(text), run.Context));
        Assert.Equal((meaning, location), (instance.Structure.Pattern, instance.Location));

        var summary = GraphSummary.Read([DataInput.FromText(text)], new() { IncludeValue = ["*"] });
        Structure counted = new StructureCounter(summary, run.Context).Count(Structure.Parse(typed))!;
        Assert.Equal((meaning, 1), (counted.Pattern, counted.Support));
        Assert.Empty(run.Warnings);
    }

    [Theory]
    [InlineData(Xml, "web(debug)", "web(debug): the data has no label 'debug'. The nearest is '@debug'.")]
    [InlineData(Xml, "/c/web/trcae", "/c/web/trcae: the data has no label 'trcae'. The nearest is 'trace'.")]
    [InlineData(Xml, "c(firewall)", "c(firewall): the data has no label 'firewall'.")]
    [InlineData(Json, "/in", null)]
    public void A_label_that_the_data_never_has_gets_a_warning(string text, string typed, string? warning)
    {
        var run = new RecordedRun();
        Assert.Empty(InstanceFinder.Find(Structure.Parse(typed), Read(text), run.Context));
        Assert.Equal(warning, run.Warnings.SingleOrDefault());
    }

    [Fact]
    public void A_key_that_was_not_read_is_an_error() => Assert.Equal("KeyUnread", Assert.Throws<GraphMiningException>(
        () => InstanceFinder.FindMissing(
            Structure.Parse("/c/add[@key='A']"), GraphReader.Read([DataInput.FromText(Xml)]))).ErrorId);

    [Theory]
    [InlineData("/a/b[1]")]
    [InlineData("/a//b")]
    [InlineData("/a/b[@k='x]")]
    public void A_broken_path_is_refused(string path) =>
        Assert.Equal("InvalidPattern", Assert.Throws<GraphMiningException>(() => Structure.Parse(path)).ErrorId);

    [Fact]
    public void The_tree_view_shows_a_marked_member_with_no_arrow() => Assert.Equal(
        "$: \"@type\"(=x)\n  b: \"=c\"", Structure.Parse("$(-[child]-> @type(=x), b(-[child]-> =c))").ToTree());

    private static DataGraph Read(string text) =>
        GraphReader.Read([DataInput.FromText(text)], new() { IncludeValue = ["*"] });
}
