using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Summaries;

/// <summary>Finds a graph's subtree shapes, once for each graph.</summary>
internal static class ShapesOfGraph
{
    private static readonly ConditionalWeakTable<DataGraph, StrongBox<ShapeSet?>> Known = new();

    /// <summary>Null unless the graph is a forest: directed away from its roots, each tree inside one document.</summary>
    public static ShapeSet? Find(DataGraph graph, RunContext context) =>
        Known.GetValue(graph, _ => new(Compute(graph.Arrays, context))).Value;

    private static ShapeSet? Compute(GraphArrays graph, RunContext context)
    {
        if (!graph.IsDirected)
        {
            return null;
        }

        var walk = new Walk(graph, context.Cancellation);
        for (int document = 0; document < graph.Documents.Length; document++)
        {
            if (!walk.AddDocument(graph.DocumentStart[document], graph.DocumentStart[document + 1]))
            {
                return null;
            }
        }

        return walk.Builder.Build(id => graph.VertexLabels[id], id => graph.EdgeLabels[id]);
    }

    private sealed class Walk(GraphArrays graph, CancellationToken cancellation)
    {
        private readonly IntList _order = new();
        private readonly IntList _members = new();

        // By place in the document: the label of the edge into a vertex, and later its shape.
        private int[] _slots = [];

        public ShapeSetBuilder Builder { get; } = new();

        [MethodImpl(Jit.Hot)]
        public bool AddDocument(int first, int end)
        {
            if (!FindIncomingEdges(first, end))
            {
                return false;
            }

            int roots = OrderFromRoots(first, end);
            if (_order.Count < end - first)
            {
                return false;
            }

            (int[] slots, int[] edgeStart, int[] targets) = (_slots, graph.EdgeStart, graph.EdgeTarget);
            for (int i = _order.Count - 1; i >= 0; i--)
            {
                if ((i & 0xFFFF) == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                }

                int vertex = _order[i];
                _members.Clear();
                for (int edge = edgeStart[vertex + 1] - 1; edge >= edgeStart[vertex]; edge--)
                {
                    _members.Add(slots[targets[edge] - first]);
                }

                slots[vertex - first] = Builder.AddVertex(slots[vertex - first], graph.VertexLabel[vertex], _members.Span);
            }

            _members.Clear();
            foreach (int root in _order.Span[..roots])
            {
                _members.Add(slots[root - first]);
            }

            Builder.EndDocument(_members.Span);
            return true;
        }

        [MethodImpl(Jit.Hot)]
        private bool FindIncomingEdges(int first, int end)
        {
            if (_slots.Length < end - first)
            {
                _slots = new int[Math.Max(end - first, 2 * _slots.Length)];
            }

            Span<int> slots = _slots.AsSpan(0, end - first);
            slots.Fill(ShapeSet.NoEdge);
            for (int edge = graph.EdgeStart[first]; edge < graph.EdgeStart[end]; edge++)
            {
                int place = graph.EdgeTarget[edge] - first;
                if ((uint)place >= (uint)slots.Length || slots[place] != ShapeSet.NoEdge)
                {
                    return false;
                }

                slots[place] = graph.EdgeLabel[edge];
            }

            return true;
        }

        // Breadth first, so the roots lead; a cycle is never reached. Returns the number of roots.
        [MethodImpl(Jit.Hot)]
        private int OrderFromRoots(int first, int end)
        {
            _order.Clear();
            for (int vertex = first; vertex < end; vertex++)
            {
                if (_slots[vertex - first] == ShapeSet.NoEdge)
                {
                    _order.Add(vertex);
                }
            }

            int roots = _order.Count;
            for (int i = 0; i < _order.Count; i++)
            {
                for (int edge = graph.EdgeStart[_order[i]]; edge < graph.EdgeStart[_order[i] + 1]; edge++)
                {
                    _order.Add(graph.EdgeTarget[edge]);
                }
            }

            return roots;
        }
    }
}
