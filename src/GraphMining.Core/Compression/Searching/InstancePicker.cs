using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Compression;

/// <summary>
/// Chooses greedily which extensions of a group become the instances of the child. They must not share vertices, or if
/// overlap is allowed, each must have an edge of its own.
/// </summary>
internal sealed class InstancePicker(DataGraph graph, CancellationToken cancellation)
{
    // For each data vertex, this is 1 plus the index of the parent's instance that contains it, or 0 if none does.
    private readonly int[] _ownerPlusOne = new int[graph.VertexCount];
    private readonly IntList _picked = new();

    // An entry of these four arrays is set if it equals _stamp, so a new stamp clears them all for the next group. The
    // last two are indexed by the parent's instances.
    private readonly int[] _takenVertices = new int[graph.VertexCount];
    private int[] _takenEdges = [];
    private int[] _extended = [];
    private int[] _lostAVertex = [];
    private int _stamp;
    private InstanceList _parent = new();

    [MethodImpl(Jit.Hot)]
    public void Begin(InstanceList parent)
    {
        foreach (int vertex in _parent.Vertices.Span)
        {
            _ownerPlusOne[vertex] = 0;
        }

        _parent = parent;
        for (int instance = 0; instance < parent.ExactCount; instance++)
        {
            foreach (int vertex in parent.VerticesOf(instance))
            {
                _ownerPlusOne[vertex] = instance + 1;
            }
        }

        if (_extended.Length < parent.Count)
        {
            (_extended, _lostAVertex) = (new int[parent.Count], new int[parent.Count]);
        }
    }

    /// <summary>
    /// Picks extensions whose instances share no vertex. The first pass takes only new vertices that are in no
    /// instance. The second may take a vertex from an instance that was not extended, which is then lost.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public InstanceExtension[] Disjoint(ReadOnlySpan<InstanceExtension> group)
    {
        StartGroup();
        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < group.Length; i++)
            {
                ref readonly InstanceExtension extension = ref group[i];
                if (_extended[extension.Instance] != _stamp && _lostAVertex[extension.Instance] != _stamp
                    && (!extension.AddsVertex || TryTake(extension.Neighbor, mayBeOwned: pass > 0)))
                {
                    _extended[extension.Instance] = _stamp;
                    _picked.Add(i);
                }
            }
        }

        _picked.Sort();
        return Picked(group);
    }

    /// <summary>
    /// Picks each extension whose instance has an edge that no earlier instance has. Any other instance would save
    /// nothing.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public InstanceExtension[] Overlapping(ReadOnlySpan<InstanceExtension> group)
    {
        StartGroup();
        _takenEdges = _takenEdges.Length < graph.EdgeCount ? new int[graph.EdgeCount] : _takenEdges;
        for (int i = 0; i < group.Length; i++)
        {
            bool isNew = _takenEdges[group[i].Edge] != _stamp;
            _takenEdges[group[i].Edge] = _stamp;
            if (_extended[group[i].Instance] != _stamp)
            {
                _extended[group[i].Instance] = _stamp;
                foreach (int edge in _parent.EdgesOf(group[i].Instance))
                {
                    isNew |= _takenEdges[edge] != _stamp;
                    _takenEdges[edge] = _stamp;
                }
            }

            if (isNew)
            {
                _picked.Add(i);
            }
        }

        return Picked(group);
    }

    private void StartGroup()
    {
        cancellation.ThrowIfCancellationRequested();
        _stamp++;
        _picked.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(int vertex, bool mayBeOwned)
    {
        int owner = _ownerPlusOne[vertex] - 1;
        if (_takenVertices[vertex] == _stamp || (owner >= 0 && (!mayBeOwned || _extended[owner] == _stamp)))
        {
            return false;
        }

        _takenVertices[vertex] = _stamp;
        if (owner >= 0)
        {
            _lostAVertex[owner] = _stamp;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private InstanceExtension[] Picked(ReadOnlySpan<InstanceExtension> group)
    {
        var picked = new InstanceExtension[_picked.Count];
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = group[_picked[i]];
        }

        return picked;
    }
}
