namespace GraphMining.Formats;

/// <summary>What an attribute's type in the DTD means for the graph.</summary>
internal enum AttributeRole
{
    Plain,
    Id,
    Reference,
}

/// <param name="Name">The attribute's name, with its prefix.</param>
/// <param name="Role">Whether the attribute is an id, a reference or neither.</param>
/// <param name="Default">The value for an element that leaves the attribute out, or null.</param>
internal sealed record DtdAttribute(string Name, AttributeRole Role, string? Default);

/// <summary>The parts of a DTD that affect a graph: entities, default attributes, ids and references.</summary>
internal sealed class Dtd
{
    public static Dtd None { get; } = new();

    /// <summary>
    /// The replacement text of each general entity. It is null for an external entity, which is never opened.
    /// </summary>
    public Dictionary<string, string?> Entities { get; } = new(StringComparer.Ordinal);

    /// <summary>The attributes that have a role or a default, by the element's name with its prefix.</summary>
    public Dictionary<string, List<DtdAttribute>> Attributes { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// The namespace URI of each prefix that the DTD declares through a default <c>xmlns</c> attribute.
    /// </summary>
    public Dictionary<string, string> Namespaces { get; } = new(StringComparer.Ordinal);

    /// <summary>The files that the DTD names but that were not read.</summary>
    public List<string> Skipped { get; } = [];

    public bool HasReferences { get; set; }

    /// <summary>Whether a declaration could not be understood, and was passed over.</summary>
    public bool IsFaulty { get; set; }
}
