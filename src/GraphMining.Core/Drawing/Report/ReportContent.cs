using GraphMining.Mining;
using GraphMining.Summaries;

namespace GraphMining.Drawing;

/// <summary>
/// The data of a report, and the notes that tell the reader what it covers and which figures are estimates.
/// </summary>
internal sealed record ReportContent(
    GraphSummary Summary, DocumentReview Review, ReportOptions Options, MiningRequest Request, Coverage Coverage)
{
    public string Title => DisplayText.Of(Options.Title is [_, ..] ? Options.Title : DefaultTitle(), longest: 200);

    public IEnumerable<(long Count, string Singular, string Plural)> Totals() =>
    [
        (Summary.DocumentCount, "document", "documents"),
        (Summary.VertexCount, "vertex", "vertices"),
        (Summary.EdgeCount, "edge", "edges"),
        (Summary.Vertices.Count, "label", "labels"),
    ];

    public string CoverageNote()
    {
        string kind = (Request.Keep == KeepRule.Closed ? "closed" : "frequent") + " structure";
        string limits = Options.MaximumEdges is { } most ? $" of up to {Wording.Count(most, "edge")}" : "";
        string lowest = Wording.Number(Coverage.Threshold);
        return $"Covers thresholds of {lowest} and up: {Wording.Count(Coverage.Structures.Count, kind)}{limits}, "
            + $"by {Request.Measure} support. "
            + (Coverage.LimitReason is null ? "" : $"It goes no lower, because {Coverage.LimitReason}. ")
            + (EstimateNote().Length == 0 ? "Every figure is exact." : "");
    }

    /// <summary>
    /// Explains the estimates if there are any. Otherwise it returns the search's warnings, which are usually none.
    /// </summary>
    public string EstimateNote()
    {
        int estimates = Coverage.Structures.Count(structure => !structure.IsExact);
        string kind = Options.Estimate || Summary.Graph is null
            ? "upper bounds from the summary, so such a structure may be rarer, or may not occur at all"
            : "lower bounds, where the work budget for disjoint instances ran out";
        return estimates == 0
            ? string.Join(" ", Coverage.Warnings)
            : $"{Wording.Number(estimates)} of the {Wording.Number(Coverage.Structures.Count)} supports are estimates, "
                + $"marked ≈. They are {kind}. The totals and the summary are exact.";
    }

    private string DefaultTitle()
    {
        string[] files = [.. Summary.Graph?.Documents.Select(document => document.Path ?? "").Distinct() ?? []];
        string source = files is [var only] ? only
            : files.Select(file => FilePaths.Split(file).Folder).Distinct().ToArray() is [var folder] ? folder
            : "";
        return FilePaths.Split(source).Name is [_, ..] name ? $"Report on {name}" : "Structure report";
    }
}
