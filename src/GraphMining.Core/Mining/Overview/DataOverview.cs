using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining.Overview;

/// <summary>
/// The search with no threshold: up to ten structures that differ from each other and together cover much of the data.
/// They are chosen greedily, never from a list of all frequent ones, and then counted exactly.
/// </summary>
internal static class DataOverview
{
    public const int MostStructures = 10;

    /// <summary>Whether the data at hand is enough to choose and count them.</summary>
    public static bool Serves(IMinedData data, MiningRequest request) =>
        data.Graph is not null || (data is GraphSummary { Shapes: not null } && ShapeSupport.Determines(request.Measure));

    public static void Mine(IMinedData data, MiningRequest request, IStructureSink sink, RunContext context)
    {
        ShapeSet? shapes = MinerChoice.ShapesOf(data, context);
        var counter = new Lazy<SupportCounter>(() => new(data.Graph!, request.Measure, context));
        var chosen = new List<(StructureGraph Structure, Tally Tally)>();
        try
        {
            Choose(leastSupport: 2);

            // Where little occurs twice, as in one small file, what occurs once is the structure.
            if (chosen.Count == 0 || (shapes is not null && chosen.Count < MostStructures && DescribesLittle(shapes)))
            {
                chosen.Clear();
                Choose(leastSupport: 1);
            }
        }
        finally
        {
            foreach ((StructureGraph structure, Tally tally) in chosen.OrderByDescending(entry => entry.Tally.Documents))
            {
                sink.Add(structure, tally);
            }
        }

        void Choose(int leastSupport)
        {
            foreach (StructureGraph structure in Candidates(data, shapes, request, leastSupport, context)
                .Take(2 * MostStructures).Where(structure => !chosen.Exists(other => IsSame(other.Structure, structure))))
            {
                if (Count(structure) is { } tally && tally.Support >= leastSupport)
                {
                    chosen.Add((structure, tally));
                }

                if (chosen.Count == MostStructures)
                {
                    return;
                }
            }
        }

        bool DescribesLittle(ShapeSet forest) =>
            3 * chosen.SelectMany(entry => entry.Structure.Labels).Distinct().Count() < forest.Alphabet.VertexLabels.Count
            && 3 * chosen.Sum(entry => entry.Tally.Support * entry.Structure.EdgeCount) < data.EdgeCount;

        Tally? Count(StructureGraph structure) =>
            (shapes is null ? null : ShapeCounter.Count(shapes, structure, request.Measure))
            ?? counter.Value.Count(structure.In(Alphabet.Of(data.Graph!))!);
    }

    private static bool IsSame(StructureGraph first, StructureGraph second) =>
        first.EdgeCount == second.EdgeCount && CanonicalForm.Of(first).Equals(CanonicalForm.Of(second));

    private static IEnumerable<StructureGraph> Candidates(
        IMinedData data, ShapeSet? shapes, MiningRequest request, int leastInstances, RunContext context)
    {
        if (shapes is null && data is { Origin: DataOrigin.Documents, IsDirected: true })
        {
            shapes = NestingShapes.Of(data.Graph!, context.Cancellation);
        }

        return shapes is null
            ? new GraphOverview(data.Graph!, request, context.Cancellation).Structures(leastInstances)
            : new ForestOverview(shapes, request, context.Cancellation).Structures(leastInstances);
    }
}
