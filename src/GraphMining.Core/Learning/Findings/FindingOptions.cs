using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>What <see cref="OddDocuments"/> looks for, and how much it reports.</summary>
public sealed record FindingOptions
{
    public ValueOptions Values { get; init; } = ValueOptions.Default;

    /// <summary>The rules to check. If it is null, the documents are judged against each other.</summary>
    public IReadOnlyList<StructureRule>? Rules { get; init; }

    /// <summary>The most findings to return.</summary>
    public int? Top { get; init; }

    /// <summary>Whether the weak findings are returned too.</summary>
    public bool All { get; init; }
}
