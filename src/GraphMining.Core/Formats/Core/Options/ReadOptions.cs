using System.Text;

namespace GraphMining.Formats;

public enum InputFormat
{
    /// <summary>Found from the content.</summary>
    Auto,
    Xml,
    Json,
    JsonLines,
    Oem,
    GSpan,
    Subdue,
    GraphML,
}

public enum NamespaceMode
{
    /// <summary>Labels are local names.</summary>
    Ignore,

    /// <summary>Labels are <c>{uri}local</c>.</summary>
    Qualified,
}

/// <summary>The labels that all become <c>_</c>, so that topology alone is mined.</summary>
[Flags]
public enum IgnoredLabels
{
    None = 0,
    Vertex = 1,
    Edge = 2,
}

/// <summary>How inputs become a graph. Names are case-sensitive and may hold wildcards.</summary>
public sealed record ReadOptions
{
    internal static ReadOptions Default { get; } = new();

    public InputFormat Format { get; init; }

    /// <summary>Overrides what is found from the bytes.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Each outermost element or member of such a name is a document, and the rest is dropped.</summary>
    public IReadOnlyList<string> RecordElement { get; init; } = [];

    /// <summary>The elements, attributes (<c>@name</c>) and members whose text becomes a vertex.</summary>
    public IReadOnlyList<string> IncludeValue { get; init; } = [];

    /// <summary>The vertices to drop, with all that is nested in them.</summary>
    public IReadOnlyList<string> ExcludeLabel { get; init; } = [];

    public NamespaceMode Namespace { get; init; }

    public IgnoredLabels IgnoreLabel { get; init; }

    /// <summary>Null leaves it to the format.</summary>
    public bool? IsDirected { get; init; }

    /// <summary>XML attributes that hold an id, besides <c>xml:id</c> and those that a DTD declares.</summary>
    public IReadOnlyList<string> IdAttribute { get; init; } = [];

    /// <summary>XML attributes that refer to ids, besides those that a DTD declares.</summary>
    public IReadOnlyList<string> ReferenceAttribute { get; init; } = [];

    /// <summary>Keeps every XML reference as a plain attribute.</summary>
    public bool NoReference { get; init; }
}
