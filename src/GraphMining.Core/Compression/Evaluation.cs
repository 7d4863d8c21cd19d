namespace GraphMining.Mining.Subdue;

/// <summary>How a structure is valued.</summary>
public enum Evaluation
{
    /// <summary>The graph's bits, over the bits of the structure and of the graph compressed by it.</summary>
    DescriptionLength,

    /// <summary>The same ratio, in vertices plus edges.</summary>
    Size,

    /// <summary>The share of all examples that are positive and hold the structure, or negative and do not.</summary>
    SetCover,
}
