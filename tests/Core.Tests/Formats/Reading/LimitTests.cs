using GraphMining.Formats;
using GraphMining.Graphs;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class LimitTests
{
    [Theory]
    [InlineData("<a b='1'>", "x", "</a>")]
    [InlineData("{\"a\":", "1", "}")]
    [InlineData("[", "1", "]")]
    public void Nesting_is_read_up_to_its_limit(string open, string middle, string close)
    {
        Reading Read(int depth) =>
            ReadText(Repeat(open, depth) + middle + Repeat(close, depth), AllValues);

        DataGraph graph = Read(10_000).Saying().Graph;
        Assert.InRange(Locations.Of(graph, graph.VertexCount - 1)!.Count(c => c == '/'), 10_000, 10_001);
        AssertRefused("NestingTooDeep", Read(10_001));
    }

    [Fact]
    public void An_object_is_held_to_the_same_nesting()
    {
        object nested = Enumerable.Range(0, 10_001).Aggregate<int, object>(1, (inner, _) => new[] { inner });
        AssertRefused("NestingTooDeep", ReadAll([DataInput.FromObject(nested)]));
    }

    [Fact]
    public void A_long_text_is_refused_only_as_a_label()
    {
        string text = new('x', ReadLimits.LabelLength + 1);
        ReadText($"<a>{text}</a>").Saying();
        AssertRefused("LabelTooLong", ReadText($"<a>{text}</a>", AllValues));
        AssertRefused("LabelTooLong", ReadText($"<{text}/>"));
        AssertRefused("LabelTooLong", ReadText($"{{\"{text}\": 1}}"));
    }

    [Theory]
    [InlineData("", '&')]
    [InlineData("% ", '%')]
    public void Entities_that_multiply_are_refused(string kind, char mark)
    {
        var levels = Enumerable.Range(1, 12).Select(i => $"<!ENTITY {kind}e{i} '{Repeat($"{mark}e{i - 1};", 10)}'>");
        string xml = $"<!DOCTYPE a [<!ENTITY {kind}e0 '{new string('x', 99)}'>{string.Concat(levels)}]><a>&e12;</a>";
        AssertRefused("EntityExpansionLimit", ReadText(xml));
    }

    [Theory]
    [InlineData("<!ENTITY e '&f;'><!ENTITY f '&e;'>", "EntityExpansionLimit")]
    [InlineData("<!ENTITY % p '&#37;p; x'>%p;", "NestingTooDeep")]
    public void An_entity_that_holds_itself_is_refused(string dtd, string errorId) =>
        AssertRefused(errorId, ReadText($"<!DOCTYPE a [{dtd}]><a>&e;</a>"));

    [Fact]
    public void The_budget_for_entities_grows_with_the_input()
    {
        string xml = $"<!DOCTYPE a [<!ENTITY e '{new string('x', 99)}'>]><a>{Repeat("<b>&e;</b>", 120_000)}</a>";
        Assert.Equal(120_001, ReadText(xml).Saying().Graph.VertexCount);
    }

    [Fact]
    public void An_archive_that_unpacks_out_of_all_proportion_is_refused()
    {
        byte[] megabyte = Gzip(Utf8(new string('x', 1 << 20)));
        byte[] members = [.. Gzip("<a>"u8.ToArray()), .. Enumerable.Repeat(megabyte, 1000).SelectMany(bytes => bytes)];
        AssertRefused("DecompressionLimit", ReadFile("a.gz", Gzip(members)));
        byte[] nested = Enumerable.Range(0, 5).Aggregate("<a/>"u8.ToArray(), (inner, _) => Gzip(inner));
        AssertRefused("ArchiveTooDeep", ReadFile("a.gz", nested));
    }

    private static void AssertRefused(string errorId, Reading read)
    {
        GraphMiningException error = Assert.Single(read.Errors);
        Assert.Equal((errorId, ErrorKind.LimitExceeded, 0), (error.ErrorId, error.Kind, read.Graph.VertexCount));
        Assert.NotNull(error.Path);
    }
}
