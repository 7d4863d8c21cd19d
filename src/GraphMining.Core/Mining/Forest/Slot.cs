using GraphMining.Summaries;

namespace GraphMining.Mining.Forest;

/// <summary>A subtree that can fill a slot, with the parent shapes that hold it and that hold its rivals.</summary>
internal sealed record Filling(Branch? Children, ulong[] Holders, ulong[][] Rivals);

/// <summary>A frequent link. With no repeats a vertex has at most one child by it: a slot to fill or leave.</summary>
internal sealed class Slot(ShapeLink link, ulong[] holders)
{
    public ShapeLink Link => link;

    /// <summary>The parent shapes that can fill it at all.</summary>
    public ulong[] Holders => holders;

    /// <summary>Every way to fill it, the commonest first; null when there are too many to list.</summary>
    public Filling[]? Fillings { get; set; }

    /// <summary>No fewer than the edges that this slot and those after it can add to a frequent structure.</summary>
    public long MostEdgesFromHere { get; set; }
}
