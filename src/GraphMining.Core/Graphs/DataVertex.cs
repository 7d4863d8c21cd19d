namespace GraphMining.Graphs;

/// <summary>A vertex of a <see cref="DataGraph"/>, as <see cref="DataGraph.ToQuikGraph"/> gives it.</summary>
public sealed class DataVertex
{
    internal DataVertex(int id, string label, GraphDocument document, int line) =>
        (Id, Label, Document, Line) = (id, label, document, line);

    /// <summary>The vertex's number, counted from 0 across all documents.</summary>
    public int Id { get; }

    public string Label { get; }

    public GraphDocument Document { get; }

    /// <summary>The line of the file that the vertex was read from, or 0 if that is unknown.</summary>
    public int Line { get; }

    public override string ToString() => Label;
}
