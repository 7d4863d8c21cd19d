using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Drawing;

/// <summary>How many documents hold or lack a structure, and the first of them in rising order.</summary>
internal sealed record DocumentList(int Count, int[] First);

/// <summary>What the page needs of one structure. Making these is most of a report's work, so they are made in parallel.</summary>
internal sealed record ReportEntry(Structure Structure, string Pattern, PanelLayout Layout, string[] Lines)
{
    // Every list is whole up to this many documents. Beyond, whole lists would make the page too large to mail.
    private const int MostDocumentsListedWhole = 1000;
    private const int FirstDocuments = 100;

    /// <summary>Null without the graph.</summary>
    public (DocumentList Holding, DocumentList Lacking)? Documents { get; private init; }

    /// <summary>In the order of their patterns, which settles ties as <c>-Top</c> does.</summary>
    public static ReportEntry[] Of(ReportContent content, RunContext context)
    {
        IReadOnlyList<Structure> structures = content.Coverage.Structures;
        var entries = new ReportEntry[structures.Count];
        var matchers = new Matcher?[context.Threads];
        Workers.For(entries.Length, context, (index, worker) =>
        {
            context.Progress("Writing the report", "Drawing structures and finding their documents", index, entries.Length);
            matchers[worker] ??= content.Summary.Graph is { } graph ? new(graph.WithinDocuments, context.Cancellation) : null;
            entries[index] = Of(structures[index], matchers[worker], context.Cancellation);
        });
        return [.. entries.OrderBy(entry => entry.Pattern, StringComparer.Ordinal)];
    }

    private static ReportEntry Of(Structure structure, Matcher? matcher, CancellationToken cancellation)
    {
        var layout = PanelLayout.Of(PanelMaker.Make(StructureSketch.Of(structure), Picture.DefaultMaximumVertices), cancellation);
        return new ReportEntry(structure, structure.Pattern, layout, SvgFigure.Lines(layout))
        {
            Documents = matcher is null ? null : Split(structure, matcher),
        };
    }

    private static (DocumentList, DocumentList) Split(Structure structure, Matcher matcher)
    {
        int all = matcher.Graph.DocumentCount;
        int listed = all <= MostDocumentsListedWhole ? all : FirstDocuments;
        int[] holders = structure.Graph.In(Alphabet.Of(matcher.Graph)) is { } own && matcher.Match(own) is { } candidates
            ? DocumentSupport.Holders(candidates).ToArray()
            : [];
        IEnumerable<int> others = Enumerable.Range(0, all).Where(document => Array.BinarySearch(holders, document) < 0);
        return (new(holders.Length, [.. holders.Take(listed)]), new(all - holders.Length, [.. others.Take(listed)]));
    }
}
