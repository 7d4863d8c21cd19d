using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Mining.Subdue;

/// <summary>Chooses, from all the extensions that give one child, those that become its instances.</summary>
internal sealed class InstancePicker(DataGraph graph, CancellationToken cancellation)
{
    private readonly int[] _ownerAfter = new int[graph.VertexCount];
    private readonly IntList _picked = new();

    // A mark holds for the group at hand if it equals the round.
    private readonly int[] _takenVertices = new int[graph.VertexCount];
    private int[] _takenEdges = [];
    private int[] _extended = [];
    private int[] _robbed = [];
    private int _round;
    private InstanceList _parent = new();

    [MethodImpl(Jit.Hot)]
    public void Begin(InstanceList parent)
    {
        foreach (int vertex in _parent.Vertices.Span)
        {
            _ownerAfter[vertex] = 0;
        }

        _parent = parent;
        for (int instance = 0; instance < parent.ExactCount; instance++)
        {
            foreach (int vertex in parent.VerticesOf(instance))
            {
                _ownerAfter[vertex] = instance + 1;
            }
        }

        if (_extended.Length < parent.Count)
        {
            (_extended, _robbed) = (new int[parent.Count], new int[parent.Count]);
        }
    }

    /// <summary>
    /// Picks instances that share no vertex. A vertex of another instance is taken only once the free ones are
    /// used up, since that other instance is then lost.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public InstanceExtension[] Disjoint(ReadOnlySpan<InstanceExtension> group)
    {
        StartRound();
        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < group.Length; i++)
            {
                ref readonly InstanceExtension extension = ref group[i];
                if (_extended[extension.Instance] != _round && _robbed[extension.Instance] != _round
                    && (!extension.AddsVertex || TryTake(extension.Neighbor, mayRob: pass > 0)))
                {
                    _extended[extension.Instance] = _round;
                    _picked.Add(i);
                }
            }
        }

        _picked.Sort();
        return Picked(group);
    }

    /// <summary>Picks each instance that has an edge which no earlier one has; any other would save nothing.</summary>
    [MethodImpl(Jit.Hot)]
    public InstanceExtension[] Overlapping(ReadOnlySpan<InstanceExtension> group)
    {
        StartRound();
        _takenEdges = _takenEdges.Length < graph.EdgeCount ? new int[graph.EdgeCount] : _takenEdges;
        for (int i = 0; i < group.Length; i++)
        {
            bool isNew = _takenEdges[group[i].Edge] != _round;
            _takenEdges[group[i].Edge] = _round;
            if (_extended[group[i].Instance] != _round)
            {
                _extended[group[i].Instance] = _round;
                foreach (int edge in _parent.EdgesOf(group[i].Instance))
                {
                    isNew |= _takenEdges[edge] != _round;
                    _takenEdges[edge] = _round;
                }
            }

            if (isNew)
            {
                _picked.Add(i);
            }
        }

        return Picked(group);
    }

    private void StartRound()
    {
        cancellation.ThrowIfCancellationRequested();
        _round++;
        _picked.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTake(int vertex, bool mayRob)
    {
        int owner = _ownerAfter[vertex] - 1;
        if (_takenVertices[vertex] == _round || (owner >= 0 && (!mayRob || _extended[owner] == _round)))
        {
            return false;
        }

        _takenVertices[vertex] = _round;
        if (owner >= 0)
        {
            _robbed[owner] = _round;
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
