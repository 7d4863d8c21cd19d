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

    /// <summary>A set of shapes for each vertex of a tree directed away from its root; null if it has no instance.</summary>
    public ulong[][]? Match(StructureView view)
    {
        (int[] order, int[] labels) = (view.TopDown!, view.Structure.Labels);
        ulong[][] sets = Array.ConvertAll(labels, Index.AllWith);
        var links = new ShapeLink[order.Length];
        var parents = new int[order.Length];
        for (int i = order.Length - 1; i > 0; i--)
        {
            int child = order[i];
            Arc up = Array.Find(view.Arcs[child], arc => arc.IsIncoming);
            if (Index.FindLink(up.NeighborLabel, up.EdgeLabel, labels[child]) is not { } link)
            {
                return null;
            }

            (links[i], parents[i]) = (link, up.Neighbor);
            ulong[] holders = view.Arcs[child].Length == 1 ? HoldersOf(link) : link.Up(sets[child]);
            sets[up.Neighbor] = Bits.Intersection(sets[up.Neighbor], holders);
        }

        if (Bits.Count(sets[order[0]]) == 0)
        {
            return null;
        }

        for (int i = 1; i < order.Length; i++)
        {
            sets[order[i]] = Bits.Intersection(sets[order[i]], links[i].Down(sets[parents[i]]));
        }

        return sets;
    }

    /// <summary>Whether every vertex of these shapes has such a child.</summary>
    public bool AllHaveChild(int label, ulong[] set, int edgeLabel, int childLabel) =>
        Index.FindLink(label, edgeLabel, childLabel) is { } link && Bits.IsSubset(set, HoldersOf(link));

    /// <summary>Whether every vertex of these shapes has such a parent.</summary>
    public bool AllHaveParent(int label, ulong[] set, int edgeLabel, int parentLabel) =>
        Index.FindLink(parentLabel, edgeLabel, label) is { } link && Bits.IsSubset(set, OnlyUnder(link));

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
