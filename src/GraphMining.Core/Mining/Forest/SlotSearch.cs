using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Forest;

/// <summary>
/// Enumerates the frequent structures that are rooted at one label, by deciding its slots in order, depth first. A
/// slot with listed fillings is an item choice, as in item set mining; any other is entered, and its child's slots are
/// decided in turn. With <paramref name="closes"/>, a draft is dropped as soon as a <see cref="Rival"/> covers it,
/// which is the prefix test of LCM (Uno et al.).
/// </summary>
internal sealed class SlotSearch(SlotTable table, bool closes, CancellationToken cancellation)
{
    private readonly Stack<Draft> _open = new();
    private readonly int _mostEdges = table.Request.MaximumEdges;
    private readonly int _fewestEdges = closes ? 0 : table.Request.MinimumEdges;
    private readonly bool _wantsPaths = table.Request.Shape == StructureShape.Path;
    private bool _isListing;

    /// <summary>The drafts handled so far: a measure of work that is the same on every run.</summary>
    public long Steps { get; private set; }

    /// <summary>Whether the limit on edges has cut off a frequent structure.</summary>
    public bool HasMetSizeLimit { get; private set; }

    /// <summary>Begins anew. A listing is of what can hang under a parent, and so is of every size.</summary>
    public void Start(int label, Rival? rivals, bool isListing)
    {
        _isListing = isListing;
        _open.Clear();
        ulong[] shapes = table.Index.AllWith(label);
        if (!Rival.AnyCovers(rivals, shapes))
        {
            _open.Push(new(label, shapes, Outer: null) { Rivals = rivals });
        }
    }

    /// <summary>Takes a step; false when none is left. <paramref name="whole"/> is a structure that it ended.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Step(out Draft? whole)
    {
        whole = null;
        if (_open.Count == 0)
        {
            return false;
        }

        cancellation.ThrowIfCancellationRequested();
        Steps++;
        Draft draft = _open.Pop();
        Slot[] slots = table.From(draft.Label);
        long mostEdges = draft.EdgeCount + MostEdgesFrom(slots, draft.Next) + draft.MostEdgesOutside;
        if (!_isListing && mostEdges < _fewestEdges)
        {
            return true;
        }

        if (draft.Next < slots.Length && MayBranch(draft))
        {
            Decide(draft, slots);
        }
        else if (draft.Outer is not null)
        {
            Leave(draft, draft.Outer);
        }
        else
        {
            whole = draft;
        }

        return true;
    }

    private static long MostEdgesFrom(Slot[] slots, int next) =>
        next < slots.Length ? slots[next].MostEdgesFromHere : 0;

    // A path forks only at its root.
    private bool MayBranch(Draft draft) => !_wantsPaths || draft.Children is null
        || (draft.Outer is null && !_isListing && draft.Children.Earlier is null);

    private ShapeLink OpenLink(Draft outer) => table.From(outer.Label)[outer.Next].Link;

    [MethodImpl(Jit.Hot)]
    private void Decide(Draft draft, Slot[] slots)
    {
        Slot slot = slots[draft.Next];
        if (draft.NextFilling == 0)
        {
            bool isEverywhere = Bits.IsSubset(draft.Shapes, slot.Holders);
            bool canFill = isEverywhere || Survives(draft, Bits.Intersection(draft.Shapes, slot.Holders));
            if (!closes || !isEverywhere)
            {
                _open.Push(draft with
                {
                    Next = draft.Next + 1,
                    Rivals = closes && canFill ? new(slot.Holders, draft.Rivals) : draft.Rivals,
                });
            }

            if (!canFill || !Fits(draft.EdgeCount + 1))
            {
                return;
            }
        }

        if (slot.Fillings is { } fillings)
        {
            Fill(draft, slot, fillings);
            return;
        }

        _open.Push(new(slot.Link.ChildLabel, slot.Link.Down(draft.Shapes), draft)
        {
            EdgeCount = draft.EdgeCount + 1,
            MostEdgesOutside = draft.MostEdgesOutside + MostEdgesFrom(slots, draft.Next + 1),
        });
    }

    // Goes on with the next filling that suits the draft, and leaves the others for later.
    [MethodImpl(Jit.Hot)]
    private void Fill(Draft draft, Slot slot, Filling[] fillings)
    {
        for (int i = draft.NextFilling; i < fillings.Length; i++)
        {
            Filling filling = fillings[i];
            bool narrows = !Bits.IsSubset(draft.Shapes, filling.Holders);
            ulong[] shapes = narrows ? Bits.Intersection(draft.Shapes, filling.Holders) : draft.Shapes;
            int edgeCount = draft.EdgeCount + 1 + Branch.EdgesOf(filling.Children);
            if (AnyCovers(filling.Rivals, shapes) || (narrows && !Survives(draft, shapes)) || !Fits(edgeCount))
            {
                continue;
            }

            if (i + 1 < fillings.Length)
            {
                _open.Push(draft with { NextFilling = i + 1 });
            }

            Rival? rivals = draft.Rivals;
            foreach (ulong[] holders in filling.Rivals)
            {
                rivals = new(holders, rivals);
            }

            Advance(draft, shapes, new(slot.Link, filling.Children, draft.Children), rivals, edgeCount);
            return;
        }
    }

    // The vertex is whole: its shapes and its rivals become facts about its parent.
    [MethodImpl(Jit.Hot)]
    private void Leave(Draft inner, Draft outer)
    {
        ShapeLink link = OpenLink(outer);
        ulong[] shapes = Bits.Intersection(outer.Shapes, link.Up(inner.Shapes));
        Rival? rivals = outer.Rivals;
        for (Rival? rival = inner.Rivals; rival is not null; rival = rival.Next)
        {
            ulong[] holders = Bits.Intersection(shapes, link.Up(Bits.Intersection(inner.Shapes, rival.Holders)));
            if (Bits.IsSubset(shapes, holders))
            {
                return;
            }

            if (!Rival.AnyCovers(rivals, holders))
            {
                rivals = new(holders, rivals);
            }
        }

        Advance(outer, shapes, new(link, inner.Children, outer.Children), rivals, inner.EdgeCount);
    }

    private void Advance(Draft draft, ulong[] shapes, Branch children, Rival? rivals, int edgeCount) =>
        _open.Push(draft with
        {
            Next = draft.Next + 1,
            NextFilling = 0,
            Shapes = shapes,
            Children = children,
            Rivals = rivals,
            EdgeCount = edgeCount,
        });

    // Whether the structure stays frequent, and can still end up closed, with the vertex narrowed to these shapes.
    [MethodImpl(Jit.Hot)]
    private bool Survives(Draft draft, ulong[] shapes)
    {
        for (; !Rival.AnyCovers(draft.Rivals, shapes); draft = draft.Outer)
        {
            if (draft.Outer is null)
            {
                return table.IsFrequent(draft.Label, shapes);
            }

            shapes = Bits.Intersection(draft.Outer.Shapes, OpenLink(draft.Outer).Up(shapes));
        }

        return false;
    }

    private bool Fits(int edgeCount)
    {
        HasMetSizeLimit |= edgeCount > _mostEdges;
        return edgeCount <= _mostEdges;
    }

    [MethodImpl(Jit.Hot)]
    private static bool AnyCovers(ulong[][] rivals, ulong[] shapes)
    {
        foreach (ulong[] holders in rivals)
        {
            if (Bits.IsSubset(shapes, holders))
            {
                return true;
            }
        }

        return false;
    }
}
