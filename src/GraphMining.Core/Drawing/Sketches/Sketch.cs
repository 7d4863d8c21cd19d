using GraphMining.Graphs;

namespace GraphMining.Drawing;

/// <summary>
/// The labelled graph that a panel will show, before it is folded and cut. Structures, graphs, summaries and schemas
/// are all turned into this form. The first vertex of each connected component becomes its root.
/// </summary>
internal sealed class Sketch(string title, string subtitle, bool isDirected)
{
    public string Title => title;

    public string Subtitle => subtitle;

    public bool IsDirected => isDirected;

    public List<SketchVertex> Vertices { get; } = [];

    public List<SketchEdge> Edges { get; } = [];

    /// <summary>The word for its vertices in the note about a cut, such as <c>fields</c>.</summary>
    public string Noun { get; init; } = "vertices";

    /// <summary>The number of vertices that were left out of the sketch because the document is too large.</summary>
    public long OmittedVertices { get; init; }

    /// <summary>
    /// Whether its leaves are folded even if it is small. Leaves that carry counts are easier to read as rows.
    /// </summary>
    public bool AlwaysFolds { get; init; }

    public SketchVertex Add(string label, string detail = "", Weight weight = default, Palette? palette = null)
    {
        Vertices.Add(new SketchVertex(label, detail, weight, palette));
        return Vertices[^1];
    }

    /// <summary>Adds an edge with a label from the data. A nesting edge is drawn without its label.</summary>
    public void Link(SketchVertex source, SketchVertex target, string label, string detail = "")
    {
        bool isNesting = isDirected && StandardLabels.IsNesting(label, target.Label);
        if (isNesting && label != StandardLabels.LinkTo(target.Label))
        {
            target.Palette ??= Palette.Element;
        }

        string text = isNesting ? detail : DisplayText.Of(label) + (detail.Length == 0 ? "" : $" ({detail})");
        Join(source, target, text, isNesting);
    }

    /// <summary>Adds an edge whose text is already formatted for display.</summary>
    public void Join(SketchVertex source, SketchVertex target, string text, bool isNesting = false)
    {
        var edge = new SketchEdge(source, target, text, isNesting);
        Edges.Add(edge);
        source.Edges.Add(edge);
        if (target != source)
        {
            target.Edges.Add(edge);
        }
    }

    public void Nest(SketchVertex parent, SketchVertex child) =>
        Link(parent, child, StandardLabels.LinkTo(child.Label));
}

/// <summary>How common a vertex of a summary or schema is. A cut keeps the most common vertices.</summary>
internal readonly record struct Weight(long Documents, long Count);

internal sealed class SketchVertex(string label, string detail, Weight weight, Palette? palette)
{
    public string Label => label;

    public string Detail => detail;

    public Weight Weight => weight;

    /// <summary>The vertex's colours, or null if they follow from its label.</summary>
    public Palette? Palette { get; set; } = palette;

    /// <summary>The lines that say why it is marked. A vertex that has some is always drawn as a box.</summary>
    public IReadOnlyList<Row> Notes { get; set; } = [];

    public List<SketchEdge> Edges { get; } = [];

    /// <summary>The number of its edges that lead to vertices outside the sketch.</summary>
    public int OutsideEdges { get; set; }
}

internal sealed record SketchEdge(SketchVertex Source, SketchVertex Target, string Text, bool IsNesting)
{
    public SketchVertex OtherEnd(SketchVertex end) => end == Source ? Target : Source;
}
