using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Summaries;

/// <summary>
/// Finds the subtree shapes of a graph that is held in memory. <see cref="ShapeCollector"/> does the same for a stream.
/// </summary>
internal static class ShapesOfGraph
{
    private const int VerticesForEachJob = 200_000;
    private const int NoForest = -1;

    private static readonly ConditionalWeakTable<DataGraph, StrongBox<ShapeSet?>> Known = new();

    /// <summary>
    /// Returns the graph's shapes, or null if it is not a forest. A forest is directed away from its roots, and each of
    /// its trees lies inside one document. The answer is cached for as long as the graph lives.
    /// </summary>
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

        // Each job takes a range of documents. The shapes are renumbered at the end, so the result does not depend on
        // which worker took which job.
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

    /// <summary>Feeds documents to a builder, visiting children before their parents.</summary>
    private sealed class Walk(GraphArrays graph, int[]? nestingEdges, CancellationToken cancellation)
    {
        private readonly IntList _order = new();
        private readonly IntList _roots = new();
        private int[] _children = new int[16];

        // Holds, for each vertex of the document, the label of the edge into it. Once the vertex has been visited, its
        // shape replaces that label.
        private int[] _edgeOrShape = [];

        public ShapeSetBuilder Builder { get; } = new();

        /// <summary>Returns the builder's number for the document's shape, or <see cref="NoForest"/>.</summary>
        [MethodImpl(Jit.Hot)]
        public int AddDocument(int document)
        {
            (int first, int end) = (graph.DocumentStart[document], graph.DocumentStart[document + 1]);
            if (!FindIncomingEdges(first, end, out bool areParentsFirst) || (!areParentsFirst && !Order(first, end)))
            {
                return NoForest;
            }

            (int[] edgeOrShape, int[] labels, int[]? nesting) = (_edgeOrShape, graph.VertexLabel, nestingEdges);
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
                        ? edgeOrShape[target - first]
                        : AddReference(lastEdge - child);
                }

                int edgeLabel = edgeOrShape[vertex - first];
                edgeOrShape[vertex - first] = Builder.AddVertex(edgeLabel, labels[vertex], new(children, 0, count));
                if (edgeLabel == ShapeSet.NoEdge)
                {
                    _roots.Add(edgeOrShape[vertex - first]);
                }
            }

            return Builder.EndDocument(_roots.Span);
        }

        // Inlining the builder a second time would only make the loop above larger.
        [MethodImpl(MethodImplOptions.NoInlining)]
        private int AddReference(int edge) =>
            Builder.AddVertex(graph.EdgeLabel[edge], graph.VertexLabel[graph.EdgeTarget[edge]], []);

        // Notes the label of the edge into each vertex. Returns false if a vertex has two parents, or if an edge leaves
        // the document.
        [MethodImpl(Jit.Hot)]
        private bool FindIncomingEdges(int first, int end, out bool areParentsFirst)
        {
            if (_edgeOrShape.Length < end - first)
            {
                _edgeOrShape = new int[Math.Max(end - first, 2 * _edgeOrShape.Length)];
            }

            Span<int> edgeOrShape = _edgeOrShape.AsSpan(0, end - first);
            edgeOrShape.Fill(ShapeSet.NoEdge);
            (int[] edgeStart, int[] targets, int[] labels) = (graph.EdgeStart, graph.EdgeTarget, graph.EdgeLabel);
            areParentsFirst = true;
            if (nestingEdges is not null)
            {
                for (int i = 0; i < edgeOrShape.Length; i++)
                {
                    edgeOrShape[i] = nestingEdges[first + i] < 0 ? ShapeSet.NoEdge : labels[nestingEdges[first + i]];
                }

                return true;
            }

            int backward = 0;
            for (int edge = edgeStart[first], endEdge = edgeStart[end]; edge < endEdge; edge++)
            {
                int offset = targets[edge] - first;
                if ((uint)offset >= (uint)edgeOrShape.Length || edgeOrShape[offset] != ShapeSet.NoEdge)
                {
                    return false;
                }

                // Edges are sorted by source, so an edge to a later vertex comes before that vertex's own edges.
                backward += edge >= edgeStart[first + offset] ? 1 : 0;
                edgeOrShape[offset] = labels[edge];
            }

            areParentsFirst = backward == 0;
            return true;
        }

        // Lists the vertices breadth first. Returns false if there is a cycle, which no root can reach.
        private bool Order(int first, int end)
        {
            _order.Clear();
            for (int vertex = first; vertex < end; vertex++)
            {
                if (_edgeOrShape[vertex - first] == ShapeSet.NoEdge)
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
