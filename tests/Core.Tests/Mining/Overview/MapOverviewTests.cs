using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Support;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Mining.Overview;

public class MapOverviewTests
{
    private const string User = """{"name": "a", "mail": "b", "age": 1}""";

    [Theory]
    [InlineData("u", 20)]
    [InlineData("u", 2000)]
    [InlineData("100000", 3)]
    public void The_entries_of_a_map_are_one_row_that_can_be_looked_up(string stem, int count)
    {
        DataGraph graph = Read($"{{\"users\": {JsonObject(Numbered(stem, 10, count), User)}}}");
        var run = new RecordedRun();

        Structure row = Assert.Single(Rows(graph, run));

        Assert.Equal(("users(*(age, mail, name))", 1, true), (row.Pattern, row.Support, row.IsExact));
        Assert.Contains($"the {Wording.Number(count)} keys of /users", Assert.Single(run.Warnings));
        Assert.Equal(1, new StructureCounter(graph).Count(row)!.Support);
        Assert.Equal(count, new StructureCounter(graph).Count(Structure.Parse("*(age, mail)"))!.Support);
    }

    [Fact]
    public void A_document_whose_entries_all_lack_a_part_is_missing_the_row()
    {
        string whole = JsonObject(Numbered("u", 10, 20), User);
        DataGraph graph = Read(whole, whole, JsonObject(Numbered("u", 50, 20), """{"name": "a", "mail": "b"}"""));
        Assert.Equal(
            "d2", Assert.Single(InstanceFinder.FindMissing(Structure.Parse("$(*(age))"), graph)).Document.ToString());
    }

    [Theory]
    [InlineData("""{"tls12": {"on": 1}, "tls13": {"on": 1}}""")]
    [InlineData("<a><b1000000><c/></b1000000><b2000000><c/></b2000000></a>")]
    public void Records_and_xml_keep_their_names(string text)
    {
        var run = new RecordedRun();
        Assert.DoesNotContain('*', Assert.Single(Rows(Read(text, text), run)).Pattern);
        Assert.Empty(run.Warnings);
    }

    private static DataGraph Read(params string[] texts) => GraphReader.Read(Inputs(texts));

    private static List<Structure> Rows(DataGraph graph, RecordedRun run)
    {
        List<Structure> rows = [];
        StructureFinder.Find(graph, new MiningOptions(), rows.Add, run.Context);
        return rows;
    }
}
