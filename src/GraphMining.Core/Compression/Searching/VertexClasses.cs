using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// Tells which of a structure's vertices are alike, by colour refinement. Extensions at vertices that a symmetry
/// exchanges give one child, so they must be counted together. In a cyclic structure, vertices can be alike with no
/// such symmetry; a child is checked against its canonical form before it is kept.
/// </summary>
internal sealed class VertexClasses
{
    private const int MostVerticesToVisit = 64;

    private readonly StructureGraph _structure;
    private readonly bool[] _hasTwin;
    private readonly Dictionary<int, Dictionary<int, int>> _distances = [];
    private Arc[][]? _arcs;

    [MethodImpl(Jit.Hot)]
    public VertexClasses(StructureGraph structure, CancellationToken cancellation)
    {
        _structure = structure;
        _hasTwin = new bool[structure.VertexCount];
        Of = new int[structure.VertexCount];
        var colors = new long[structure.VertexCount];
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            colors[vertex] = Mix(structure.Labels[vertex], -1);
        }

        for (int before = 0, count; (count = Classify(colors)) > before && count < colors.Length; before = count)
        {
            cancellation.ThrowIfCancellationRequested();
            colors = Refine(colors);
        }
    }

    /// <summary>For each vertex, the first that is like it.</summary>
    public int[] Of { get; }

    /// <summary>
    /// What tells a pair of vertices from other pairs of the same classes: their distance, or -1 if that is not
    /// needed or the two are far apart.
    /// </summary>
    public int Separation(int first, int second)
    {
        if (!_hasTwin[first] || !_hasTwin[second])
        {
            return -1;
        }

        (int from, int to) = Of[first] <= Of[second] ? (first, second) : (second, first);
        if (!_distances.TryGetValue(from, out Dictionary<int, int>? near))
        {
            _distances.Add(from, near = DistancesFrom(from));
        }

        return near.TryGetValue(to, out int distance) ? distance : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Mix(long color, int kind)
    {
        ulong hash = ((ulong)color + ((ulong)kind * 0xD6E8FEB86659FD93)) * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
        return (long)(hash ^ (hash >> 29));
    }

    [MethodImpl(Jit.Hot)]
    private long[] Refine(long[] colors)
    {
        var refined = (long[])colors.Clone();
        foreach (Link link in _structure.Links)
        {
            refined[link.Source] += Mix(colors[link.Target], Arc.KindOf(link.Label, isIncoming: false));
            refined[link.Target] += Mix(colors[link.Source], Arc.KindOf(link.Label, _structure.IsDirected));
        }

        for (int vertex = 0; vertex < refined.Length; vertex++)
        {
            refined[vertex] = Mix(refined[vertex], -1);
        }

        return refined;
    }

    // Returns the number of classes. A slot of the hash table holds a class's first vertex, plus one.
    [MethodImpl(Jit.Hot)]
    private int Classify(long[] colors)
    {
        var slots = new int[2 * colors.Length];
        int count = 0;
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            int slot = (int)((uint)colors[vertex] % (uint)slots.Length);
            while (slots[slot] != 0 && colors[slots[slot] - 1] != colors[vertex])
            {
                slot = (slot + 1) % slots.Length;
            }

            if (slots[slot] == 0)
            {
                slots[slot] = vertex + 1;
                count++;
            }

            Of[vertex] = slots[slot] - 1;
            _hasTwin[vertex] = _hasTwin[Of[vertex]] = Of[vertex] != vertex;
        }

        return count;
    }

    // Stops only between layers, so that the result does not depend on the numbering.
    private Dictionary<int, int> DistancesFrom(int start)
    {
        _arcs ??= _structure.Arcs();
        var distances = new Dictionary<int, int> { [start] = 0 };
        var queue = new IntList();
        queue.Add(start);
        for (int next = 0, distance = 1; next < queue.Count && queue.Count < MostVerticesToVisit; distance++)
        {
            for (int layerEnd = queue.Count; next < layerEnd; next++)
            {
                foreach (Arc arc in _arcs[queue[next]])
                {
                    if (!distances.ContainsKey(arc.Neighbor))
                    {
                        distances.Add(arc.Neighbor, distance);
                        queue.Add(arc.Neighbor);
                    }
                }
            }
        }

        return distances;
    }
}
