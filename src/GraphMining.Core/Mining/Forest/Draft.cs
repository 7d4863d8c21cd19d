namespace GraphMining.Mining.Forest;

/// <summary>
/// A structure in the making, seen from the vertex whose slots are being decided. Those before <see cref="Next"/>
/// are settled. <see cref="Outer"/> is the parent vertex, waiting at the slot that this vertex fills.
/// </summary>
/// <param name="Label">The vertex's label.</param>
/// <param name="Shapes">The shapes of that label that hold all that is settled under the vertex.</param>
/// <param name="Outer">The parent; null at the root.</param>
internal sealed record Draft(int Label, ulong[] Shapes, Draft? Outer)
{
    public int Next { get; init; }

    /// <summary>The next of the slot's listed fillings to try; 0 for a slot not yet looked at.</summary>
    public int NextFilling { get; init; }

    public Branch? Children { get; init; }

    public Rival? Rivals { get; init; }

    /// <summary>The edges of the whole structure so far.</summary>
    public int EdgeCount { get; init; }

    /// <summary>No fewer than the edges that the vertices above can still add.</summary>
    public long MostEdgesOutside { get; init; }
}
