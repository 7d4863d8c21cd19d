using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Summaries;

/// <summary>Finds a graph's subtree shapes, once for each graph.</summary>
internal static class ShapesOfGraph
{
    private const int VerticesForEachJob = 200_000;
    private const int NoForest = -1;

    private static readonly ConditionalWeakTable<DataGraph, StrongBox<ShapeSet?>> Known = new();

    /// <summary>Null unless it is a forest: directed away from its roots, each tree inside one document.</summary>
    public static ShapeSet? Find(DataGraph graph, RunContext context) =>
        Known.GetValue(graph, _ => new(Compute(graph.Arrays, context))).Value;

    /// <summary>Returns the number of each document's shape, given a forest and its own shapes.</summary>
    public static int[] ByDocument(DataGraph forest, ShapeSet shapes, CancellationToken cancellation)
    {
        // A builder numbers shapes as it meets them, so one that starts from the finished set uses that set's numbers.
        var walk = new Walk(forest.Arrays, nestingEdges: null, cancellation);
        shapes.AddTo(walk.Builder, forest.VertexLabels.Find, forest.EdgeLabels.Find);
        return [.. Enumerable.Range(0, forest.DocumentCount).Select(walk.AddDocument)];
    }

    /// <summary>
    /// Returns the shapes of the forest that the nesting edges form, with every other edge ending in a leaf of its own.
    /// </summary>
    /// <param name="graph">A directed graph.</param>
    /// <param name="nestingEdges">
    /// For each vertex, the edge from its parent, or -1 for a root. A parent comes before its child in one document.
    /// </param>
    /// <param name="cancellation">Stops the walk.</param>
    public static ShapeSet OfNesting(GraphArrays graph, int[] nestingEdges, CancellationToken cancellation)
    {
        var walk = new Walk(graph, nestingEdges, cancellation);
        for (int document = 0; document < graph.Documents.Length; document++)
        {
            walk.AddDocument(document);
        }

        return walk.Builder.Build(id => graph.VertexLabels[id], id => graph.EdgeLabels[id]);
    }

    private static ShapeSet? Compute(GraphArrays graph, RunContext context)
    {
        if (!graph.IsDirected)
        {
            return null;
        }

        // Each job is a run of documents. The shapes are renumbered at the end, so no result depends on who got which.
        int documents = graph.Documents.Length;
        int jobs = Math.Min(documents, 1 + (graph.VertexLabel.Length / VerticesForEachJob));
        var walks = new Walk?[context.Threads];
        bool isForest = true;
        Workers.For(jobs, context, (job, worker) =>
        {
            Walk walk = walks[worker] ??= new(graph, nestingEdges: null, context.Cancellation);
            for (long document = (long)documents * job / jobs; isForest && document < documents * (job + 1L) / jobs;)
            {
                if (walk.AddDocument((int)document++) == NoForest)
                {
                    isForest = false;
                }
            }
        });
        if (!isForest)
        {
            return null;
        }

        List<ShapeSetBuilder> builders = [.. walks.OfType<Walk>().Select(walk => walk.Builder).DefaultIfEmpty(new())];
        builders.Skip(1).ToList().ForEach(other => builders[0].Add(other));
        return builders[0].Build(id => graph.VertexLabels[id], id => graph.EdgeLabels[id]);
    }

    private sealed class Walk(GraphArrays graph, int[]? nestingEdges, CancellationToken cancellation)
    {
        private readonly IntList _order = new();
        private readonly IntList _roots = new();
        private int[] _children = new int[16];

        // By place in the document: the label of the edge into a vertex, and later its shape.
        private int[] _slots = [];

        public ShapeSetBuilder Builder { get; } = new();

        /// <summary>False if the document is no forest.</summary>
        [MethodImpl(Jit.Hot)]
        public int AddDocument(int document)
        {
            (int first, int end) = (graph.DocumentStart[document], graph.DocumentStart[document + 1]);
            if (!FindIncomingEdges(first, end, out bool areParentsFirst) || (!areParentsFirst && !Order(first, end)))
            {
                return NoForest;
            }

            (int[] slots, int[] labels, int[]? nesting) = (_slots, graph.VertexLabel, nestingEdges);
            (int[] edgeStart, int[] targets) = (graph.EdgeStart, graph.EdgeTarget);
            _roots.Clear();
            for (int i = end - first - 1; i >= 0; i--)
            {
                if ((i & 0xFFFF) == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                }

                int vertex = areParentsFirst ? first + i : _order[i];
                int lastEdge = edgeStart[vertex + 1] - 1;
                int count = lastEdge + 1 - edgeStart[vertex];
                int[] children = count <= _children.Length ? _children : _children = new int[2 * count];
                for (int child = 0; child < count; child++)
                {
                    int target = targets[lastEdge - child];
                    children[child] = nesting is null || nesting[target] == lastEdge - child
                        ? slots[target - first]
                        : AddReference(lastEdge - child);
                }

                int edgeLabel = slots[vertex - first];
                slots[vertex - first] = Builder.AddVertex(edgeLabel, labels[vertex], new(children, 0, count));
                if (edgeLabel == ShapeSet.NoEdge)
                {
                    _roots.Add(slots[vertex - first]);
                }
            }

            return Builder.EndDocument(_roots.Span);
        }

        // Inlining the builder a second time would only make the loop above larger.
        [MethodImpl(MethodImplOptions.NoInlining)]
        private int AddReference(int edge) =>
            Builder.AddVertex(graph.EdgeLabel[edge], graph.VertexLabel[graph.EdgeTarget[edge]], []);

        [MethodImpl(Jit.Hot)]
        private bool FindIncomingEdges(int first, int end, out bool areParentsFirst)
        {
            if (_slots.Length < end - first)
            {
                _slots = new int[Math.Max(end - first, 2 * _slots.Length)];
            }

            Span<int> slots = _slots.AsSpan(0, end - first);
            slots.Fill(ShapeSet.NoEdge);
            (int[] edgeStart, int[] targets, int[] labels) = (graph.EdgeStart, graph.EdgeTarget, graph.EdgeLabel);
            areParentsFirst = true;
            if (nestingEdges is not null)
            {
                for (int i = 0; i < slots.Length; i++)
                {
                    slots[i] = nestingEdges[first + i] < 0 ? ShapeSet.NoEdge : labels[nestingEdges[first + i]];
                }

                return true;
            }

            int backward = 0;
            for (int edge = edgeStart[first], endEdge = edgeStart[end]; edge < endEdge; edge++)
            {
                int place = targets[edge] - first;
                if ((uint)place >= (uint)slots.Length || slots[place] != ShapeSet.NoEdge)
                {
                    return false;
                }

                // Edges are numbered by source, so one that leads forward comes before its target's own.
                backward += edge >= edgeStart[first + place] ? 1 : 0;
                slots[place] = labels[edge];
            }

            areParentsFirst = backward == 0;
            return true;
        }

        // Lists the vertices breadth first from the roots. False if there is a cycle, which is never reached.
        private bool Order(int first, int end)
        {
            _order.Clear();
            for (int vertex = first; vertex < end; vertex++)
            {
                if (_slots[vertex - first] == ShapeSet.NoEdge)
                {
                    _order.Add(vertex);
                }
            }

            for (int i = 0; i < _order.Count; i++)
            {
                int start = graph.EdgeStart[_order[i]];
                _order.AddRange(graph.EdgeTarget.AsSpan(start, graph.EdgeStart[_order[i] + 1] - start));
            }

            return _order.Count == end - first;
        }
    }
}
