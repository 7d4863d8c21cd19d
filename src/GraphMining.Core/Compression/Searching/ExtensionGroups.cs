using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Compression;

/// <summary>
/// Extends each instance of a parent in all possible ways, and groups the extensions by the child they give.
/// </summary>
internal sealed class ExtensionGroups(DataGraph graph, CancellationToken cancellation)
{
    // For each data vertex, this is 1 plus its position in the current instance, or 0 if it is not in it.
    private readonly int[] _positionPlusOne = new int[graph.VertexCount];
    private readonly bool[] _isInside = new bool[graph.EdgeCount];
    private readonly IntList _groupOf = new();
    private readonly int[] _key = new int[4];
    private SequenceTable _keys = new();
    private InstanceExtension[] _found = new InstanceExtension[64];
    private InstanceExtension[] _grouped = [];
    private int[] _groupStart = [];

    /// <summary>The extensions of one group, in the order of their instances.</summary>
    public ReadOnlySpan<InstanceExtension> this[int group] =>
        _grouped.AsSpan(_groupStart[group], _groupStart[group + 1] - _groupStart[group]);

    /// <summary>
    /// Groups the parent's extensions, and returns the ids of the groups that have at least <paramref name="minSize"/>
    /// of them. The order of the ids does not depend on the order of the instances.
    /// </summary>
    public List<int> Collect(Substructure parent, bool mayAddVertex, int minSize)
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
        List<int> groups = [.. Enumerable.Range(0, _keys.Count)];
        groups.RemoveAll(group => this[group].Length < minSize);
        groups.Sort(CompareKeys);
        return groups;
    }

    [MethodImpl(Jit.Hot)]
    private void Extend(InstanceList instances, int instance, VertexClasses classes, bool mayAddVertex)
    {
        ReadOnlySpan<int> vertices = instances.VerticesOf(instance);
        InstanceList.Mark(instances.EdgesOf(instance), _isInside, true);
        for (int position = 0; position < vertices.Length; position++)
        {
            _positionPlusOne[vertices[position]] = position + 1;
        }

        Adjacency adjacency = graph.Adjacency;
        for (int position = 0; position < vertices.Length; position++)
        {
            foreach (ref readonly Arc arc in adjacency.Of(vertices[position]))
            {
                // An edge between two vertices of the instance is seen from both ends, and must be taken only once.
                int target = _positionPlusOne[arc.Neighbor] - 1;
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
            _positionPlusOne[vertex] = 0;
        }
    }

    // The key of a group is the class of the old vertex, the edge's kind, and the label of the new vertex. For an edge
    // between two old vertices, the class of the second and their distance take the label's place.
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

        GrowingArray.Reach(ref _found, _groupOf.Count);
        _found[_groupOf.Count] = extension;
        _groupOf.Add(_keys.Intern(_key));
    }

    // This is a counting sort. Group g is counted at index g + 2, so the prefix sums put its start at g + 1. Filling
    // the group advances that entry to its end, which is the start of group g + 1.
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
