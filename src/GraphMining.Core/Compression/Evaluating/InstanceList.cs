using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GraphMining.Compression;

/// <summary>
/// The instances of one structure, each stored as the ids of its vertices and edges in the data graph. Exact instances
/// come first, and list their vertices in the order of the structure's vertices. Near instances follow, and may be
/// smaller than the structure.
/// </summary>
internal sealed class InstanceList
{
    private readonly IntList _vertexEnds = new();
    private readonly IntList _edgeEnds = new();
    private readonly IntList _spare = new();

    public int Count => _vertexEnds.Count;

    public int ExactCount { get; private set; }

    /// <summary>
    /// The vertices of all instances, one instance after another. To build an instance in steps, append to this list
    /// and to <see cref="Edges"/>, and then call <see cref="EndInstance"/>.
    /// </summary>
    public IntList Vertices { get; } = new();

    public IntList Edges { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> VerticesOf(int instance) => Slice(Vertices, _vertexEnds, instance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> EdgesOf(int instance) => Slice(Edges, _edgeEnds, instance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<int> vertices, ReadOnlySpan<int> edges, bool isExact = true)
    {
        Vertices.AddRange(vertices);
        Edges.AddRange(edges);
        EndInstance(isExact);
    }

    [MethodImpl(Jit.Hot)]
    public void EndInstance(bool isExact = true)
    {
        Debug.Assert(!isExact || ExactCount == Count, "An exact instance may not follow a near one.");
        _vertexEnds.Add(Vertices.Count);
        _edgeEnds.Add(Edges.Count);
        ExactCount += isExact ? 1 : 0;
    }

    /// <summary>
    /// Reorders the last instance's vertices, as <see cref="Structures.StructureGraph.Renumbered"/> reorders those of
    /// its structure for the same <paramref name="positions"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void RenumberLast(int[] positions)
    {
        int start = Vertices.Count - positions.Length;
        _spare.Clear();
        _spare.AddRange(VerticesOf(Count - 1));
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            Vertices[start + positions[vertex]] = _spare[vertex];
        }
    }

    public void Clear() => Vertices.Count = Edges.Count = _vertexEnds.Count = _edgeEnds.Count = ExactCount = 0;

    /// <summary>Returns a new list of the instances whose indexes pass a test.</summary>
    public InstanceList Where(Func<int, bool> keeps)
    {
        var kept = new InstanceList();
        for (int instance = 0; instance < Count; instance++)
        {
            if (keeps(instance))
            {
                kept.Add(VerticesOf(instance), EdgesOf(instance), instance < ExactCount);
            }
        }

        return kept;
    }

    /// <summary>Sets <c>flags[id]</c> to <paramref name="value"/> for each id.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Mark(ReadOnlySpan<int> ids, bool[] flags, bool value)
    {
        foreach (int id in ids)
        {
            flags[id] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<int> Slice(IntList items, IntList ends, int index) =>
        items.Span[(index == 0 ? 0 : ends[index - 1])..ends[index]];
}
