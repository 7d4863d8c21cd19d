using GraphMining.Structures;

namespace GraphMining.Drawing;

/// <summary>What the page needs of one structure. Making these is most of a report's work.</summary>
internal sealed record ReportEntry(Structure Structure, StructureOutline Outline, PanelLayout Layout)
{
    public string Pattern { get; } = PatternWriter.Write(Outline);

    public string[] Lines { get; } = SvgFigure.Lines(Layout);

    /// <summary>Null without the graph.</summary>
    public (DocumentList Holding, DocumentList Lacking)? Documents { get; private init; }

    /// <summary>In the order of their patterns, which settles ties as <c>-Top</c> does.</summary>
    public static ReportEntry[] Of(ReportContent content, RunContext context)
    {
        var entries = new ReportEntry[content.Coverage.Structures.Count];
        DocumentFinder? finder = content.Summary.Graph is { } graph ? new(graph, context) : null;
        Workers.For(entries.Length, context, (index, _) =>
        {
            context.Progress("Writing the report", "Drawing structures", index, entries.Length);
            Structure structure = content.Coverage.Structures[index];
            Panel panel = PanelMaker.Make(StructureSketch.Of(structure), Picture.DefaultMaximumVertices);
            var layout = PanelLayout.Of(panel, context.Cancellation);
            entries[index] = new ReportEntry(structure, StructureOutline.Of(structure.Graph), layout)
            {
                Documents = finder?.Split(structure),
            };
        });
        return [.. entries.OrderBy(entry => entry.Pattern, StringComparer.Ordinal)];
    }
}
