using GraphMining.Structures;

namespace GraphMining.Drawing;

/// <summary>A structure's drawing, as lines of SVG.</summary>
internal sealed record Figure(double Width, double Height, bool IsNetwork, string? Note, string? Cut, string[] Lines);

/// <summary>
/// The pattern, drawing and documents of one structure in a report. Making these is most of a report's work.
/// </summary>
internal sealed class ReportEntry(Structure structure, StructureOutline outline, PanelLayout layout)
{
    public Structure Structure => structure;

    public StructureOutline Outline { get; } = outline;

    public string Pattern { get; } = PatternWriter.Write(outline);

    // Only the SVG is kept. Holding on to thousands of layouts would make garbage collection most of the work.
    public Figure Figure { get; } = new(
        layout.Width, layout.Height, layout.Panel.IsNetwork, layout.Panel.Note, layout.Panel.Cut,
        SvgFigure.Lines(layout));

    /// <summary>
    /// The documents that hold and lack the structure, or null if the report is made from a summary alone.
    /// </summary>
    public (DocumentList Holding, DocumentList Lacking)? Documents { get; private init; }

    /// <summary>
    /// Makes the entries, sorted by pattern, so that the page breaks ties in the same way as <c>-Top</c>.
    /// </summary>
    public static ReportEntry[] Of(ReportContent content, RunContext context)
    {
        var (entries, boxes) = (new ReportEntry[content.Coverage.Structures.Count], new MeasuredBoxCache());
        DocumentFinder? finder = content.Summary.Graph is { } graph ? new(graph, context) : null;
        Workers.For(entries.Length, context, (index, _) =>
        {
            context.Progress("Writing the report", "Drawing structures", index, entries.Length);
            Structure structure = content.Coverage.Structures[index];
            StructureOutline outline = structure.Graph.KeepOutline(context.Cancellation);
            Panel panel = PanelMaker.Make(StructureSketch.Of(structure), Picture.DefaultMaximumVertices);
            var layout = PanelLayout.Of(panel, boxes, context.Cancellation);
            entries[index] = new ReportEntry(structure, outline, layout)
            {
                Documents = finder?.Split(structure),
            };
        });
        return [.. entries.OrderBy(entry => entry.Pattern, StringComparer.Ordinal)];
    }
}
