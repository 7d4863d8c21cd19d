namespace GraphMining.Graphs;

/// <summary>The kind of XML or JSON node that a <see cref="TreeName"/> names.</summary>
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

/// <summary>
/// One distinct name of an XML element or attribute, or of a JSON member. It also caches what the read options decide
/// about nodes of that name, so that a reader looks each decision up only once.
/// </summary>
internal sealed class TreeName
{
    /// <summary>The name's index in the vocabulary (the reader's table of names) that created it.</summary>
    public required int Id { get; init; }

    /// <summary>For a name with a key, the id of the same name without it. Siblings are numbered by that one.</summary>
    public required int PlainId { get; init; }

    public required NodeKind Kind { get; init; }

    /// <summary>The XML name without its prefix or <c>@</c>. For JSON it is the key, <c>$</c> or <c>[]</c>.</summary>
    public required string LocalName { get; init; }

    /// <summary>The XML namespace. It is empty for a name without one, and for JSON.</summary>
    public required string NamespaceUri { get; init; }

    /// <summary>An id that all names with this local name share, whatever their namespace.</summary>
    public required int LocalNameId { get; init; }

    /// <summary>Whether the read options distinguish this name from the same local name in another namespace.</summary>
    public required bool IsQualified { get; init; }

    /// <summary>The vocabulary's id of the label that vertices of this name get.</summary>
    public required int Label { get; init; }

    /// <summary>The id of the label on the edge from such a vertex's parent.</summary>
    public required int EdgeLabel { get; init; }

    public required bool IsExcluded { get; init; }

    public required bool IsRecord { get; init; }

    public required bool KeepsValue { get; init; }

    /// <summary>Makes a name for the same nodes of a file, whose vertices get another label.</summary>
    public TreeName Relabelled(int id, int label) => new()
    {
        Id = id,
        PlainId = PlainId,
        Kind = Kind,
        LocalName = LocalName,
        NamespaceUri = NamespaceUri,
        LocalNameId = LocalNameId,
        IsQualified = IsQualified,
        Label = label,
        EdgeLabel = EdgeLabel,
        IsExcluded = IsExcluded,
        IsRecord = IsRecord,
        KeepsValue = KeepsValue,
    };
}
