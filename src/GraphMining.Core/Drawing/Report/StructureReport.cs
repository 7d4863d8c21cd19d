using System.Collections.Concurrent;
using System.Diagnostics;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Values;

namespace GraphMining.Drawing;

/// <summary>
/// Writes a self-contained HTML page with the odd documents, the kinds, and an explorer of frequent structures. The
/// page holds all the structures at its lowest threshold, and filters them in the browser for any higher one.
/// </summary>
public static class StructureReport
{
    /// <summary>Writes the report for files, folders, archives and objects.</summary>
    public static void SaveFromInputs(
        IEnumerable<DataInput> inputs, string path, ReportOptions? options = null, RunContext? context = null)
    {
        (options, context) = (options ?? new(), context ?? RunContext.Default);
        options.ToSearch();
        List<DataInput> all = [.. inputs];
        ValueOptions values = options.Values with { ShowSecret = false };
        var errors = new ConcurrentQueue<string>();
        DataGraph graph = GraphReader.Read(all, GraphOptions(all, values, options.Keyed, context), context with
        {
            OnError = error =>
            {
                errors.Enqueue(error.Message);
                context.Error(error);
            },
        });
        RefuseEmpty(graph);

        // The review may take two thirds of the time. The search for structures gets the rest.
        var clock = Stopwatch.StartNew();
        var third = TimeSpan.FromTicks(options.TimeLimit.Ticks / 3);
        var review = DocumentReview.Of(all, graph, values, options.TimeLimit - third, context);
        review.ReadErrors = [.. errors.OrderBy(message => message, StringComparer.Ordinal)];
        var left = TimeSpan.FromTicks(Math.Max(third.Ticks, (options.TimeLimit - clock.Elapsed).Ticks));
        Save(GraphSummary.FromGraph(graph, context: context), review, path, options with { TimeLimit = left }, context);
    }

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
        GraphSummary summary, string path, ReportOptions? options = null, RunContext? context = null) =>
        Save(summary, DocumentReview.OfMinedData(summary), path, options ?? new(), context ?? RunContext.Default);

    // Only the keyed reading masks secrets, so it is also used, with no keys, when values become labels.
    private static ReadOptions GraphOptions(
        List<DataInput> inputs, ValueOptions values, bool isKeyed, RunContext context)
    {
        if (!isKeyed && values.Reading.IncludeValue.Count == 0)
        {
            return values.Reading;
        }

        ValueOptions keying = (isKeyed ? values : values with { NoKey = true, KeyName = [] }) with { IgnorePath = [] };
        return !isKeyed && KeyedReading.ConflictIn(keying) is { } conflict
            ? throw GraphMiningException.BadRequest(
                "KeyedConflict", $"To mask secrets, a report reads -IncludeValue as -Keyed does. {conflict}")
            : KeyedReading.Prepare(inputs, keying, context: context);
    }

    private static void RefuseEmpty(IMinedData data)
    {
        if (data.VertexCount == 0)
        {
            throw GraphMiningException.BadRequest("NothingToReport", "The input has no documents to report on.");
        }
    }

    private static void Save(
        GraphSummary summary, DocumentReview review, string path, ReportOptions options, RunContext context)
    {
        MiningOptions search = options.ToSearch();
        RefuseEmpty(summary);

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
        if (review.IsOfMinedData && GraphSummary.LabelsOf(summary) is { HasValues: true, HasKeys: false })
        {
            context.Warn(
                "The report shows the values in this data as they were read, secrets too unless -Keyed masked them. "
                + "Given the files and -IncludeValue, it masks secrets itself.");
        }

        var content = new ReportContent(summary, review, options, request, coverage);
        string page = ReportPage.Fill(content, ReportData.Pack(content, context), context.Cancellation);
        AtomicFile.WriteText(path, text => text.Write(page));
    }
}
