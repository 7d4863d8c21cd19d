namespace GraphMining.Graphs;

internal enum NodeKind
{
    Element,
    Attribute,

    /// <summary>The <c>$</c> of a JSON document.</summary>
    Root,
    Member,

    /// <summary>The <c>[]</c> of a top-level or directly nested JSON array.</summary>
    Item,
}

/// <summary>A distinct name in XML or JSON, with all that the read options decide about it.</summary>
internal sealed class TreeName
{
    /// <summary>Dense, in the vocabulary that made it.</summary>
    public required int Id { get; init; }

    public required NodeKind Kind { get; init; }

    /// <summary>With no prefix and no <c>@</c>; for JSON the key, <c>$</c> or <c>[]</c>.</summary>
    public required string LocalName { get; init; }

    /// <summary>Empty for no namespace, and for JSON.</summary>
    public required string NamespaceUri { get; init; }

    /// <summary>The same for all names of this local name in the vocabulary.</summary>
    public required int LocalNameId { get; init; }

    /// <summary>Whether the options tell it from the same local name in another namespace.</summary>
    public required bool IsQualified { get; init; }

    /// <summary>The id of its vertices' label in the vocabulary.</summary>
    public required int Label { get; init; }

    /// <summary>The id of the label of the edge from its parent.</summary>
    public required int EdgeLabel { get; init; }

    public required bool IsExcluded { get; init; }

    public required bool IsRecord { get; init; }

    public required bool KeepsValue { get; init; }
}
