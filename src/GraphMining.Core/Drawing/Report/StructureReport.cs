using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Drawing;

/// <summary>
/// One self-contained HTML page to explore a graph or summary. It holds all the structures at its lowest threshold, so
/// the answer at any higher one is a filter of them, which the page applies by itself.
/// </summary>
public static class StructureReport
{
    /// <summary>Replaces the file only once the new one is whole.</summary>
    public static void Save(DataGraph graph, string path, ReportOptions? options = null, RunContext? context = null) =>
        Save(GraphSummary.FromGraph(graph, level: 0, context), graph, path, options ?? new(), context ?? RunContext.Default);

    /// <summary>A summary that stands alone names no documents, and may give estimates. The page says so.</summary>
    public static void Save(GraphSummary summary, string path, ReportOptions? options = null, RunContext? context = null) =>
        Save(summary, summary, path, options ?? new(), context ?? RunContext.Default);

    private static void Save(GraphSummary summary, IMinedData data, string path, ReportOptions options, RunContext context)
    {
        MiningOptions search = options.ToSearch();
        if (data.VertexCount == 0)
        {
            throw GraphMiningException.BadRequest("NothingToReport", "The input has no documents to report on.");
        }

        search = search with
        {
            SupportMeasure = search.SupportMeasure
                ?? (data.DocumentCount > 1 ? SupportMeasure.Document
                : search.MinimumSupport is { IsShare: true } ? null
                : SupportMeasure.MinimumImage),
        };
        MiningRequest request = RequestRules.Settle(search, data);
        Coverage coverage = new ThresholdSearch(data, search, context).Run(request);
        foreach (string warning in coverage.Warnings)
        {
            context.Warn(warning);
        }

        if (coverage.Obstacle is not null && options.MinimumSupport is not null)
        {
            context.Warn(
                $"The report starts at threshold {Wording.Number(coverage.Threshold)}, not {options.MinimumSupport}: "
                + $"{coverage.Obstacle}. -MaximumResult and -TimeLimit raise its limits.");
        }

        summary.CountsOf(context);
        var content = new ReportContent(summary, options, request, coverage);
        string page = ReportPage.Fill(content, ReportData.Pack(content, context));
        AtomicFile.WriteText(path, text => text.Write(page));
    }
}
