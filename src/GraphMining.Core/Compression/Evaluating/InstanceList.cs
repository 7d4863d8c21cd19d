using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// The instances that a graph is compressed by, each as its data vertices and edges. The exact ones come first, with
/// their vertices in the structure's order. Near ones follow, and may be smaller than the structure.
/// </summary>
internal sealed class InstanceList
{
    private readonly IntList _vertexEnds = new();
    private readonly IntList _edgeEnds = new();
    private readonly IntList _spare = new();

    public int Count => _vertexEnds.Count;

    public int ExactCount { get; private set; }

    /// <summary>The vertices of all instances. Add an instance's own here, and then <see cref="Close"/> it.</summary>
    public IntList Vertices { get; } = new();

    public IntList Edges { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> VerticesOf(int instance) => Part(Vertices, _vertexEnds, instance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> EdgesOf(int instance) => Part(Edges, _edgeEnds, instance);

    [MethodImpl(Jit.Hot)]
    public void Close(bool isExact = true)
    {
        _vertexEnds.Add(Vertices.Count);
        _edgeEnds.Add(Edges.Count);
        ExactCount += isExact ? 1 : 0;
    }

    /// <summary>
    /// Follows <see cref="Structures.StructureGraph.Renumbered"/> in the instance that was closed last.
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

    /// <summary>A new list of the instances whose numbers pass a test.</summary>
    public InstanceList Where(Func<int, bool> keeps)
    {
        var kept = new InstanceList();
        for (int instance = 0; instance < Count; instance++)
        {
            if (keeps(instance))
            {
                kept.Vertices.AddRange(VerticesOf(instance));
                kept.Edges.AddRange(EdgesOf(instance));
                kept.Close(instance < ExactCount);
            }
        }

        return kept;
    }

    /// <summary>Sets a flag for each of the ids.</summary>
    [MethodImpl(Jit.Hot)]
    public static void Mark(ReadOnlySpan<int> ids, bool[] flags, bool value)
    {
        foreach (int id in ids)
        {
            flags[id] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<int> Part(IntList items, IntList ends, int index) =>
        items.Span[(index == 0 ? 0 : ends[index - 1])..ends[index]];
}
