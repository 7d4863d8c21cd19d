namespace GraphMining.Mining.Subdue;

/// <summary>The formula that gives a structure its value.</summary>
public enum Evaluation
{
    /// <summary>The graph's bits, divided by the bits of the structure plus those of the compressed graph.</summary>
    DescriptionLength = 0,

    /// <summary>The same ratio, counted in vertices plus edges instead of bits.</summary>
    Size,

    /// <summary>The share of all examples that are positive and hold the structure, or negative and do not.</summary>
    SetCover,
}
