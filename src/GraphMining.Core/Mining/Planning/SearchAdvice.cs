using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining;

/// <summary>Words the errors and warnings for a search that gave less than the user asked for.</summary>
internal static class SearchAdvice
{
    /// <summary>
    /// The error that says why a search was cut short and how to narrow it, or null if it was complete.
    /// <paramref name="lacksKeys"/> says that the data has values but no keys, which is the usual cause.
    /// </summary>
    public static GraphMiningException? ErrorFor(SearchOutcome outcome, MiningOptions options, bool lacksKeys = false)
    {
        string keys = lacksKeys ? "Entries of one name multiply the structures: read the files with -Keyed. " : "";
        string advice = $"{keys}To narrow it, {string.Join(", or ", WaysToNarrow(options))}.";
        string loss = options is { IsExhaustive: true, Top: not null }
            ? "the best structures may be missing"
            : "structures may be missing";
        return outcome switch
        {
            SearchOutcome.ResultLimit => new(
                "MaximumResultReached", ErrorKind.LimitExceeded,
                $"The search stopped at {Wording.Count(options.MaximumResult, "structure")}, and there are more. "
                + $"{advice} -MaximumResult 0 lifts the cap."),
            SearchOutcome.TimeLimit => new(
                "TimeLimitReached", ErrorKind.LimitExceeded,
                $"The search stopped at its time limit of {options.TimeLimit}, so {loss}. {advice}"),
            _ => null,
        };
    }

    /// <summary>
    /// Explains an empty result with a warning, if the options left the search no chance. If it could have found
    /// something, the empty result is the answer and needs none.
    /// </summary>
    public static void ExplainEmptyResult(
        IMinedData data, MiningOptions options, MiningRequest request, RunContext context)
    {
        if (data.VertexCount == 0)
        {
            return;
        }

        long most = HighestSupport(data, request.Measure);
        string least = Wording.Number(request.MinimumSupport);
        if (request.MinimumSupport > most)
        {
            context.Warn(
                $"Nothing in this data can have {request.Measure} support above {Wording.Number(most)}, and "
                + $"-MinimumSupport asks for {least}.");
        }
        else if (options.MaximumSupport?.AsMaximum(data, request.Measure) is { } limit
            && limit < request.MinimumSupport)
        {
            context.Warn($"No support is both at least {least} (-MinimumSupport) and at most {Wording.Number(limit)} "
                + "(-MaximumSupport).");
        }
        else if (MostEdges(data) is var edges && request.MinimumEdges > edges)
        {
            context.Warn(edges == 0
                ? "The data has no edges. -MinimumEdges 0 gives single vertices."
                : $"No structure in this data can have more than {Wording.Count(edges, "edge")}, and -MinimumEdges "
                    + $"asks for {Wording.Number(request.MinimumEdges)}.");
        }
        else if (options is { MinimumEdges: > 1, MaximumRepeat: null, Against: null } && request.MaximumRepeat == 1)
        {
            context.Warn($"No structure with at least {Wording.Count(request.MinimumEdges, "edge")} was found. Those "
                + "that repeat a label under one vertex were not sought: -MaximumRepeat allows them.");
        }
    }

    /// <summary>An upper bound on the number of edges of every structure in the data.</summary>
    public static long MostEdges(IMinedData data)
    {
        if (data.Graph is not { DocumentCount: > 1 } graph || graph.WithinDocuments.EdgeCount < graph.EdgeCount)
        {
            return data.EdgeCount;
        }

        (int[] firstVertex, int[] firstEdge) = (graph.Arrays.DocumentStart, graph.Arrays.EdgeStart);
        return firstVertex.Zip(firstVertex.Skip(1), (start, end) => firstEdge[end] - firstEdge[start]).Max();
    }

    /// <summary>An upper bound on the support of every structure in the data.</summary>
    public static long HighestSupport(IMinedData data, SupportMeasure measure) => measure switch
    {
        SupportMeasure.Document => data.DocumentCount,
        SupportMeasure.EdgeDisjoint => Math.Max(data.EdgeCount, CommonestLabelCount(data)),
        SupportMeasure.Instance => long.MaxValue,
        _ => CommonestLabelCount(data),
    };

    /// <summary>Warns if the two sides of a contrast were read so differently that parts of them never match.</summary>
    public static void WarnIfReadDifferently(IMinedData data, DataGraph? against, RunContext context)
    {
        if (against is null)
        {
            return;
        }

        (DataLabels own, DataLabels other) = (GraphSummary.LabelsOf(data), DataLabels.Of(against));
        if (own.EntryKeyedDifferentlyIn(other) is { } entry)
        {
            context.Warn(
                $"The data and -Against key '{InvisibleText.Escape(entry)}' differently, so those entries never "
                + "match. Give both as files, with -Keyed.");
        }
        else if (own.HasValuesUnreadIn(other))
        {
            context.Warn("The data has values and -Against has none, so it rules out no structure with a value. Read "
                + "both with the same -IncludeValue.");
        }
    }

    private static IEnumerable<string> WaysToNarrow(MiningOptions options)
    {
        yield return options.MinimumSupport is null ? "give a -MinimumSupport" : "raise -MinimumSupport";
        yield return options.MaximumEdges is null ? "set -MaximumEdges" : "lower -MaximumEdges";
        if (options.Top > 1)
        {
            yield return "lower -Top";
        }

        // Without -Keep, the default may be Closed already, so Closed is only suggested after -Keep All.
        if (options is { MinimumSupport: not null, Keep: not KeepRule.Maximal })
        {
            yield return options.Keep == KeepRule.All ? "use -Keep Closed or Maximal" : "use -Keep Maximal";
        }
    }

    private static long CommonestLabelCount(IMinedData data)
    {
        if (data.Graph is not { } graph)
        {
            return ((GraphSummary)data).Vertices.Select(vertex => vertex.Count).DefaultIfEmpty().Max();
        }

        var counts = new int[graph.VertexLabels.Count];
        foreach (int label in graph.Arrays.VertexLabel)
        {
            counts[label]++;
        }

        return counts.DefaultIfEmpty().Max();
    }
}
