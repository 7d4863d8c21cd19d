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
        Save(GraphSummary.FromGraph(graph, context: context), path, options, context);

    /// <summary>A summary that stands alone names no documents, and may give estimates. The page says so.</summary>
    public static void Save(
        GraphSummary summary, string path, ReportOptions? options = null, RunContext? context = null)
    {
        (options, context) = (options ?? new(), context ?? RunContext.Default);
        MiningOptions search = options.ToSearch();
        if (summary.VertexCount == 0)
        {
            throw GraphMiningException.BadRequest("NothingToReport", "The input has no documents to report on.");
        }

        // With one document a share is left to the search's own rules, which explain what to give instead.
        SupportMeasure? usual = summary.DocumentCount > 1 ? SupportMeasure.Document : null;
        search = search with { SupportMeasure = search.SupportMeasure ?? usual };
        MiningRequest request = RequestRules.Resolve(search, summary);
        Coverage coverage = new ThresholdSearch(summary, search, context).Run(request);
        foreach (string warning in coverage.Warnings)
        {
            context.Warn(warning);
        }

        if (coverage.LimitReason is not null && options.MinimumSupport is not null)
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
