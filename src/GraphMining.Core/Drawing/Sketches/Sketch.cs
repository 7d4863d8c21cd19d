using GraphMining.Graphs;

namespace GraphMining.Drawing;

/// <summary>The graph that a panel is to show, before it is cut and folded. Its first vertices are its roots.</summary>
internal sealed class Sketch(string title, string subtitle, bool isDirected)
{
    public string Title => title;

    public string Subtitle => subtitle;

    public bool IsDirected => isDirected;

    public List<SketchVertex> Vertices { get; } = [];

    public List<SketchEdge> Edges { get; } = [];

    /// <summary>What the note of a cut calls its vertices.</summary>
    public string Noun { get; init; } = "vertices";

    /// <summary>The vertices that were too far in to be sketched at all.</summary>
    public long OmittedVertices { get; init; }

    /// <summary>Whether its leaves are folded however small it is, as suits leaves that carry figures.</summary>
    public bool AlwaysFolds { get; init; }

    public SketchVertex Add(string label, string detail = "", Weight weight = default, Palette? palette = null)
    {
        Vertices.Add(new SketchVertex(label, detail, weight, palette));
        return Vertices[^1];
    }

    public void Link(SketchVertex source, SketchVertex target, string label, string detail = "")
    {
        bool isNesting = isDirected && label == StandardLabels.LinkTo(target.Label);
        string text = isNesting ? detail : DisplayText.Of(label) + (detail.Length == 0 ? "" : $" ({detail})");
        Join(source, target, text, isNesting);
    }

    /// <summary>Adds an edge whose text is fit to be shown as it is.</summary>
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

/// <summary>How common a vertex of a summary or schema is. A cut keeps the commonest.</summary>
internal readonly record struct Weight(long Documents, long Count);

internal sealed class SketchVertex(string label, string detail, Weight weight, Palette? palette)
{
    public string Label => label;

    public string Detail => detail;

    public Weight Weight => weight;

    /// <summary>Null where the label decides.</summary>
    public Palette? Palette => palette;

    public List<SketchEdge> Edges { get; } = [];

    /// <summary>Its edges to vertices outside the sketch.</summary>
    public int OutsideEdges { get; set; }
}

internal sealed record SketchEdge(SketchVertex Source, SketchVertex Target, string Text, bool IsNesting)
{
    public SketchVertex OtherEnd(SketchVertex end) => end == Source ? Target : Source;
}
