using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Tests.Formats;

public class LineFormatTests
{
    [Theory]
    [InlineData("t # 0\nv 0 C\nv 1 O\ne 1 0 2\nt # 1\nv 0 N\n", "C O | N: 0-2-1")]
    [InlineData("t # 0\r\n\r\n  v\t0 C \r\nv 1 O\re 0 1 2\r\nt # -1\r\n\0\0", "C O: 0-2-1")]
    [InlineData("# 12\nt 1\nv 0 % # percent\nv 1 01\ne 0 1 #\nx 3 4", "% 01: 0-#-1")]
    [InlineData("t # 7 * 40\nv 90 a\nv 3 b\ne 3 90 x\ne 3 90 y\ne 3 3 x", "a b: 0-x-1 0-y-1 1-x-1")]
    [InlineData("# t 1\nv 1 a\nv 2 b\ne 2 1 x", "a b: 0-x-1")]
    [InlineData("v 0 a\nv 1 b\ne 1 0 x", "a b: 0-x-1")]
    [InlineData("t # 0\nt # 1\nv 0 a\n\uFEFFt # 0\nv 0 b", " | a | b:")]
    [InlineData("XP\nv 1 a\nv 2 b\ne 2 1 x", "a b: 1-x->0")]
    [InlineData("v 0 a\nv 1 b\nd 1 0 x", "a b: 1-x->0")]
    [InlineData("% note\nXP\nv 1 \"a % b\"\nv 2 c%note\nu 2 1 \"\"\nXN % bad\nv 1 d", "a % b c | not d: 0--1")]
    public void Reads_what_the_text_says(string text, string expected)
    {
        var run = new RecordedRun();
        Assert.Equal(expected, GraphText.Describe(GraphText.Read(text, run: run)));
        Assert.Empty(run.Errors);
        Assert.Empty(run.Warnings);
    }

    [Theory]
    [InlineData(null, "a b c: 0-y->1 1-y->0 2-x->1", 1)]
    [InlineData(true, "a b c: 1-y->0 2-x->1", 0)]
    [InlineData(false, "a b c: 0-y-1 1-x-2", 0)]
    public void Undirected_edges_among_directed_ones_lead_both_ways(bool? isDirected, string expected, int warnings)
    {
        var run = new RecordedRun();
        DataGraph graph =
            GraphText.Read("v 1 a\nv 2 b\nv 3 c\nd 3 2 x\nu 2 1 y", new() { IsDirected = isDirected }, run);
        Assert.Equal((expected, warnings), (GraphText.Describe(graph), run.Warnings.Count));
    }

    [Fact]
    public void Subdue_examples_have_a_class_which_rewriting_and_joining_keep()
    {
        DataInput[] inputs =
        [
            DataInput.FromGraph(GraphText.Read("v 1 a\nXN\nv 1 a\nv 2 b\nXP\nv 1 a")), DataInput.FromText("v 1 a"),
        ];
        var documents = GraphReader.Read(inputs, new ReadOptions { ExcludeLabel = ["b"] }).Documents;
        Assert.Equal(["positive", "negative", "positive", null], documents.Select(document => document.Class));
    }

    [Fact]
    public void A_file_with_no_edge_labels_warns_once()
    {
        var run = new RecordedRun();
        DataGraph graph = GraphText.Read("t # 0\nv 0 a\nv 1 b\ne 0 1\ne 1 1", run: run);
        Assert.Equal("a b: 0-_-1 1-_-1", GraphText.Describe(graph));
        Assert.Single(run.Warnings);
    }

    [Theory]
    [InlineData("t # 0\nv 0 a\ne 0 5 x", 3, "names vertex 5")]
    [InlineData("t # 0\r\nv 0 a\r\n\r\nv 0 b", 4, "declared twice")]
    [InlineData("t # 0\nv 0", 2, "no label")]
    [InlineData("t # 0\nv 0 two words", 2, "'words' is one field too many")]
    [InlineData("t # 0\nv -1 a", 2, "found '-1'")]
    [InlineData("t # 0\nv 99999999999999999999 a", 2, "expected the vertex's number")]
    [InlineData("t # 0\nv 0 a\ne 0 0 x\ne 0 0", 4, "no label, though")]
    [InlineData("t # 0\nv 0 a\ne 0", 3, "the line ends")]
    [InlineData("t # 0\nv 0 a\nvertex 1 b", 3, "not 'vertex'")]
    [InlineData("XP\nv 1 \"open", 2, "closing quote")]
    public void A_bad_line_is_named(string text, int line, string cause) =>
        Assert.Equal(0, GraphText.AssertFault(text, line, cause).DocumentCount);

    [Fact]
    public void The_graphs_before_a_bad_line_are_kept()
    {
        DataGraph kept = GraphText.AssertFault(
            "t # 0\nv 0 a\ne 0 0 x\nt # 1\nv 0 b\nt # 2\nv 0 c\ne 0 0 y\ne 0 1 y\nt # 3", 9, "2 whole records");
        Assert.Equal("a | b: 0-x-0", GraphText.Describe(kept));
        Assert.Equal([("text#1", 1), ("text#2", 4)], kept.Documents.Select(document => (document.Name, document.Line)));
    }

    [Theory]
    [InlineData(1, "longer than the limit of 1,000,000")]
    [InlineData(3_000_000, "the line is longer")]
    public void An_endless_label_is_refused(int excess, string cause) =>
        GraphText.AssertFault("t # 0\nv 0 " + new string('a', ReadLimits.LabelLength + excess), 2, cause);

    [Fact]
    public void Lines_are_counted_across_every_buffer_boundary()
    {
        for (int bufferLength = 1; bufferLength < 12; bufferLength++)
        {
            var scanner = new FieldScanner(new StringReader("ab\r\n\r\ncd e\rf\n\ng"), bufferLength);
            List<string> lines = [];
            while (scanner.NextLine())
            {
                lines.Add($"{scanner.Line}{scanner.Rest}");
            }

            Assert.Equal(["1ab", "2", "3cd e", "4f", "5", "6g"], lines);
        }
    }

    [Theory]
    [InlineData("the quick brown fox")]
    [InlineData("# Title\n\nv is for vertex")]
    [InlineData("XP is an old Windows")]
    public void Prose_is_no_graph(string text) => Assert.Equal(InputFormat.Auto, LineDialect.Of(text, ""));

    [SkippableTheory]
    [InlineData("chemical-340.gspan", null, 340, 9189, 9317)]
    [InlineData("compound-422.gspan", null, 422, 16714, 17854)]
    [InlineData("citeseer-one-edge-label.lg", true, 1, 3312, 4591)]
    [InlineData("citeseer-one-edge-label.lg", null, 1, 3312, 4591 - 55)]
    public void Reads_the_reference_graphs(string file, bool? isDirected, int documents, int vertices, int edges)
    {
        DataGraph graph = GraphReader.Read(
            [DataInput.FromFile(SharedData.PathOf("graphs", file))], new() { IsDirected = isDirected });
        Assert.Equal((documents, vertices, edges), (graph.DocumentCount, graph.VertexCount, graph.EdgeCount));
    }
}
