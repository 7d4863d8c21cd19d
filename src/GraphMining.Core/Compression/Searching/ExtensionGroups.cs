using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// Extends each instance of a parent in all possible ways, and groups the extensions by the child they give.
/// </summary>
internal sealed class ExtensionGroups(DataGraph graph, CancellationToken cancellation)
{
    private readonly int[] _positionAfter = new int[graph.VertexCount];
    private readonly bool[] _isInside = new bool[graph.EdgeCount];
    private readonly IntList _groupOf = new();
    private readonly int[] _key = new int[4];
    private SequenceTable _keys = new();
    private InstanceExtension[] _found = new InstanceExtension[64];
    private InstanceExtension[] _grouped = [];
    private int[] _groupStart = [];

    /// <summary>A group's extensions, in the order of the instances.</summary>
    public ReadOnlySpan<InstanceExtension> this[int group] =>
        _grouped.AsSpan(_groupStart[group], _groupStart[group + 1] - _groupStart[group]);

    /// <summary>Returns the groups of at least that size, in an order that does not depend on the instances'.</summary>
    public int[] Collect(Substructure parent, bool mayAddVertex, int leastSize)
    {
        var classes = new VertexClasses(parent.Graph, cancellation);
        _keys = new SequenceTable();
        _groupOf.Clear();
        for (int instance = 0; instance < parent.Instances.ExactCount; instance++)
        {
            cancellation.ThrowIfCancellationRequested();
            Extend(parent.Instances, instance, classes, mayAddVertex);
        }

        SortIntoGroups();
        var groups = new IntList();
        for (int group = 0; group < _keys.Count; group++)
        {
            if (this[group].Length >= leastSize)
            {
                groups.Add(group);
            }
        }

        int[] sorted = groups.ToArray();
        Array.Sort(sorted, CompareKeys);
        return sorted;
    }

    [MethodImpl(Jit.Hot)]
    private void Extend(InstanceList instances, int instance, VertexClasses classes, bool mayAddVertex)
    {
        ReadOnlySpan<int> vertices = instances.VerticesOf(instance);
        InstanceList.Mark(instances.EdgesOf(instance), _isInside, true);
        for (int position = 0; position < vertices.Length; position++)
        {
            _positionAfter[vertices[position]] = position + 1;
        }

        Adjacency adjacency = graph.Adjacency;
        for (int position = 0; position < vertices.Length; position++)
        {
            foreach (ref readonly Arc arc in adjacency.Of(vertices[position]))
            {
                // An edge between two of its own vertices is taken from one end only.
                int target = _positionAfter[arc.Neighbor] - 1;
                if (!_isInside[arc.Edge]
                    && (target < 0 ? mayAddVertex : graph.IsDirected ? !arc.IsIncoming : position <= target))
                {
                    Add(new(instance, position, arc.Kind, target, arc.Neighbor, arc.Edge), arc.NeighborLabel, classes);
                }
            }
        }

        InstanceList.Mark(instances.EdgesOf(instance), _isInside, false);
        foreach (int vertex in vertices)
        {
            _positionAfter[vertex] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in InstanceExtension extension, int label, VertexClasses classes)
    {
        int from = classes.Of[extension.Position];
        (_key[0], _key[1], _key[2], _key[3]) = (from, extension.Kind, label, -1);
        if (!extension.AddsVertex)
        {
            int to = classes.Of[extension.Target];
            (_key[0], _key[2]) = graph.IsDirected || from <= to ? (from, ~to) : (to, ~from);
            _key[3] = classes.Separation(extension.Position, extension.Target);
        }

        if (_groupOf.Count == _found.Length)
        {
            Array.Resize(ref _found, 2 * _found.Length);
        }

        _found[_groupOf.Count] = extension;
        _groupOf.Add(_keys.Intern(_key));
    }

    // Counts stand two places late, so that filling a group leaves the next one's start in its place.
    [MethodImpl(Jit.Hot)]
    private void SortIntoGroups()
    {
        _groupStart = new int[_keys.Count + 2];
        _grouped = _grouped.Length < _found.Length ? new InstanceExtension[_found.Length] : _grouped;
        foreach (int group in _groupOf.Span)
        {
            _groupStart[group + 2]++;
        }

        for (int i = 1; i < _groupStart.Length; i++)
        {
            _groupStart[i] += _groupStart[i - 1];
        }

        for (int i = 0; i < _groupOf.Count; i++)
        {
            _grouped[_groupStart[_groupOf[i] + 1]++] = _found[i];
        }
    }

    [MethodImpl(Jit.Hot)]
    private int CompareKeys(int first, int second) => _keys[first].SequenceCompareTo(_keys[second]);
}
