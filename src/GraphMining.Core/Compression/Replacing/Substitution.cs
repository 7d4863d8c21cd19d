using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// One step of compression, with the information needed to undo it. Each instance is replaced by a SUB vertex, which
/// takes the place of the instance's lowest-numbered vertex so that a document keeps its order. The compressed graph
/// merges identical parallel edges, and does not record which vertex of an instance an edge met. This class therefore
/// keeps the original edges at the instances.
/// </summary>
internal sealed class Substitution
{
    private const int MaxAddedEdges = 20_000_000;

    private readonly List<(int Source, int Target, string Label)> _edgesAtInstances = [];

    // For each old vertex, this is its id in the compressed graph, or -1 if it is in an instance.
    private readonly int[] _survivors;

    // For each old vertex in an instance, these are the SUB vertices that replace it. Overlap gives it several.
    private readonly List<int>?[] _subVerticesOf;

    private Substitution(HierarchyLevel level)
    {
        Level = level;
        _survivors = new int[Before.VertexLabel.Length];
        _subVerticesOf = new List<int>?[_survivors.Length];
    }

    public HierarchyLevel Level { get; }

    private GraphArrays Before => Level.Placement!.Source.Arrays;

    private InstanceList Instances => Level.Placement!.Instances;

    /// <summary>
    /// Returns the placement's graph with each instance replaced by one vertex. Those vertices get
    /// <paramref name="label"/>, or <c>SUB_n</c> if it is null, with underscores appended if the label is in use.
    /// </summary>
    public static CompressedGraph Apply(Placement placement, string? label, CancellationToken cancellation)
    {
        DataGraph graph = placement.Source;
        RefuseTooMuchOverlap(placement);
        var compressed = graph as CompressedGraph;
        IReadOnlyList<HierarchyLevel> earlier = compressed?.Hierarchy ?? [];
        label = UnusedLabel(label ?? $"SUB_{earlier.Count + 1}", graph, earlier);
        var substitution = new Substitution(new(placement, label, earlier));
        var builder = new GraphBuilder();
        int[] subVertices = substitution.AddVertices(builder);
        substitution.AddEdges(builder, cancellation);
        string overlap = UnusedLabel($"OVERLAP_{earlier.Count + 1}", graph, earlier);
        substitution.JoinOverlapping(builder, subVertices, overlap, cancellation);
        GraphArrays arrays = builder.Build(graph.IsDirected, graph.Arrays.Origin).Arrays;
        return new(arrays, [.. compressed?.Substitutions ?? [], substitution]);
    }

    /// <summary>Takes the graph that this step made, and puts the structure back in place of each SUB vertex.</summary>
    public GraphArrays Undo(GraphArrays compressed)
    {
        if (Instances.ExactCount < Instances.Count)
        {
            throw GraphMiningException.BadRequest(
                "InexactCompression",
                $"{Level.Label} also stands for "
                + $"{Wording.Count(Instances.Count - Instances.ExactCount, "near instance")}, "
                + "so the graph cannot be expanded to what it was. Compress it without -Tolerance.");
        }

        var builder = new GraphBuilder();
        RestoreVertices(builder, compressed);
        RestoreEdges(builder, compressed);
        return builder.Build(compressed.IsDirected, compressed.Origin).Arrays with { Outlines = Before.Outlines };
    }

    private static string UnusedLabel(string label, DataGraph graph, IReadOnlyList<HierarchyLevel> earlier)
    {
        while (graph.VertexLabels.Find(label) >= 0 || graph.EdgeLabels.Find(label) >= 0
            || earlier.Any(level => level.Label == label))
        {
            label += "_";
        }

        return label;
    }

    // Instances that share a vertex are all joined to each other, and each gets a copy of that vertex's other edges. At
    // a vertex of high degree, the number of edges therefore grows quadratically.
    private static void RefuseTooMuchOverlap(Placement placement)
    {
        long edges = placement.Rating.Positive.Counts.Edges;
        if (edges - placement.Source.EdgeCount > MaxAddedEdges)
        {
            throw new GraphMiningException(
                "TooMuchOverlap", ErrorKind.LimitExceeded,
                $"The instances overlap so much that the graph would have {Wording.Count(edges, "edge")}. "
                + "Compress it without -AllowOverlap.");
        }
    }

    // Adds the vertices of the compressed graph, and returns the SUB vertex of each instance.
    private int[] AddVertices(GraphBuilder builder)
    {
        int[] instances = [.. Enumerable.Range(0, Instances.Count)];
        ILookup<int, int> startingAt = instances.ToLookup(instance => Instances.VerticesOf(instance).ToArray().Min());
        var subVertices = new int[Instances.Count];
        var isCovered = new bool[_survivors.Length];
        InstanceList.Mark(Instances.Vertices.Span, isCovered, true);
        ForEachOldVertex(builder, vertex =>
        {
            int line = Before.VertexLine[vertex];
            _survivors[vertex] =
                isCovered[vertex] ? -1 : builder.AddVertex(Before.VertexLabels[Before.VertexLabel[vertex]], line);
            foreach (int instance in isCovered[vertex] ? startingAt[vertex] : [])
            {
                subVertices[instance] = builder.AddVertex(Level.Label, line);
                foreach (int member in Instances.VerticesOf(instance))
                {
                    (_subVerticesOf[member] ??= new(1)).Add(subVertices[instance]);
                }
            }
        });
        return subVertices;
    }

    private void AddEdges(GraphBuilder builder, CancellationToken cancellation)
    {
        var isInside = new bool[Before.EdgeTarget.Length];
        InstanceList.Mark(Instances.Edges.Span, isInside, true);
        int edge = 0;
        EdgeList.ForEach(Before, (source, target, label) =>
        {
            cancellation.ThrowIfCancellationRequested();
            if (!isInside[edge++])
            {
                AddEdge(builder, source, target, label);
            }
        });
    }

    private void AddEdge(GraphBuilder builder, int oldSource, int oldTarget, string label)
    {
        if (_survivors[oldSource] < 0 || _survivors[oldTarget] < 0)
        {
            _edgesAtInstances.Add((oldSource, oldTarget, label));
        }

        foreach (int source in NewVerticesOf(oldSource))
        {
            foreach (int target in oldSource == oldTarget ? [source] : NewVerticesOf(oldTarget))
            {
                builder.AddEdge(source, target, label);
            }
        }
    }

    private void JoinOverlapping(GraphBuilder builder, int[] subVertices, string label, CancellationToken cancellation)
    {
        HashSet<int> later = [];
        for (int instance = 0; instance < subVertices.Length; instance++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int vertex in Instances.VerticesOf(instance))
            {
                later.UnionWith(_subVerticesOf[vertex]!.Where(other => other > subVertices[instance]));
            }

            foreach (int target in later)
            {
                builder.AddEdge(subVertices[instance], target, label);
            }

            later.Clear();
        }
    }

    private void RestoreVertices(GraphBuilder builder, GraphArrays compressed)
    {
        var labels = new string[_survivors.Length];
        for (int instance = 0; instance < Instances.Count; instance++)
        {
            ReadOnlySpan<int> members = Instances.VerticesOf(instance);
            for (int position = 0; position < members.Length; position++)
            {
                labels[members[position]] = Level.Graph.LabelText(position);
            }
        }

        ForEachOldVertex(builder, vertex => builder.AddVertex(
            labels[vertex] ?? compressed.VertexLabels[compressed.VertexLabel[_survivors[vertex]]],
            Before.VertexLine[vertex]));
    }

    private void RestoreEdges(GraphBuilder builder, GraphArrays compressed)
    {
        Dictionary<int, int> oldVertices = Enumerable.Range(0, _survivors.Length)
            .Where(vertex => _survivors[vertex] >= 0).ToDictionary(vertex => _survivors[vertex]);
        EdgeList.ForEach(compressed, (from, to, label) =>
        {
            if (oldVertices.TryGetValue(from, out int source) && oldVertices.TryGetValue(to, out int target))
            {
                builder.AddEdge(source, target, label);
            }
        });

        for (int instance = 0; instance < Instances.Count; instance++)
        {
            ReadOnlySpan<int> members = Instances.VerticesOf(instance);
            foreach (Link link in Level.Graph.Links)
            {
                builder.AddEdge(members[link.Source], members[link.Target], Level.Graph.LabelText(link));
            }
        }

        _edgesAtInstances.ForEach(edge => builder.AddEdge(edge.Source, edge.Target, edge.Label));
    }

    private List<int> NewVerticesOf(int vertex) => _subVerticesOf[vertex] ?? [_survivors[vertex]];

    private void ForEachOldVertex(GraphBuilder builder, Action<int> add)
    {
        for (int document = 0; document < Before.Documents.Length; document++)
        {
            builder.BeginDocument(Before.Documents[document]);
            for (int vertex = Before.DocumentStart[document]; vertex < Before.DocumentStart[document + 1]; vertex++)
            {
                add(vertex);
            }
        }
    }
}
