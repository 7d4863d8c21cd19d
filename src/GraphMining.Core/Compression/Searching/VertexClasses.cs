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
    private const int MaxVerticesToVisit = 64;

    private readonly StructureGraph _structure;
    private readonly bool[] _hasTwin;
    private readonly Dictionary<int, Dictionary<int, int>> _distances = [];
    private Arc[][]? _arcs;

    [MethodImpl(Jit.Hot)]
    public VertexClasses(StructureGraph structure, CancellationToken cancellation)
    {
        _structure = structure;
        _hasTwin = new bool[structure.VertexCount];
        Of = ColorRefinement.StableClasses(structure, cancellation);
        for (int vertex = 0; vertex < Of.Length; vertex++)
        {
            _hasTwin[vertex] = _hasTwin[Of[vertex]] = Of[vertex] != vertex;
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

    // Stops only between layers, so that the result does not depend on the numbering.
    private Dictionary<int, int> DistancesFrom(int start)
    {
        _arcs ??= _structure.Arcs();
        var distances = new Dictionary<int, int> { [start] = 0 };
        var queue = new IntList();
        queue.Add(start);
        for (int next = 0, distance = 1; next < queue.Count && queue.Count < MaxVerticesToVisit; distance++)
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
