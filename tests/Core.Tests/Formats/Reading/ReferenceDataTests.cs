using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class ReferenceDataTests
{
    [SkippableFact]
    public void Every_set_has_the_expected_counts()
    {
        Assert.All(SharedData.Table("documents", "expected.tsv"), row =>
        {
            Reading read = ReadPath(SharedData.PathOf("documents", row["set"]));
            DataGraph graph = read.Graph;
            int[] labels = graph.Arrays.VertexLabel;
            int pairs =
                BruteForce.EdgesOf(graph).DistinctBy(edge => (labels[edge.Source], labels[edge.Target])).Count();
            read.Saying(row["set"] == "dblp" ? ["dblp.dtd"] : []);
            Assert.Equal(
                string.Join(' ', row.Values),
                $"{row["set"]} {graph.DocumentCount} {graph.VertexCount} {graph.EdgeCount} "
                + $"{graph.VertexLabels.Count} {pairs}");
        });
    }

    [SkippableFact]
    public void Every_case_is_read_as_its_row_says()
    {
        Assert.All(SharedData.Table("cases", "cases.tsv"), row =>
        {
            (DataGraph graph, var errors, var warnings) = ReadPath(SharedData.PathOf("cases", row["file"]));
            Assert.Equal(
                $"{row["documents"]} {row["vertices"]} {row["edges"]}",
                $"{graph.DocumentCount} {graph.VertexCount} {graph.EdgeCount}");
            StructureGraph held = PatternParser.Parse(row["every_document_holds"]).In(Alphabet.Of(graph))!;
            Assert.Equal(graph.DocumentCount, BruteForce.Count(graph, held, SupportMeasure.Document).Support);
            Assert.True((row["the_reader_says"], errors.Count, warnings.Count)
                is ("nothing", 0, 0) or ("an error", 1, 0) or ("a warning", 0, 1) or ("at most a warning", 0, <= 1));
        });
    }

    [SkippableFact]
    public void Each_broken_file_is_named_once_and_the_good_ones_are_read()
    {
        string broken = SharedData.PathOf("documents", "test-results-broken");
        Reading read = ReadAll(
            [DataInput.FromFolder(broken), DataInput.FromFolder(SharedData.PathOf("documents", "test-results"))]);

        List<string> messages = [.. read.Errors.Select(error => error.Message), .. read.Warnings];
        Assert.Equal((7, 1, 64 + 1), (read.Errors.Count, read.Warnings.Count, read.Graph.DocumentCount));
        Assert.All(Directory.GetFiles(broken), path => Assert.Single(messages, message => message.Contains(path)));
    }

    [SkippableTheory]
    [InlineData("xmark", 21_048, 3_159)]
    [InlineData("xmark-small", 471, 64)]
    public void Every_xmark_reference_becomes_an_edge(string set, int vertices, int references)
    {
        var options = new ReadOptions
        {
            IdAttribute = ["id"],
            ReferenceAttribute = ["person", "category", "from", "to", "item", "open_auction"],
        };
        DataGraph graph = ReadPath(SharedData.PathOf("documents", set), options).Saying().Graph;
        Assert.Equal((vertices - references, vertices - 1), (graph.VertexCount, graph.EdgeCount));
    }
}
