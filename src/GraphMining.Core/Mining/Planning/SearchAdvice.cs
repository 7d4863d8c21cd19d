using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining;

/// <summary>Words the errors and warnings for a search that gave less than the user asked for.</summary>
internal static class SearchAdvice
{
    /// <summary>
    /// The error that says why a search was cut short and how to narrow it, or null if it was complete.
    /// </summary>
    public static GraphMiningException? ErrorFor(SearchOutcome outcome, MiningOptions options)
    {
        string advice = $"To narrow it, {string.Join(", or ", WaysToNarrow(options))}.";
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
    /// Explains an empty result with a warning, if no structure in this data could reach the threshold.
    /// </summary>
    public static void WarnIfOutOfReach(IMinedData data, MiningRequest request, RunContext context)
    {
        long most = HighestSupport(data, request.Measure);
        if (data.VertexCount > 0 && request.MinimumSupport > most)
        {
            context.Warn(
                $"Nothing in this data can have {request.Measure} support above {Wording.Number(most)}, and "
                + $"-MinimumSupport asks for {Wording.Number(request.MinimumSupport)}.");
        }
    }

    /// <summary>An upper bound on the support of every structure in the data.</summary>
    public static long HighestSupport(IMinedData data, SupportMeasure measure) => measure switch
    {
        SupportMeasure.Document => data.DocumentCount,
        SupportMeasure.EdgeDisjoint => Math.Max(data.EdgeCount, CommonestLabelCount(data)),
        SupportMeasure.Instance => long.MaxValue,
        _ => CommonestLabelCount(data),
    };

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
