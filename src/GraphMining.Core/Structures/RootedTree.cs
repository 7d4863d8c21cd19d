using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>The only kind of structure that a forest can hold: a tree directed away from one root.</summary>
internal static class RootedTree
{
    /// <summary>Parents before children, given the structure's own arcs; null if it is no such tree.</summary>
    [MethodImpl(Jit.Hot)]
    public static int[]? TopDown(StructureGraph structure, Arc[][] arcs)
    {
        if (!structure.IsDirected || structure.IsCyclic)
        {
            return null;
        }

        var hasParent = new bool[arcs.Length];
        foreach (Link link in structure.Links)
        {
            if (hasParent[link.Target])
            {
                return null;
            }

            hasParent[link.Target] = true;
        }

        var order = new int[arcs.Length];
        order[0] = Array.IndexOf(hasParent, false);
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
