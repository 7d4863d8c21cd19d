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

    /// <summary>Warns if the two sides of a contrast key an entry differently, since it then never matches.</summary>
    public static void WarnIfKeysDiffer(IMinedData data, DataGraph? against, RunContext context)
    {
        if (against is not null && (DataLabels.Of(against), GraphSummary.LabelsOf(data)) is var (other, own)
            && (own.HasKeys || other.HasKeys)
            && own.EdgesInto.FirstOrDefault(edges => KeysDiffer(edges, other.EdgesInto[edges.Key])) is { } entry)
        {
            context.Warn(
                $"The data and -Against key '{InvisibleText.Escape(entry.Key)}' differently, so those entries never "
                + "match. Give both as files, with -Keyed.");
        }

        static bool KeysDiffer(IEnumerable<LabelEdge> own, IEnumerable<LabelEdge> other)
        {
            ILookup<string, string> forms = other.ToLookup(edge => edge.Parent, edge => edge.Child.KeyForm);
            return own.GroupBy(edge => edge.Parent, edge => edge.Child.KeyForm)
                .Any(ownForms => forms.Contains(ownForms.Key) && !ownForms.Intersect(forms[ownForms.Key]).Any());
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
