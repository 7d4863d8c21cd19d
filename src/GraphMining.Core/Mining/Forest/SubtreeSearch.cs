using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Forest;

/// <summary>
/// Enumerates the frequent trees whose root has a given label, by deciding each child edge in order, depth first. If a
/// child edge has listed subtrees, the search picks one, like an item in item set mining. Otherwise it descends to the
/// child and decides that vertex's child edges. With <paramref name="closedOnly"/>, a partial tree is dropped as soon
/// as a <see cref="SkippedExtension"/> covers all its shapes, which is the prefix test of LCM.
/// </summary>
internal sealed class SubtreeSearch(ChildEdgeTable table, bool closedOnly, CancellationToken cancellation)
{
    private readonly Stack<PartialTree> _open = new();
    private readonly long _minSupport = table.Request.MinimumSupport;
    private readonly int _maxEdges = table.Request.MaximumEdges;
    private readonly int _minEdges = closedOnly ? 0 : table.Request.MinimumEdges;
    private readonly bool _wantsPaths = table.Request.Shape == StructureShape.Path;
    private bool _isListing;

    /// <summary>The number of steps taken so far. Unlike time, this measure of work is the same on every run.</summary>
    public long Steps { get; private set; }

    /// <summary>Whether the limit on edges has cut off a frequent structure.</summary>
    public bool HasMetSizeLimit { get; private set; }

    /// <summary>
    /// Starts a new search. <paramref name="isListing"/> asks for the subtrees that can hang under a parent, so the
    /// minimum size does not apply to them.
    /// </summary>
    public void Start(int label, SkippedExtension? skipped, bool isListing)
    {
        _isListing = isListing;
        _open.Clear();
        ulong[] shapes = table.Index.AllWith(label);
        if (!SkippedExtension.AnyCovers(skipped, shapes))
        {
            _open.Push(new(label, shapes, Outer: null) { Skipped = skipped });
        }
    }

    /// <summary>
    /// Takes one step, and returns false if the search is over. <paramref name="whole"/> is the tree that this step
    /// completed, if any.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Step(out PartialTree? whole)
    {
        whole = null;
        if (_open.Count == 0)
        {
            return false;
        }

        cancellation.ThrowIfCancellationRequested();
        Steps++;
        PartialTree tree = _open.Pop();
        ChildEdge[] edges = table.From(tree.Label);
        long maxEdges = tree.EdgeCount + MaxEdgesFrom(edges, tree.Next) + tree.MaxEdgesOutside;
        if (!_isListing && (maxEdges < _minEdges || IsBelowBar(tree)))
        {
            return true;
        }

        if (tree.Next < edges.Length && MayBranch(tree))
        {
            Decide(tree, edges);
        }
        else if (tree.Outer is not null)
        {
            Leave(tree, tree.Outer);
        }
        else
        {
            whole = tree;
        }

        return true;
    }

    private static long MaxEdgesFrom(ChildEdge[] edges, int next) =>
        next < edges.Length ? edges[next].MaxEdgesFromHere : 0;

    private bool IsBelowBar(PartialTree tree) =>
        table.Request.Bar.For(tree.EdgeCount) is var bar && bar > _minSupport && !Survives(tree, tree.Shapes, bar);

    // A path forks only at its root.
    private bool MayBranch(PartialTree tree) => !_wantsPaths || tree.Children is null
        || (tree.Outer is null && !_isListing && tree.Children.Earlier is null);

    private ShapeLink OpenLink(PartialTree outer) => table.From(outer.Label)[outer.Next].Link;

    [MethodImpl(Jit.Hot)]
    private void Decide(PartialTree tree, ChildEdge[] edges)
    {
        ChildEdge edge = edges[tree.Next];
        if (tree.NextSubtree == 0)
        {
            bool isEverywhere = Bits.IsSubset(tree.Shapes, edge.Parents);
            bool canTake = isEverywhere || Survives(tree, Bits.Intersection(tree.Shapes, edge.Parents), _minSupport);
            if (!closedOnly || !isEverywhere)
            {
                _open.Push(tree with
                {
                    Next = tree.Next + 1,
                    Skipped = closedOnly && canTake ? new(edge.Parents, tree.Skipped) : tree.Skipped,
                });
            }

            if (!canTake || !Fits(tree.EdgeCount + 1))
            {
                return;
            }
        }

        if (edge.Subtrees is { } subtrees)
        {
            TakeListedSubtree(tree, edge, subtrees);
            return;
        }

        _open.Push(new(edge.Link.ChildLabel, edge.Link.Down(tree.Shapes), tree)
        {
            EdgeCount = tree.EdgeCount + 1,
            MaxEdgesOutside = tree.MaxEdgesOutside + MaxEdgesFrom(edges, tree.Next + 1),
        });
    }

    // Continues with the next listed subtree that suits the tree, and pushes a state that will try the rest.
    [MethodImpl(Jit.Hot)]
    private void TakeListedSubtree(PartialTree tree, ChildEdge edge, ClosedSubtree[] subtrees)
    {
        for (int i = tree.NextSubtree; i < subtrees.Length; i++)
        {
            ClosedSubtree subtree = subtrees[i];
            bool narrows = !Bits.IsSubset(tree.Shapes, subtree.Parents);
            ulong[] shapes = narrows ? Bits.Intersection(tree.Shapes, subtree.Parents) : tree.Shapes;
            int edgeCount = tree.EdgeCount + 1 + ChildList.EdgesOf(subtree.Children);
            if (AnyCovers(subtree.Skipped, shapes) || (narrows && !Survives(tree, shapes, _minSupport))
                || !Fits(edgeCount))
            {
                continue;
            }

            if (i + 1 < subtrees.Length)
            {
                _open.Push(tree with { NextSubtree = i + 1 });
            }

            SkippedExtension? skipped = tree.Skipped;
            foreach (ulong[] parents in subtree.Skipped)
            {
                skipped = new(parents, skipped);
            }

            Advance(tree, shapes, new(edge.Link, subtree.Children, tree.Children), skipped, edgeCount);
            return;
        }
    }

    // Returns from a finished vertex to its parent, mapping its shapes and skipped extensions to parent shapes.
    [MethodImpl(Jit.Hot)]
    private void Leave(PartialTree inner, PartialTree outer)
    {
        ShapeLink link = OpenLink(outer);
        ulong[] shapes = Bits.Intersection(outer.Shapes, link.Up(inner.Shapes));
        SkippedExtension? skipped = outer.Skipped;
        for (SkippedExtension? extension = inner.Skipped; extension is not null; extension = extension.Next)
        {
            ulong[] parents = Bits.Intersection(shapes, link.Up(Bits.Intersection(inner.Shapes, extension.Shapes)));
            if (Bits.IsSubset(shapes, parents))
            {
                return;
            }

            if (!SkippedExtension.AnyCovers(skipped, parents))
            {
                skipped = new(parents, skipped);
            }
        }

        Advance(outer, shapes, new(link, inner.Children, outer.Children), skipped, inner.EdgeCount);
    }

    private void Advance(
        PartialTree tree, ulong[] shapes, ChildList children, SkippedExtension? skipped, int edgeCount) =>
        _open.Push(tree with
        {
            Next = tree.Next + 1,
            NextSubtree = 0,
            Shapes = shapes,
            Children = children,
            Skipped = skipped,
            EdgeCount = edgeCount,
        });

    // Returns whether the tree keeps this support, and can still become closed, if its vertex has only these shapes.
    [MethodImpl(Jit.Hot)]
    private bool Survives(PartialTree tree, ulong[] shapes, long support)
    {
        for (; !SkippedExtension.AnyCovers(tree.Skipped, shapes); tree = tree.Outer)
        {
            if (tree.Outer is null)
            {
                return table.Reaches(tree.Label, shapes, support);
            }

            // Each ancestor costs as much as a step, and in deeply nested data they are most of the work.
            Steps++;
            shapes = Bits.Intersection(tree.Outer.Shapes, OpenLink(tree.Outer).Up(shapes));
        }

        return false;
    }

    private bool Fits(int edgeCount)
    {
        HasMetSizeLimit |= edgeCount > _maxEdges;
        return edgeCount <= _maxEdges;
    }

    [MethodImpl(Jit.Hot)]
    private static bool AnyCovers(ulong[][] skipped, ulong[] shapes)
    {
        foreach (ulong[] parents in skipped)
        {
            if (Bits.IsSubset(shapes, parents))
            {
                return true;
            }
        }

        return false;
    }
}
