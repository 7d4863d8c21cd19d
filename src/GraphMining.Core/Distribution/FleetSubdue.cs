using GraphMining.Compression;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Subdue on many machines, in two rounds. First each machine searches its own graphs and proposes its best structures.
/// Then every machine compresses its graphs by every proposal. The counts are added up before the formula is applied,
/// so each value is that of the whole data. A structure that is among the best on no machine is missed.
/// </summary>
internal static class FleetSubdue
{
    /// <summary>
    /// The best structure overall is often only a runner-up on each machine, so each proposes some more.
    /// </summary>
    private const int ExtraProposals = 7;

    /// <summary>The rest of a machine's time is for reading its files and answering with the best so far.</summary>
    private const double SearchShareOfTimeLimit = 0.7;

    public static List<CompressingStructure> Find(Fleet machines, SubdueOptions options, RunContext context)
    {
        options.Validate();
        return machines.WithMergedSummary(level: 0, context, summary => Find(machines, summary, options, context))
            ?? [];
    }

    private static List<CompressingStructure> Find(
        Fleet machines, GraphSummary summary, SubdueOptions options, RunContext context)
    {
        SubdueOptions searching = options with
        {
            Top = (int)Math.Min(int.MaxValue, (long)options.Top + ExtraProposals),
            TimeLimit = options.TimeLimit is { } limit ? new((long)(limit.Ticks * SearchShareOfTimeLimit)) : null,
        };
        List<Proposal> proposals = machines.Round(
            "Searching", shard => shard.ProposeCompressing(searching, context), answer => answer.Totals, context);
        Structure[] proposed =
        [
            .. proposals.SelectMany(proposal => proposal.Patterns ?? []).Distinct()
                .OrderBy(pattern => pattern, StringComparer.Ordinal).Select(Structure.Parse),
        ];
        if (proposed.Length == 0)
        {
            context.Warn("No structure within the limits repeats on any one machine.");
            return [];
        }

        List<Contracting> answers = machines.Round(
            $"Evaluating {Wording.Count(proposed.Length, "structure")}",
            shard => shard.Contract(proposed, options, context), answer => answer.Totals, context);
        (MatrixCounts positives, MatrixCounts negatives, _, _) = Sum(answer => answer.Before);
        Alphabet alphabet = summary.CountsOf(context).Alphabet;
        var formula = new Formula(
            options.Evaluation, new(positives.Counts, positives.Documents), new(negatives.Counts, negatives.Documents),
            Examples.CountLabels(alphabet));
        return [.. proposed.Select(Rate).OrderByDescending(structure => structure.Value).Take(options.Top)];

        ExampleMatrices Sum(Func<Contracting, ExampleMatrices> part) =>
            answers.Select(part).Aggregate((sum, more) => sum.Plus(more));

        CompressingStructure Rate(Structure structure, int index)
        {
            ExampleMatrices after = Sum(answer => answer.After[index]);
            StructureGraph graph =
                CanonicalForm.Of(structure.Graph.In(alphabet) ?? structure.Graph, context.Cancellation);
            Rating rating =
                formula.Rate(GraphCounts.Of(graph), after.Positive.ToContraction(), after.Negative.ToContraction());
            var tally = new Tally(after.Positive.Instances, after.Positive.Documents, after.IsExact);
            return new(graph, options, rating, tally, after.NearInstances, summary)
            {
                AgainstSupport = negatives.Documents > 0 ? after.Negative.Instances : null,
            };
        }
    }
}
