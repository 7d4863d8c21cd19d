using System.Text;

namespace GraphMining.Formats;

/// <summary>The formats that can be read.</summary>
public enum InputFormat
{
    /// <summary>The format is detected from the content.</summary>
    Auto,
    Xml,
    Json,
    JsonLines,
    Oem,
    GSpan,
    Subdue,
    GraphML,
    Yaml,

    /// <summary>What PowerShell's <c>Export-Clixml</c> writes.</summary>
    Clixml,

    /// <summary>A data set of the TUDataset collection: <c>NAME_A.txt</c> and the files beside it.</summary>
    Tu,

    /// <summary>An SD file or a molfile, in version V2000.</summary>
    Sdf,

    /// <summary>A table with one edge in each row. It is never detected.</summary>
    EdgeList,
}

/// <summary>Whether XML namespaces are part of labels.</summary>
public enum NamespaceMode
{
    /// <summary>Labels are local names.</summary>
    Ignore,

    /// <summary>Labels are <c>{uri}local</c>.</summary>
    Qualified,
}

/// <summary>
/// Which labels are all replaced by <c>_</c>, so that only the connections between vertices are mined.
/// </summary>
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

    /// <summary>The encoding of the files. If it is null, it is detected. A byte-order mark always wins.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>
    /// The names of records. Each outermost element or member with such a name becomes a document, and everything
    /// outside the records is dropped.
    /// </summary>
    public IReadOnlyList<string> RecordElement { get; init; } = [];

    /// <summary>The elements, attributes (<c>@name</c>) and members whose text becomes a vertex.</summary>
    public IReadOnlyList<string> IncludeValue { get; init; } = [];

    /// <summary>The labels of the vertices to drop. Whatever is nested in such a vertex is dropped too.</summary>
    public IReadOnlyList<string> ExcludeLabel { get; init; } = [];

    public NamespaceMode Namespace { get; init; }

    public IgnoredLabels IgnoreLabel { get; init; }

    /// <summary>Whether edges are directed. If it is null, each file's format decides.</summary>
    public bool? IsDirected { get; init; }

    /// <summary>XML attributes that hold an id, besides <c>xml:id</c> and those that a DTD declares.</summary>
    public IReadOnlyList<string> IdAttribute { get; init; } = [];

    /// <summary>XML attributes that refer to ids, besides those that a DTD declares.</summary>
    public IReadOnlyList<string> ReferenceAttribute { get; init; } = [];

    /// <summary>Keeps every XML reference as a plain attribute.</summary>
    public bool NoReference { get; init; }

    /// <summary>The data field of an SD file that gives each molecule's class.</summary>
    public string? ClassField { get; init; }

    /// <summary>The GraphML attribute that labels vertices. If it is null, the usual names are tried.</summary>
    public string? VertexLabel { get; init; }

    /// <summary>The GraphML attribute or edge list column that labels edges. If null, usual names are tried.</summary>
    public string? EdgeLabel { get; init; }

    /// <summary>
    /// Makes a sink that stands before one that builds a graph or a summary, and changes the documents on their way.
    /// This is how keys get into labels. Inputs that are graphs already do not pass through it.
    /// </summary>
    internal Func<TreeSink, TreeSink>? Relabel { get; init; }
}
