using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// Finds the subtree shapes that each vertex of a structure can have. Shapes do not count like children, so repeated
/// siblings may all match one child; no true image is lost by that.
/// </summary>
internal sealed class ShapeMatcher(ShapeSet shapes)
{
    private readonly Dictionary<ShapeLink, ulong[]> _holders = [];
    private readonly Dictionary<ShapeLink, ulong[]> _onlyUnder = [];

    public ShapeIndex Index { get; } = ShapeIndex.Of(shapes);

    /// <summary>
    /// For each vertex of a tree directed away from its root, the shapes that hold all that is below it; null if the
    /// tree has no instance.
    /// </summary>
    public ulong[][]? MatchSubtrees(StructureView view)
    {
        int[] order = view.TopDown!;
        ulong[][] sets = Array.ConvertAll(view.Structure.Labels, Index.AllWith);
        for (int i = order.Length - 1; i > 0; i--)
        {
            if (LinkInto(view, order[i], out int parent) is not { } link)
            {
                return null;
            }

            bool isAnyChild = Bits.Count(sets[order[i]]) == Index.ShapesWith(link.ChildLabel).Length;
            sets[parent] = Bits.Intersection(sets[parent], isAnyChild ? HoldersOf(link) : link.Up(sets[order[i]]));
        }

        return Bits.Count(sets[order[0]]) > 0 ? sets : null;
    }

    /// <summary>As <see cref="MatchSubtrees"/>, less the shapes that are never under the rest of the tree.</summary>
    public ulong[][]? Match(StructureView view)
    {
        ulong[][]? sets = MatchSubtrees(view);
        for (int i = 1; i < sets?.Length; i++)
        {
            int child = view.TopDown![i];
            if (Bits.Count(sets[child]) > 1)
            {
                ShapeLink link = LinkInto(view, child, out int parent)!;
                sets[child] = Bits.Intersection(sets[child], link.Down(sets[parent]));
            }
        }

        return sets;
    }

    /// <summary>Whether every vertex of these shapes has such a child.</summary>
    public bool AllHaveChild(int label, ulong[] set, int edgeLabel, int childLabel) =>
        Index.FindLink(label, edgeLabel, childLabel) is { } link && Bits.IsSubset(set, HoldersOf(link));

    /// <summary>Whether every vertex of these shapes has such a parent.</summary>
    public bool AllHaveParent(int label, ulong[] set, int edgeLabel, int parentLabel) =>
        Index.FindLink(parentLabel, edgeLabel, label) is { } link && Bits.IsSubset(set, OnlyUnder(link));

    private ShapeLink? LinkInto(StructureView view, int child, out int parent)
    {
        Arc up = Array.Find(view.Arcs[child], arc => arc.IsIncoming);
        parent = up.Neighbor;
        return Index.FindLink(up.NeighborLabel, up.EdgeLabel, view.Structure.Labels[child]);
    }

    private ulong[] HoldersOf(ShapeLink link) =>
        _holders.TryGetValue(link, out ulong[]? holders) ? holders : _holders[link] = link.Holders();

    private ulong[] OnlyUnder(ShapeLink link)
    {
        if (!_onlyUnder.TryGetValue(link, out ulong[]? only))
        {
            _onlyUnder[link] = only = link.Down(Index.AllWith(link.ParentLabel));
            foreach (ShapeLink other in Index.LinksTo(link.ChildLabel).Where(other => other != link))
            {
                foreach (int place in Bits.Members(other.Down(Index.AllWith(other.ParentLabel))))
                {
                    Bits.Remove(only, place);
                }
            }
        }

        return only;
    }
}
