using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Distribution;

/// <summary>
/// Finds or counts structures on many machines. The merged summary answers what it can, and further rounds are asked
/// only where it cannot give the exact answer.
/// </summary>
internal static class FleetSearch
{
    /// <summary>
    /// Finds frequent structures. The time limit applies to each answer of each machine, and then once more to the
    /// search of the merged summary.
    /// </summary>
    public static SearchOutcome Find(Fleet machines, MiningOptions options, Action<Structure> emit, RunContext context)
    {
        // Prepare runs again when a machine is lost, so it emits nothing. It returns the step that does.
        return machines.WithMergedSummary(level: null, context, Prepare)?.Invoke() ?? SearchOutcome.Complete;

        Func<SearchOutcome> Prepare(GraphSummary summary)
        {
            MiningRequest request = RequestRules.Resolve(options, summary);
            MiningPlan plan = Planner.Plan(summary, DataLocation.Machines, options, request, context);
            if (plan.Route == Route.Direct)
            {
                return () => StructureFinder.Find(summary, options, emit, context);
            }

            var found = new FleetMiner(machines, summary, request, context).Mine(plan, options.Algorithm);
            return () => StructureFinder.Filter(summary, options, request, emit, context, _ => found);
        }
    }

    /// <summary>Counts each structure on all machines together, and leaves out those below the minimum.</summary>
    public static IReadOnlyList<Structure> Measure(
        Fleet machines, IReadOnlyList<Structure> structures, SupportMeasure? measure, SupportThreshold? minimum,
        RunContext context)
    {
        // CountAll runs again when a machine is lost. This list is kept so that no error is reported twice.
        List<Structure>? comparable = null;
        return machines.WithMergedSummary(level: null, context, CountAll) ?? [];

        Structure[] CountAll(GraphSummary summary)
        {
            if (summary.DocumentCount == 0)
            {
                throw GraphMiningException.BadRequest("NoDocuments", "There are no documents to look in.");
            }

            comparable ??= [.. structures.Select(structure => Fit(structure, summary, context)).OfType<Structure>()];
            var counted = new Structure[comparable.Count];
            var byMeasure = Enumerable.Range(0, counted.Length).GroupBy(i => measure ?? comparable[i].SupportMeasure);
            foreach (IGrouping<SupportMeasure, int> places in byMeasure)
            {
                Tally[] tallies = Count(machines, summary, [.. places.Select(i => comparable[i])], places.Key, context);
                foreach ((int i, Tally tally) in places.Zip(tallies, (i, tally) => (i, tally)))
                {
                    counted[i] = new(comparable[i].Graph, places.Key, tally, summary);
                }
            }

            return Array.FindAll(counted, one => one.Support >= (minimum?.AsMinimum(summary, one.SupportMeasure) ?? 0));
        }
    }

    // A structure that does not suit the data, such as an undirected one for directed data, is reported here. If it
    // were sent, every machine would fail on it and be dropped.
    private static Structure? Fit(Structure structure, GraphSummary summary, RunContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        DataLabels labels = GraphSummary.LabelsOf(summary);
        try
        {
            _ = structure.Graph.In(labels.Alphabet);
            return StructureFitter.Fit(structure, labels, context);
        }
        catch (GraphMiningException error)
        {
            context.Error(error);
            return null;
        }
    }

    private static Tally[] Count(
        Fleet machines, GraphSummary summary, Structure[] structures, SupportMeasure measure, RunContext context)
    {
        Tally?[] known = Array.ConvertAll(structures, structure =>
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return summary.Shapes is { } shapes ? ShapeMatcher.Count(shapes, structure.Graph, measure) : null;
        });
        return known.Contains(null) ? machines.Count(structures, measure, context) : [.. known.Cast<Tally>()];
    }
}
