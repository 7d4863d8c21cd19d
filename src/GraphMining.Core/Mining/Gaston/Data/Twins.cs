using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds twins: equal trees that hang from the same data vertex, such as the hydrogens of a carbon or identical
/// siblings in a document. Swapping two twins turns an embedding into another one in the same document. So for
/// <c>Document</c> support it is enough to list the embeddings that use twins in order, and a star with equal leaves
/// has one embedding from its centre instead of factorially many.
/// <para>
/// Leaves are peeled off repeatedly, and each peeled tree gets a number that equal trees share. What cannot be peeled
/// is the core. Each vertex's arcs are then sorted by type and by that number, which puts twins side by side.
/// </para>
/// </summary>
internal sealed class Twins
{
    private const int NotPeeled = -1;

    private readonly TypedGraph _graph;
    private readonly TypedArc[] _arcs;
    private readonly int[] _treeOf;
    private readonly SequenceTable _trees = new();
    private readonly IntList _key = new();
    private readonly bool[] _hasType;
    private readonly ulong[] _inLaterTwin;
    private long[] _keys = [];
    private TypedArc[] _sorted = [];

    /// <summary>Sorts the graph's arcs, and sets their <see cref="TypedArc.IsLaterTwin"/>.</summary>
    public Twins(TypedGraph graph, CancellationToken cancellation)
    {
        (_graph, _arcs, _treeOf) = (graph, graph.Arcs, new int[graph.Data.VertexCount]);
        _treeOf.AsSpan().Fill(NotPeeled);
        _hasType = new bool[graph.Types.Count];
        IntList peeled = Peel(cancellation);
        OrderCore(cancellation);
        _inLaterTwin = InLaterTwins(peeled);
    }

    /// <summary>Whether the vertex lies in a twin that is not the first of its group.</summary>
    public bool IsInLaterTwin(int vertex) => Bits.Has(_inLaterTwin, vertex);

    /// <summary>Whether any twins hang by edges of this type.</summary>
    public bool HasType(int type) => _hasType[type];

    [MethodImpl(Jit.Hot)]
    private IntList Peel(CancellationToken cancellation)
    {
        (var degrees, var leaves) = (new int[_treeOf.Length], new IntList());
        for (int vertex = 0; vertex < degrees.Length; vertex++)
        {
            if ((degrees[vertex] = _graph.ArcsOf(vertex).Length) == 1)
            {
                leaves.Add(vertex);
            }
        }

        var peeled = new IntList();
        for (int next = 0; next < leaves.Count; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            int leaf = leaves[next];
            int parent = degrees[leaf] == 1 ? _arcs[ArcToParent(leaf)].Neighbor : leaf;
            if (parent != leaf)
            {
                _treeOf[leaf] = InternTree(leaf);
                peeled.Add(leaf);
                if (--degrees[parent] == 1)
                {
                    leaves.Add(parent);
                }
            }
        }

        return peeled;
    }

    [MethodImpl(Jit.Hot)]
    private void OrderCore(CancellationToken cancellation)
    {
        for (int vertex = 0; vertex < _treeOf.Length; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_treeOf[vertex] == NotPeeled)
            {
                OrderArcs(vertex);
            }
        }
    }

    // Parents come before their children in the reverse order of peeling.
    [MethodImpl(Jit.Hot)]
    private ulong[] InLaterTwins(IntList peeled)
    {
        ulong[] later = Bits.Empty(_treeOf.Length);
        while (peeled.Count > 0)
        {
            int vertex = peeled.Pop();
            TypedArc up = _arcs[ArcToParent(vertex)];
            _treeOf[vertex] = NotPeeled;
            if (_arcs[up.Back].IsLaterTwin || Bits.Has(later, up.Neighbor))
            {
                Bits.Add(later, vertex);
            }
        }

        return later;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ArcToParent(int leaf)
    {
        int arc = _graph.FirstArc[leaf];
        while (_treeOf[_arcs[arc].Neighbor] != NotPeeled)
        {
            arc++;
        }

        return arc;
    }

    [MethodImpl(Jit.Hot)]
    private int InternTree(int leaf)
    {
        OrderArcs(leaf);
        _key.Clear();
        foreach (ref readonly TypedArc arc in _graph.ArcsOf(leaf))
        {
            _key.Add(arc.Type);
            _key.Add(_treeOf[arc.Neighbor]);
        }

        return _trees.Intern(_key.Span);
    }

    [MethodImpl(Jit.Hot)]
    private void OrderArcs(int vertex)
    {
        (int first, int count) = (_graph.FirstArc[vertex], _graph.ArcsOf(vertex).Length);
        GrowingArray.Reach(ref _keys, count - 1);
        bool isSorted = true;
        for (int i = 0; i < count; i++)
        {
            _keys[i] = ((long)_arcs[first + i].Type << 32) + _treeOf[_arcs[first + i].Neighbor];
            isSorted &= i == 0 || _keys[i - 1] <= _keys[i];
        }

        if (!isSorted)
        {
            SortArcs(vertex, first, count);
        }

        for (int i = 1; i < count; i++)
        {
            ref TypedArc arc = ref _arcs[first + i];
            arc.IsLaterTwin = _keys[i] == _keys[i - 1] && _treeOf[arc.Neighbor] != NotPeeled;
            _hasType[arc.Type] |= arc.IsLaterTwin;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void SortArcs(int vertex, int first, int count)
    {
        GrowingArray.Reach(ref _sorted, count - 1);
        Array.Copy(_arcs, first, _sorted, 0, count);
        Array.Sort(_keys, _sorted, 0, count);
        for (int arc = first; arc < first + count; arc++)
        {
            _arcs[arc] = _sorted[arc - first];
            _arcs[_arcs[arc].Neighbor == vertex ? arc : _arcs[arc].Back].Back = arc;
        }
    }
}
