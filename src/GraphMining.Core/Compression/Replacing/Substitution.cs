using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// One step of compression, and what undoes it. An instance's vertex takes the place of its first vertex, so a
/// document keeps its order. The compressed graph merges identical parallel edges and does not say which of an
/// instance's vertices an edge met, so the edges at instances are kept here as they were.
/// </summary>
internal sealed class Substitution
{
    private const int MostAddedEdges = 20_000_000;

    private readonly List<Link> _attachments = [];

    // The new vertex of each old one that is in no instance, or -1; and the new vertices of those that are.
    private readonly int[] _survivors;
    private readonly List<int>?[] _holders;

    private Substitution(HierarchyLevel level)
    {
        Level = level;
        _survivors = new int[Before.VertexLabel.Length];
        _holders = new List<int>?[_survivors.Length];
    }

    public HierarchyLevel Level { get; }

    private GraphArrays Before => Level.Placement.Source.Arrays;

    private InstanceList Instances => Level.Placement.Instances;

    /// <summary>
    /// The placement's graph with each instance replaced. <paramref name="label"/> is used if it is free.
    /// </summary>
    public static CompressedGraph Apply(Placement placement, string? label, CancellationToken cancellation)
    {
        DataGraph graph = placement.Source;
        RefuseExplosion(placement);
        var compressed = graph as CompressedGraph;
        IReadOnlyList<HierarchyLevel> earlier = compressed?.Hierarchy ?? [];
        label = Unused(label ?? $"SUB_{earlier.Count + 1}", graph, earlier);
        var substitution = new Substitution(new(placement, label, earlier));
        var builder = new GraphBuilder();
        int[] standIns = substitution.AddVertices(builder);
        substitution.AddEdges(builder, cancellation);
        string overlap = Unused($"OVERLAP_{earlier.Count + 1}", graph, earlier);
        substitution.JoinOverlapping(builder, standIns, overlap, cancellation);
        GraphArrays arrays = builder.Build(graph.IsDirected, graph.Arrays.Origin).Arrays;
        return new(arrays, [.. compressed?.Substitutions ?? [], substitution]);
    }

    /// <summary>Puts the structure back in place of each of its vertices in the graph that this step made.</summary>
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

    private static string Unused(string label, DataGraph graph, IReadOnlyList<HierarchyLevel> earlier)
    {
        while (graph.VertexLabels.Find(label) >= 0 || graph.EdgeLabels.Find(label) >= 0
            || earlier.Any(level => level.Label == label))
        {
            label += "_";
        }

        return label;
    }

    // Instances that meet at a hub are all joined to each other, and each gets all the hub's other edges.
    private static void RefuseExplosion(Placement placement)
    {
        long edges = placement.Rating.Positive.Counts.Edges;
        if (edges - placement.Source.EdgeCount > MostAddedEdges)
        {
            throw new GraphMiningException(
                "TooMuchOverlap", ErrorKind.LimitExceeded,
                $"The instances overlap so much that the graph would have {Wording.Count(edges, "edge")}. "
                + "Compress it without -AllowOverlap.");
        }
    }

    // Returns each instance's new vertex.
    private int[] AddVertices(GraphBuilder builder)
    {
        int[] instances = [.. Enumerable.Range(0, Instances.Count)];
        ILookup<int, int> startingAt = instances.ToLookup(instance => Instances.VerticesOf(instance).ToArray().Min());
        var standIns = new int[Instances.Count];
        var isCovered = new bool[_survivors.Length];
        InstanceList.Mark(Instances.Vertices.Span, isCovered, true);
        ForEachOldVertex(builder, vertex =>
        {
            int line = Before.VertexLine[vertex];
            _survivors[vertex] =
                isCovered[vertex] ? -1 : builder.AddVertex(Before.VertexLabels[Before.VertexLabel[vertex]], line);
            foreach (int instance in isCovered[vertex] ? startingAt[vertex] : [])
            {
                standIns[instance] = builder.AddVertex(Level.Label, line);
                foreach (int member in Instances.VerticesOf(instance))
                {
                    (_holders[member] ??= new(1)).Add(standIns[instance]);
                }
            }
        });
        return standIns;
    }

    private void AddEdges(GraphBuilder builder, CancellationToken cancellation)
    {
        var isInside = new bool[Before.EdgeTarget.Length];
        InstanceList.Mark(Instances.Edges.Span, isInside, true);
        foreach ((_, Link link) in EdgesOf(Before).Where(each => !isInside[each.Id]))
        {
            cancellation.ThrowIfCancellationRequested();
            if (_survivors[link.Source] < 0 || _survivors[link.Target] < 0)
            {
                _attachments.Add(link);
            }

            foreach (int source in NewVerticesOf(link.Source))
            {
                foreach (int target in link.Source == link.Target ? [source] : NewVerticesOf(link.Target))
                {
                    builder.AddEdge(source, target, Before.EdgeLabels[link.Label]);
                }
            }
        }
    }

    private void JoinOverlapping(GraphBuilder builder, int[] standIns, string label, CancellationToken cancellation)
    {
        HashSet<int> later = [];
        for (int instance = 0; instance < standIns.Length; instance++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int vertex in Instances.VerticesOf(instance))
            {
                later.UnionWith(_holders[vertex]!.Where(holder => holder > standIns[instance]));
            }

            foreach (int other in later)
            {
                builder.AddEdge(standIns[instance], other, label);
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
        foreach ((_, Link link) in EdgesOf(compressed))
        {
            if (oldVertices.TryGetValue(link.Source, out int source)
                && oldVertices.TryGetValue(link.Target, out int target))
            {
                builder.AddEdge(source, target, compressed.EdgeLabels[link.Label]);
            }
        }

        for (int instance = 0; instance < Instances.Count; instance++)
        {
            ReadOnlySpan<int> members = Instances.VerticesOf(instance);
            foreach (Link link in Level.Graph.Links)
            {
                builder.AddEdge(members[link.Source], members[link.Target], Level.Graph.LabelText(link));
            }
        }

        _attachments.ForEach(link => builder.AddEdge(link.Source, link.Target, Before.EdgeLabels[link.Label]));
    }

    private List<int> NewVerticesOf(int vertex) => _holders[vertex] ?? [_survivors[vertex]];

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

    private static IEnumerable<(int Id, Link Link)> EdgesOf(GraphArrays graph)
    {
        for (int source = 0; source < graph.VertexLabel.Length; source++)
        {
            for (int edge = graph.EdgeStart[source]; edge < graph.EdgeStart[source + 1]; edge++)
            {
                yield return (edge, new(source, graph.EdgeTarget[edge], graph.EdgeLabel[edge]));
            }
        }
    }
}
