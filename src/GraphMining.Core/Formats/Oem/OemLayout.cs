using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Arranges a directed graph as OEM objects for writing. Nesting always means a <c>child</c> edge. A vertex that is
/// reached only by other edges, or lies too deep, is therefore written at the top level after its document's root, and
/// is referred to by id.
/// </summary>
internal sealed class OemLayout
{
    private const int MaxNesting = 40;

    private readonly DataGraph _graph;
    private readonly GraphArrays _arrays;
    private readonly int _childLabel;
    private readonly OemObject?[] _objectOf;
    private readonly bool[] _isReached;

    public OemLayout(DataGraph graph, CancellationToken cancellation)
    {
        (_graph, _arrays) = (graph, graph.WithinDocuments.Arrays);
        _childLabel = graph.EdgeLabels.Find(StandardLabels.Child);
        _objectOf = new OemObject?[graph.VertexCount];
        _isReached = new bool[graph.VertexCount];
        for (int document = 0; document < graph.DocumentCount; document++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Place(document))
            {
                RootlessDocument = graph.Documents[document];
                return;
            }
        }

        AddReferences();
    }

    /// <summary>The objects, in the order in which to write them.</summary>
    public List<OemObject> Objects { get; } = [];

    /// <summary>
    /// The first document in which no vertex reaches all the others, if any. The layout is then incomplete.
    /// </summary>
    public GraphDocument? RootlessDocument { get; }

    private bool Place(int document)
    {
        (int first, int end) = (_arrays.DocumentStart[document], _arrays.DocumentStart[document + 1]);
        if (first == end)
        {
            return false;
        }

        for (Queue<int> topLevel = new([LikelyRoot(first, end)]); topLevel.Count > 0;)
        {
            PlaceTree(topLevel.Dequeue(), topLevel);
        }

        return Objects.Count == end;
    }

    /// <summary>
    /// Returns the only candidate needed for the root. It searches from each vertex that is not yet reached. If any
    /// vertex reaches all the others, then the start of the last search does.
    /// </summary>
    private int LikelyRoot(int first, int end)
    {
        int root = first;
        var waiting = new IntList();
        for (int start = first; start < end; start++)
        {
            root = _isReached[start] ? root : start;
            for (waiting.Add(start); waiting.Count > 0;)
            {
                int vertex = waiting.Pop();
                if (!_isReached[vertex])
                {
                    _isReached[vertex] = true;
                    Range edges = _arrays.EdgeStart[vertex].._arrays.EdgeStart[vertex + 1];
                    waiting.AddRange(_arrays.EdgeTarget.AsSpan()[edges]);
                }
            }
        }

        return root;
    }

    private void PlaceTree(int top, Queue<int> topLevel)
    {
        for (Stack<(int Vertex, OemObject? Parent, int Depth)> waiting = new([(top, null, 0)]); waiting.Count > 0;)
        {
            (int vertex, OemObject? parent, int depth) = waiting.Pop();
            if (_objectOf[vertex] is not null)
            {
                continue;
            }

            var placed = new OemObject(Objects.Count, _graph.VertexLabels[_arrays.VertexLabel[vertex]], parent);
            Objects.Add(_objectOf[vertex] = placed);
            parent?.Members.Add(new OemMember(placed, StandardLabels.Child, IsNested: true));
            (int first, int end) = (_arrays.EdgeStart[vertex], _arrays.EdgeStart[vertex + 1]);
            for (int edge = first, mirrored = end - 1; edge < end; edge++, mirrored--)
            {
                // Every target is queued for the top level. One that has been nested by then is skipped.
                topLevel.Enqueue(_arrays.EdgeTarget[edge]);
                if (_arrays.EdgeLabel[mirrored] == _childLabel && depth < MaxNesting)
                {
                    waiting.Push((_arrays.EdgeTarget[mirrored], placed, depth + 1));
                }
            }
        }
    }

    private void AddReferences()
    {
        GraphArrays all = _graph.Arrays;
        for (int vertex = 0; vertex < _graph.VertexCount; vertex++)
        {
            for (int edge = all.EdgeStart[vertex]; edge < all.EdgeStart[vertex + 1]; edge++)
            {
                (OemObject source, OemObject target) = (_objectOf[vertex]!, _objectOf[all.EdgeTarget[edge]]!);
                if (all.EdgeLabel[edge] != _childLabel || target.Parent != source)
                {
                    source.Members.Add(new OemMember(target, _graph.EdgeLabels[all.EdgeLabel[edge]], IsNested: false));
                }
            }
        }
    }
}
