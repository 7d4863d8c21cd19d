using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// A structure together with its adjacency lists and top-down order, which are computed once for matching it against a
/// summary.
/// </summary>
internal sealed class StructureView
{
    public StructureView(StructureGraph structure)
    {
        Structure = structure;
        Arcs = structure.Arcs();
        TopDown = RootedTree.TopDown(structure, Arcs);
    }

    public StructureGraph Structure { get; }

    /// <summary>Each vertex's arcs.</summary>
    public Arc[][] Arcs { get; }

    /// <summary>
    /// The vertices, parents first. This is null unless the structure is a tree directed away from one root.
    /// </summary>
    public int[]? TopDown { get; }

    /// <summary>Counts the vertex's arcs that are of this kind and lead to this label.</summary>
    [MethodImpl(Jit.Hot)]
    public int Repeats(int vertex, int kind, int neighborLabel)
    {
        int repeats = 0;
        foreach (Arc arc in Arcs[vertex])
        {
            repeats += arc.Kind == kind && arc.NeighborLabel == neighborLabel ? 1 : 0;
        }

        return repeats;
    }

    public bool HasArc(int vertex, int kind, int neighbor) =>
        Array.Exists(Arcs[vertex], arc => arc.Kind == kind && arc.Neighbor == neighbor);
}
