namespace GraphMining.Graphs;

/// <summary>A file, a record, or one graph of a graph file.</summary>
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

    /// <summary>The line that it starts on; 0 where that is unknown.</summary>
    public int Line { get; }

    /// <summary>Whether a Subdue file marked it as a negative example.</summary>
    public bool IsNegative { get; internal init; }

    /// <summary>
    /// Its rank in its file, from 1; 0 where the name says all. Millions of records thus share a name.
    /// </summary>
    internal int Number { get; init; }

    public override string ToString() => Name;
}
