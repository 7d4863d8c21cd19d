using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// Matches a structure against a forest's shapes, giving the set of shapes that each of its vertices can have. A shape
/// does not record how many equal children it has, so repeated siblings may all match the same child. For a structure
/// with repeats the sets may therefore be too large, but they are never too small. An instance caches sets, so only one
/// thread at a time may use it.
/// </summary>
internal sealed class ShapeMatcher(ShapeSet shapes)
{
    private readonly Dictionary<ShapeLink, ulong[]> _parents = [];
    private readonly Dictionary<int, Dictionary<ShapeLink, ulong[]>> _onlyUnder = [];

    public ShapeIndex Index { get; } = ShapeIndex.Of(shapes);

    /// <summary>
    /// Counts a structure exactly. Returns null where shapes do not determine the count, which is for a structure with
    /// repeats and for measures other than <c>Document</c> and <c>MinimumImage</c>. A count of 0 is always exact.
    /// </summary>
    public static Tally? Count(ShapeSet shapes, StructureGraph structure, SupportMeasure measure) =>
        MatchRoot(shapes, structure) is not var (label, roots) ? new Tally(0, 0)
        : !ShapeSupport.Determines(measure) || structure.MostRepeats() > 1 ? null
        : ShapeIndex.Of(shapes).Support.TallyOf(measure, label, roots);

    /// <summary>
    /// Returns the set of document shapes that contain a structure, or null if its repeats leave that open.
    /// </summary>
    public static ulong[]? DocumentShapesWith(ShapeSet shapes, StructureGraph structure) =>
        MatchRoot(shapes, structure) is not var (label, roots) ? Bits.Empty(shapes.DocumentShapeCount)
        : structure.MostRepeats() > 1 ? null
        : ShapeIndex.Of(shapes).Support.DocumentShapesWith(label, roots);

    /// <summary>
    /// Returns, for each vertex, the shapes that contain the subtree below it. Returns null if the structure does not
    /// occur, which includes any structure that is not a tree directed away from one root.
    /// </summary>
    public ulong[][]? MatchSubtrees(StructureView view)
    {
        if (view.TopDown is not { } order)
        {
            return null;
        }

        ulong[][] sets = Array.ConvertAll(view.Structure.Labels, Index.AllWith);
        for (int i = order.Length - 1; i > 0; i--)
        {
            if (LinkInto(view, order[i], out int parent) is not { } link)
            {
                return null;
            }

            bool isAnyChild = Bits.Count(sets[order[i]]) == Index.ShapesWith(link.ChildLabel).Length;
            sets[parent] = Bits.Intersection(sets[parent], isAnyChild ? ParentsOf(link) : link.Up(sets[order[i]]));
        }

        return Bits.Count(sets[order[0]]) > 0 ? sets : null;
    }

    /// <summary>
    /// Works like <see cref="MatchSubtrees"/>, and also removes the shapes that never occur under a match of the
    /// parent.
    /// </summary>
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

    /// <summary>Returns whether every vertex with one of these shapes has a child with these labels.</summary>
    public bool AllHaveChild(int label, ulong[] set, int edgeLabel, int childLabel) =>
        Index.FindLink(label, edgeLabel, childLabel) is { } link && Bits.IsSubset(set, ParentsOf(link));

    /// <summary>Returns whether every vertex with one of these shapes has a parent with these labels.</summary>
    public bool AllHaveParent(int label, ulong[] set, int edgeLabel, int parentLabel) =>
        Index.FindLink(parentLabel, edgeLabel, label) is { } link && Bits.IsSubset(set, OnlyUnder(label)[link]);

    // Returns the root's label and the shapes that it matches, or null if the structure does not occur.
    private static (int Label, ulong[] Roots)? MatchRoot(ShapeSet shapes, StructureGraph structure)
    {
        StructureView? view = structure.In(shapes.Alphabet) is { } tree ? new(tree) : null;
        return view?.TopDown is [int root, ..] && new ShapeMatcher(shapes).MatchSubtrees(view) is { } sets
            ? (view.Structure.Labels[root], sets[root])
            : null;
    }

    private ShapeLink? LinkInto(StructureView view, int child, out int parent)
    {
        Arc up = Array.Find(view.Arcs[child], arc => arc.IsIncoming);
        parent = up.Neighbor;
        return Index.FindLink(up.NeighborLabel, up.EdgeLabel, view.Structure.Labels[child]);
    }

    private ulong[] ParentsOf(ShapeLink link) =>
        _parents.TryGetValue(link, out ulong[]? parents) ? parents : _parents[link] = link.Parents();

    private Dictionary<ShapeLink, ulong[]> OnlyUnder(int label) =>
        _onlyUnder.TryGetValue(label, out var known) ? known : _onlyUnder[label] = Index.OnlyUnder(label);
}
