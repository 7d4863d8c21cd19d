using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// Computes the <see cref="SummaryCounts"/> of a graph in memory. A forest goes to <see cref="ForestCounter"/>. Any
/// other graph takes one pass for each level.
/// </summary>
internal sealed class GraphCounter
{
    private readonly GraphArrays _graph;
    private readonly Adjacency _adjacency;
    private readonly CountsBuilder _counts;
    private readonly CancellationToken _cancellation;

    private GraphCounter(DataGraph graph, int level, RunContext context)
    {
        _graph = graph.Arrays;
        _adjacency = graph.Adjacency;
        _counts = new CountsBuilder(level, graph.IsDirected) { Traits = TraitsOf(graph) };
        _cancellation = context.Cancellation;
    }

    public static SummaryCounts Count(DataGraph graph, int level, RunContext context)
    {
        if (ShapesOfGraph.Find(graph, context) is not null)
        {
            return ForestCounter.Count(graph.Arrays, level, context);
        }

        var counter = new GraphCounter(graph, level, context);
        counter.CountLabelsAndEdges();
        int[] types = graph.Arrays.VertexLabel;
        for (int i = 0; i < level; i++)
        {
            context.Progress("Summarizing", $"Level {i + 1} of {level}", i, level);
            types = counter.CountTypes(counter._counts.Levels[i], types);
        }

        return counter._counts.Build(id => graph.VertexLabels[id], id => graph.EdgeLabels[id], level, context);
    }

    // An edge closes a cycle when union-find has already joined its ends.
    [MethodImpl(Jit.Hot)]
    private static GraphTraits TraitsOf(DataGraph graph)
    {
        GraphTraits traits = GraphTraits.NoForest;
        var (leaders, lastSeenFrom) = (UnionFind.Apart(graph.VertexCount), new int[graph.VertexCount]);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (Arc arc in graph.Adjacency.Of(vertex))
            {
                if (arc.Neighbor == vertex)
                {
                    traits |= GraphTraits.Loops | GraphTraits.Cycles;
                }
                else if (arc.Neighbor > vertex)
                {
                    traits |= lastSeenFrom[arc.Neighbor] == vertex + 1 ? GraphTraits.ParallelEdges : 0;
                    lastSeenFrom[arc.Neighbor] = vertex + 1;
                    int own = UnionFind.LeaderOf(leaders, vertex);
                    int other = UnionFind.LeaderOf(leaders, arc.Neighbor);
                    traits |= own == other ? GraphTraits.Cycles : 0;
                    leaders[other] = own;
                }
            }
        }

        return traits;
    }

    [MethodImpl(Jit.Hot)]
    private void CountLabelsAndEdges()
    {
        for (int document = 0; document < _graph.Documents.Length; document++)
        {
            (int first, int end) = (_graph.DocumentStart[document], _graph.DocumentStart[document + 1]);
            for (int vertex = first; vertex < end; vertex++)
            {
                _cancellation.ThrowIfCancellationRequested();
                _counts.AddVertices(_graph.VertexLabel[vertex], 1);
                for (ReadOnlySpan<Arc> rest = _adjacency.Of(vertex); !rest.IsEmpty;)
                {
                    ReadOnlySpan<Arc> alike = _adjacency.Of(vertex, rest[0].Kind, rest[0].NeighborLabel);
                    CountEdges(vertex, alike, first, end);
                    rest = rest[alike.Length..];
                }
            }

            _counts.EndDocument();
        }
    }

    // Counts a vertex's arcs of one kind to one label. Each edge is seen from both ends, so only its source counts it,
    // or its lower vertex if it is undirected.
    [MethodImpl(Jit.Hot)]
    private void CountEdges(int vertex, ReadOnlySpan<Arc> alike, int first, int end)
    {
        (int label, Arc like) = (_graph.VertexLabel[vertex], alike[0]);
        bool isSource = _graph.IsDirected ? !like.IsIncoming : label <= like.NeighborLabel;
        bool isTarget = _graph.IsDirected ? like.IsIncoming : label >= like.NeighborLabel;
        (int source, int target) = isSource ? (label, like.NeighborLabel) : (like.NeighborLabel, label);
        int edgeId = _counts.EdgeIdOf(new Link(source, target, like.EdgeLabel));
        var edges = new LinkStats(0, 0, 0, isSource ? alike.Length : 0, isTarget ? alike.Length : 0);
        foreach (Arc arc in alike)
        {
            edges.Count += (_graph.IsDirected ? isSource : vertex <= arc.Neighbor) ? 1 : 0;
            if (arc.Neighbor >= first && arc.Neighbor < end)
            {
                _counts.NoteInDocument(edgeId);
            }
            else
            {
                _counts.Traits |= GraphTraits.EdgesBetweenDocuments;
            }
        }

        _counts.AddEdges(edgeId, edges);
    }

    [MethodImpl(Jit.Hot)]
    private int[] CountTypes(TypeCounter level, int[] lowerTypes)
    {
        var (types, arcs) = (new int[lowerTypes.Length], new ArcMultisets());
        for (int document = 0; document < _graph.Documents.Length; document++)
        {
            for (int vertex = _graph.DocumentStart[document]; vertex < _graph.DocumentStart[document + 1]; vertex++)
            {
                _cancellation.ThrowIfCancellationRequested();
                arcs.Open();
                foreach (Arc arc in _adjacency.Of(vertex))
                {
                    if (!arc.IsIncoming)
                    {
                        arcs.Add(arc.EdgeLabel, lowerTypes[arc.Neighbor]);
                    }
                }

                types[vertex] = level.AddVertex(_graph.VertexLabel[vertex], arcs.Close());
            }

            level.EndDocument();
        }

        return types;
    }
}
