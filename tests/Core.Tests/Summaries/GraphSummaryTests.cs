using System.Xml.Linq;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Summaries;

public class GraphSummaryTests
{
    private static readonly int?[] Levels = [null, 0, 1, 2, 4];

    [Fact]
    public void Counts_are_those_of_each_lone_vertex_and_edge()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = seed % 2 == 0
                ? RandomGraphs.Graph(random)
                : RandomGraphs.Forest(random, references: seed % 3);
            var summary = GraphSummary.FromGraph(graph);
            (int[] labels, Link[] edges) = (graph.Arrays.VertexLabel, BruteForce.EdgesOf(graph));

            Assert.Equal(
                Enumerable.Range(0, graph.VertexCount).GroupBy(vertex => labels[vertex]).OrderBy(like => like.Key)
                    .Select(like => new SummaryVertex(
                        graph.VertexLabels[like.Key], like.Count(), like.Select(graph.DocumentOf).Distinct().Count())),
                summary.Vertices);
            Assert.Equal(
                edges.GroupBy(LinkOf).OrderBy(like => like.Key).Select(like => new SummaryEdge(
                    graph.VertexLabels[like.Key.Source], graph.VertexLabels[like.Key.Target],
                    graph.EdgeLabels[like.Key.Label], like.Count(),
                    like.Where(edge => graph.DocumentOf(edge.Source) == graph.DocumentOf(edge.Target))
                        .Select(edge => graph.DocumentOf(edge.Source)).Distinct().Count())),
                summary.Edges);

            Link LinkOf(Link edge) => graph.IsDirected || labels[edge.Source] <= labels[edge.Target]
                ? new(labels[edge.Source], labels[edge.Target], edge.Label)
                : new(labels[edge.Target], labels[edge.Source], edge.Label);
        }
    }

    [Fact]
    public void Streaming_gives_the_summary_of_the_graph_in_any_order_and_on_any_threads()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            int? level = Levels[seed % Levels.Length];
            DataInput[] inputs =
                [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => DataInput.FromXml(RandomElement(random, 4)))];
            var options = new ReadOptions
            {
                IncludeValue = seed % 3 == 0 ? ["*"] : [],
                IdAttribute = ["id"],
                ReferenceAttribute = seed % 4 == 0 ? ["to"] : [],
                IsDirected = seed % 7 == 0 ? false : null,
            };
            string expected = SummaryText.Of(GraphSummary.FromGraph(GraphReader.Read(inputs, options), level));

            random.Shuffle(inputs);
            var streamed = GraphSummary.Read(inputs, options, level, new RunContext { Threads = 1 + (seed % 3) });

            Assert.Null(streamed.Graph);
            Assert.Equal(expected, SummaryText.Of(streamed));
        }
    }

    [Fact]
    public void Merging_the_parts_gives_the_summary_of_the_whole_in_any_order_and_grouping()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            int? level = Levels[seed % Levels.Length];
            DataGraph[] graphs = [.. Enumerable.Range(0, seed == 0 ? 150 : 4).Select(_ => (seed % 3) switch
            {
                0 => RandomGraphs.Forest(random),
                1 => RandomGraphs.Graph(random, isDirected: false),
                _ => random.Next(2) == 0 ? RandomGraphs.Forest(random) : RandomGraphs.Graph(random, isDirected: true),
            })];
            string whole = SummaryText.Of(GraphSummary.Read(graphs.Select(DataInput.FromGraph), level: level));
            GraphSummary[] parts =
                [.. graphs.Select(graph => SummaryText.Reloaded(GraphSummary.FromGraph(graph, level)))];
            var run = new RecordedRun();

            random.Shuffle(parts);
            var merged =
                GraphSummary.Merge([GraphSummary.Merge(parts[..2]), GraphSummary.Read([]), .. parts[2..]], run.Context);

            Assert.Equal(whole, SummaryText.Of(merged));
            Assert.Empty(run.Warnings);
        }
    }

    [Fact]
    public void A_merged_summary_is_of_graph_files_only_if_every_part_is()
    {
        var graphs = GraphSummary.Read([DataInput.FromText("t # 0\nv 0 C\n")], new() { IsDirected = true });
        var documents = GraphSummary.Read([DataInput.FromText("<a/>")]);

        Assert.Equal(DataOrigin.GraphFile, GraphSummary.Merge([graphs, graphs]).Origin);
        Assert.Equal(DataOrigin.Documents, GraphSummary.Merge([graphs, documents]).Origin);
    }

    [Fact]
    public void A_broken_record_leaves_no_trace()
    {
        string[] texts = ["<all><r><a><b/></a></r><r><a><b><c><d/></c></b></a><x>", "<r><a><b/></a></r>"];
        var options = new ReadOptions { RecordElement = ["r"] };
        var run = new RecordedRun();

        var broken = GraphSummary.Read(
            texts.Select(text => DataInput.FromText(text)), options, context: run.Context with { Threads = 1 });

        Assert.Single(run.Errors);
        Assert.Equal(
            SummaryText.Of(GraphSummary.FromGraph(PatternGraph.Of("r(a(b))", "r(a(b))"))), SummaryText.Of(broken));
    }

    [Fact]
    public void Many_children_and_deep_nesting_are_counted()
    {
        string wide = $"<r>{string.Concat(Enumerable.Range(0, 3000).Select(i => $"<k{i % 70}/>"))}</r>";
        string deep = string.Concat(Enumerable.Repeat("<n>", 900)) + string.Concat(Enumerable.Repeat("</n>", 900));
        DataInput[] inputs = [DataInput.FromText(wide), DataInput.FromText(deep)];

        var summary = GraphSummary.Read(inputs);

        Assert.Equal(new SummaryEdge("r", "k0", "child", 43, 1), summary.Edges[1]);
        Assert.Equal(new SummaryEdge("n", "n", "child", 899, 1), summary.Edges[0]);
        Assert.Equal(SummaryText.Of(GraphSummary.FromGraph(GraphReader.Read(inputs))), SummaryText.Of(summary));
    }

    [Fact]
    public void An_undirected_file_among_directed_ones_is_refused_alone()
    {
        var run = new RecordedRun();

        var summary = GraphSummary.Read(
            [DataInput.FromText("t # 0\nv 0 C\nv 1 O\ne 0 1 1\n", "molecule"), DataInput.FromText("<a><b/></a>")],
            context: run.Context);

        Assert.Equal(("MixedDirection", "molecule"), (Assert.Single(run.Errors).ErrorId, run.Errors.First().Path));
        Assert.Equal(["a", "b"], summary.Vertices.Select(vertex => vertex.Label));
    }

    [Fact]
    public void Merging_unlike_levels_warns_and_unlike_directions_fail()
    {
        DataGraph graph = PatternGraph.Of("a(b(c))");
        var run = new RecordedRun();

        var merged = GraphSummary.Merge([GraphSummary.FromGraph(graph), GraphSummary.FromGraph(graph, 2)], run.Context);

        Assert.Equal((1, 0, 2), (merged.Level, merged.ShapeCount, merged.DocumentCount));
        Assert.Contains("different -Level", Assert.Single(run.Warnings));
        Assert.Equal("MixedDirection", Assert.Throws<GraphMiningException>(
            () => GraphSummary.Merge([merged, GraphSummary.FromGraph(PatternGraph.Of("a(-[x]- b)"))])).ErrorId);
    }

    [SkippableFact]
    public void Real_documents_have_the_expected_counts()
    {
        var table = SharedData.Table("documents", "expected.tsv");
        foreach (var row in table.Where(row => row["set"] is "gpo-reports" or "webhooks"))
        {
            var summary =
                GraphSummary.Read([DataInput.FromFolder(SharedData.PathOf("documents", row["set"]), recurse: true)]);

            Assert.Equal(
                $"{row["documents"]} {row["vertices"]} {row["edges"]} {row["vertex_labels"]} {row["label_pairs"]}",
                $"{summary.DocumentCount} {summary.VertexCount} {summary.EdgeCount} "
                    + $"{summary.Vertices.Count} {summary.Edges.Count}");
            Assert.Equal(SummaryText.Of(summary), SummaryText.Of(SummaryText.Reloaded(summary)));
        }
    }

    private static XElement RandomElement(Random random, int depth) => new(
        "abc"[random.Next(3)].ToString(),
        random.Next(4) == 0 ? new XAttribute("id", $"n{random.Next(3)}") : null,
        random.Next(4) == 0 ? new XAttribute("to", $"n{random.Next(3)}") : null,
        Enumerable.Range(0, random.Next(depth + 1)).Select(_ => RandomElement(random, depth - 1)),
        random.Next(3) == 0 ? $"{random.Next(3)}" : null);
}
