namespace GraphMining.Formats;

internal enum AttributeRole
{
    Plain,
    Id,
    Reference,
}

/// <param name="Name">As written, with its prefix.</param>
/// <param name="Role">What its type makes of it.</param>
/// <param name="Default">The value that it has where it is left out, if any.</param>
internal sealed record DtdAttribute(string Name, AttributeRole Role, string? Default);

/// <summary>The parts of a DTD that bear on a graph: entities, default attributes, ids and references.</summary>
internal sealed class Dtd
{
    public static Dtd None { get; } = new();

    /// <summary>Each general entity's replacement text; null for an external one, which is never opened.</summary>
    public Dictionary<string, string?> Entities { get; } = new(StringComparer.Ordinal);

    /// <summary>By element, as written: the attributes that have a role or a default.</summary>
    public Dictionary<string, List<DtdAttribute>> Attributes { get; } = new(StringComparer.Ordinal);

    /// <summary>The URIs that default <c>xmlns</c> attributes give their prefixes.</summary>
    public Dictionary<string, string> Namespaces { get; } = new(StringComparer.Ordinal);

    /// <summary>The files that it names and that were not read.</summary>
    public List<string> Skipped { get; } = [];

    public bool HasReferences { get; set; }

    /// <summary>Whether a declaration could not be understood, and was passed over.</summary>
    public bool IsFaulty { get; set; }
}
