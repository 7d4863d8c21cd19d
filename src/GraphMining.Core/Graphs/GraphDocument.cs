namespace GraphMining.Graphs;

/// <summary>
/// One document of a <see cref="DataGraph"/>: a file, a record in a file, or one graph of a graph file.
/// </summary>
public sealed class GraphDocument
{
    private readonly string _name;

    internal GraphDocument(string name, string? path = null, int line = 0)
    {
        _name = name;
        Path = path;
        Line = line;
    }

    /// <summary>What messages and results call this document: <c>web.config</c>, or <c>log.jsonl#7</c>.</summary>
    public string Name => Number == 0 ? _name : $"{_name}#{Number}";

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path { get; }

    /// <summary>The line that the document starts on, or 0 if that is unknown.</summary>
    public int Line { get; }

    /// <summary>Whether a Subdue file marked it as a negative example.</summary>
    public bool IsNegative { get; internal init; }

    /// <summary>
    /// The class that its file puts it in, or null if the file gives none. Subdue's <c>XP</c> and <c>XN</c> give
    /// <c>positive</c> and <c>negative</c>.
    /// </summary>
    public string? Class { get; internal init; }

    /// <summary>
    /// The document's number within its file, counted from 1, or 0 if the name needs no number. It is kept apart from
    /// the name so that millions of records can share one string.
    /// </summary>
    internal int Number { get; init; }

    public override string ToString() => Name;
}
