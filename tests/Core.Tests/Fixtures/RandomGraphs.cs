using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Fixtures;

/// <summary>Makes seeded random mining requests, and graphs that are small enough for brute force.</summary>
internal static class RandomGraphs
{
    public static IReadOnlyList<SupportMeasure> BoundedMeasures { get; } =
        [.. Enum.GetValues<SupportMeasure>().Where(measure => measure != SupportMeasure.Instance)];

    /// <summary>
    /// One to four documents that are variations of one graph, so that large structures are frequent. Some graphs
    /// are unlabelled or symmetric, or have loops, parallel edges or edges between documents. No connected part has
    /// more than <paramref name="mostEdges"/> edges; each further edge doubles the cost of brute force.
    /// </summary>
    public static DataGraph Graph(Random random, bool? isDirected = null, int mostEdges = 8)
    {
        (int vertexLabels, int edgeLabels) = random.Next(4) == 0 ? (1, 1) : (random.Next(1, 4), random.Next(1, 3));
        int documents = random.Next(1, 5);
        int bridges = documents > 1 && random.Next(4) == 0 ? 2 : 0;
        int edgesEach = bridges > 0 ? (mostEdges - bridges) / 2 : mostEdges;
        int size = random.Next(2, Math.Max(2, Math.Min(7, edgesEach + 1)) + 1);
        string[] labels = [.. Enumerable.Range(0, size).Select(_ => VertexLabel())];
        var edges = Outline(random, size).Select(ends => (ends.Source, ends.Target, Label: EdgeLabel()))
            .Take(edgesEach).ToList();

        var builder = new GraphBuilder();
        for (int document = 0; document < documents; document++)
        {
            builder.BeginDocument(new GraphDocument($"g{document}"));
            int[] order = [.. Enumerable.Range(0, size)];
            random.Shuffle(order);
            var ids = new int[size];
            foreach (int vertex in order)
            {
                ids[vertex] = builder.AddVertex(random.Next(10) == 0 ? VertexLabel() : labels[vertex]);
            }

            foreach ((int source, int target, string label) in edges.Where(_ => random.Next(10) > 0))
            {
                builder.AddEdge(ids[source], ids[random.Next(10) == 0 ? random.Next(size) : target], label);
            }
        }

        for (int bridge = 0; bridge < bridges; bridge++)
        {
            builder.AddEdge(random.Next(size), size + random.Next(size), EdgeLabel());
        }

        return builder.Build(isDirected ?? random.Next(2) == 0, DataOrigin.GraphFile);

        string VertexLabel() => "abc"[random.Next(vertexLabels)].ToString();

        string EdgeLabel() => "xy"[random.Next(edgeLabels)].ToString();
    }

    /// <summary>
    /// One to five similar trees, as XML would give them: numbered in document order, with like siblings, recursive
    /// elements and attributes. Each has up to <paramref name="references"/> more edges, labelled <c>ref</c>.
    /// </summary>
    public static DataGraph Forest(Random random, int mostVertices = 8, int references = 0)
    {
        int labelCount = random.Next(1, 5);
        var model = Enumerable.Range(0, random.Next(2, mostVertices + 1)).Select(_ => RandomStep()).ToList();
        var builder = new GraphBuilder();
        for (int document = random.Next(1, 6); document > 0; document--)
        {
            builder.BeginDocument(new GraphDocument($"d{document}"));
            List<int> open = [builder.AddVertex(random.Next(6) == 0 ? "b" : "a")];
            List<int> elements = [.. open];
            foreach ((string label, int closes) in model.Skip(1).Where(_ => random.Next(8) > 0)
                .Select(step => random.Next(6) == 0 ? RandomStep() : step))
            {
                open = open[..Math.Max(1, open.Count - closes)];
                int vertex = builder.AddVertex(label);
                builder.AddEdge(open[^1], vertex, StandardLabels.LinkTo(label));
                if (label[0] != StandardLabels.AttributeMark)
                {
                    open.Add(vertex);
                    elements.Add(vertex);
                }
            }

            for (int left = random.Next(references + 1); left > 0; left--)
            {
                builder.AddEdge(elements[random.Next(elements.Count)], elements[random.Next(elements.Count)], "ref");
            }
        }

        return builder.Build(isDirected: true, DataOrigin.Documents);

        (string Label, int Closes) RandomStep() =>
            (random.Next(6) == 0 ? "@k" : "abcd"[random.Next(labelCount)].ToString(), random.Next(3));
    }

    /// <summary>
    /// A request with any rule and any limits, under one of the measures (by default, the bounded ones).
    /// </summary>
    public static MiningRequest Request(Random random, params IReadOnlyList<SupportMeasure> measures)
    {
        measures = measures.Count > 0 ? measures : BoundedMeasures;
        return new(random.Next(1, random.Next(3, 6)), measures[random.Next(measures.Count)])
        {
            Keep = (KeepRule)random.Next(3),
            MaximumRepeat = random.Next(2) == 0 ? 0 : random.Next(1, 3),
            MaximumEdges = random.Next(3) > 0 ? int.MaxValue : random.Next(6),
            Shape = random.Next(3) > 0 ? StructureShape.Graph : (StructureShape)random.Next(2),
        };
    }

    /// <summary>The whole graph, for the message of a failed test.</summary>
    public static string Describe(DataGraph graph) => string.Join(
        '\n',
        string.Join(' ', graph.Arrays.VertexLabel.Select((label, vertex) =>
            $"{(graph.Arrays.DocumentStart.Contains(vertex) ? "| " : "")}{vertex}:{graph.VertexLabels[label]}")),
        string.Join(", ", BruteForce.EdgesOf(graph).Select(edge =>
            $"{edge.Source} -{graph.EdgeLabels[edge.Label]}-{(graph.IsDirected ? ">" : "")} {edge.Target}")));

    // Returns the edges of a ring, a star, a clique, a complete bipartite graph, or a tree with up to three more edges.
    private static IEnumerable<(int Source, int Target)> Outline(Random random, int size)
    {
        IEnumerable<int> later = Enumerable.Range(1, size - 1);
        return random.Next(10) switch
        {
            0 => later.Select(i => (i - 1, i)).Append((size - 1, 0)),
            1 => later.Select(i => (0, i)),
            2 => later.SelectMany(i => Enumerable.Range(0, i).Select(j => (j, i))),
            3 => later.Skip(1).SelectMany(i => new[] { (0, i), (1, i) }),
            _ => later.Select(i => random.Next(3) == 0 ? (i, random.Next(i)) : (random.Next(i), i))
                .Concat(Enumerable.Range(0, random.Next(4)).Select(_ => (random.Next(size), random.Next(size)))),
        };
    }
}
