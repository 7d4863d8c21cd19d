namespace GraphMining.Graphs;

/// <summary>A file, a record, or one graph of a graph file.</summary>
public sealed class GraphDocument
{
    internal GraphDocument(string name, string? path = null, int line = 0)
    {
        Name = name;
        Path = path;
        Line = line;
    }

    /// <summary>What messages and results call this document.</summary>
    public string Name { get; }

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path { get; }

    /// <summary>The line that it starts on; 0 where that is unknown.</summary>
    public int Line { get; }

    /// <summary>Whether a Subdue file marked it as a negative example.</summary>
    public bool IsNegative { get; internal init; }

    public override string ToString() => Name;
}
