using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Drawing;

/// <summary>
/// Writes a self-contained HTML page for exploring a graph or summary. The page holds all the structures at its lowest
/// threshold, and filters them in the browser to show the result at any higher one.
/// </summary>
public static class StructureReport
{
    /// <summary>
    /// Writes the report for a graph. An existing file is replaced only once the new one is complete.
    /// </summary>
    public static void Save(DataGraph graph, string path, ReportOptions? options = null, RunContext? context = null) =>
        Save(GraphSummary.FromGraph(graph, context: context), path, options, context);

    /// <summary>
    /// Writes the report for a summary. If the summary has no graph, the page names no documents and may show
    /// estimates, and says so.
    /// </summary>
    public static void Save(
        GraphSummary summary, string path, ReportOptions? options = null, RunContext? context = null)
    {
        (options, context) = (options ?? new(), context ?? RunContext.Default);
        MiningOptions search = options.ToSearch();
        if (summary.VertexCount == 0)
        {
            throw GraphMiningException.BadRequest("NothingToReport", "The input has no documents to report on.");
        }

        // With one document the measure is left unset. The search then picks its default, or explains why a percentage
        // cannot be used.
        SupportMeasure? usual = summary.DocumentCount > 1 ? SupportMeasure.Document : null;
        search = search with { SupportMeasure = search.SupportMeasure ?? usual };
        MiningRequest request = RequestRules.Resolve(search, summary);
        Coverage coverage = new ThresholdSearch(summary, search, context).Run(request);
        foreach (string warning in coverage.Warnings)
        {
            context.Warn(warning);
        }

        if (coverage is { LimitReason: not null, Structures: [] })
        {
            context.Warn(
                $"The report has the summary but no structures, because {coverage.LimitReason}. Set -MaximumEdges or "
                + "-Keep Closed, or raise -MaximumResult or -TimeLimit.");
        }
        else if (coverage.LimitReason is not null && options.MinimumSupport is not null)
        {
            context.Warn(
                $"The report starts at threshold {Wording.Number(coverage.Threshold)}, not {options.MinimumSupport}: "
                + $"{coverage.LimitReason}. -MaximumResult and -TimeLimit raise its limits.");
        }

        summary.CountsOf(context);
        var content = new ReportContent(summary, options, request, coverage);
        string page = ReportPage.Fill(content, ReportData.Pack(content, context));
        AtomicFile.WriteText(path, text => text.Write(page));
    }
}
