using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Distribution;

/// <summary>Searches and counts over many machines, in as few rounds as are exact.</summary>
internal static class FleetSearch
{
    /// <summary>The time limit is each machine's for each answer, and then the search's in the summary.</summary>
    public static SearchOutcome Find(Fleet machines, MiningOptions options, Action<Structure> emit, RunContext context)
    {
        // A survey starts over when a machine is lost, so nothing is emitted until it has ended.
        return machines.Survey(level: null, context, Prepare)?.Invoke() ?? SearchOutcome.Complete;

        Func<SearchOutcome> Prepare(GraphSummary summary)
        {
            MiningRequest request = RequestRules.Settle(options, summary);
            if (options.MinimumSupport is null || MinerChoice.NeedsNoGraph(summary, options, request))
            {
                return () => StructureFinder.Find(summary, options, emit, context);
            }

            List<Structure> found = new FleetMiner(machines, summary, request, context).Mine(options.Algorithm);
            return () => StructureFinder.Filter(summary, options, request, emit, context, _ => found);
        }
    }

    /// <summary>Each structure with its support on all machines together, less those below the minimum.</summary>
    public static IReadOnlyList<Structure> Measure(
        Fleet machines, IReadOnlyList<Structure> structures, SupportMeasure? measure, SupportThreshold? minimum,
        RunContext context)
    {
        return machines.Survey(level: null, context, CountAll) ?? [];

        Structure[] CountAll(GraphSummary summary)
        {
            var counted = new Structure[structures.Count];
            var byMeasure = Enumerable.Range(0, counted.Length).GroupBy(i => measure ?? structures[i].SupportMeasure);
            foreach (IGrouping<SupportMeasure, int> places in byMeasure)
            {
                Tally[] tallies = Count(machines, summary, [.. places.Select(i => structures[i])], places.Key, context);
                foreach ((int i, Tally tally) in places.Zip(tallies, (i, tally) => (i, tally)))
                {
                    counted[i] = new(structures[i].Graph, places.Key, tally, summary);
                }
            }

            return Array.FindAll(counted, one => one.Support >= (minimum?.AsMinimum(summary, one.SupportMeasure) ?? 0));
        }
    }

    private static Tally[] Count(
        Fleet machines, GraphSummary summary, Structure[] structures, SupportMeasure measure, RunContext context)
    {
        Tally?[] known = Array.ConvertAll(structures, structure =>
        {
            context.Cancellation.ThrowIfCancellationRequested();

            // A structure that cannot be compared with the data throws here, where it costs no machine.
            Alphabet alphabet = summary.CountsOf(context).Alphabet;
            if (structure.Graph.In(alphabet) is null)
            {
                DataErrors.WarnIfMiscased(structure, alphabet, context);
            }

            return summary.Shapes is { } shapes ? ShapeCounter.Count(shapes, structure.Graph, measure) : null;
        });
        return known.Contains(null) ? machines.Count(structures, measure, context) : [.. known.Cast<Tally>()];
    }
}
