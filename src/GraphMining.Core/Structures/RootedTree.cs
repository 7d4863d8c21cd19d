using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>Recognises trees whose edges all point away from one root. A forest contains no other structures.</summary>
internal static class RootedTree
{
    /// <summary>The vertex with no incoming edge if there is exactly one, and otherwise -1.</summary>
    [MethodImpl(Jit.Hot)]
    public static int OnlySource(StructureGraph structure)
    {
        if (!structure.IsDirected)
        {
            return -1;
        }

        var isTarget = new bool[structure.VertexCount];
        foreach (Link link in structure.Links)
        {
            isTarget[link.Target] = true;
        }

        int first = Array.IndexOf(isTarget, false);
        return first == Array.LastIndexOf(isTarget, false) ? first : -1;
    }

    /// <summary>
    /// Lists the vertices with parents before children, or returns null if the structure is not a rooted tree. The
    /// <paramref name="arcs"/> are the structure's own.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static int[]? TopDown(StructureGraph structure, Arc[][] arcs)
    {
        int root = structure.IsCyclic ? -1 : OnlySource(structure);
        if (root < 0)
        {
            return null;
        }

        var order = new int[arcs.Length];
        order[0] = root;
        for (int next = 0, end = 1; next < end; next++)
        {
            foreach (Arc arc in arcs[order[next]])
            {
                if (!arc.IsIncoming)
                {
                    order[end++] = arc.Neighbor;
                }
            }
        }

        return order;
    }
}
