using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining.Overview;

/// <summary>
/// The search with no threshold: up to ten structures that differ from each other and together cover much of the data.
/// They are chosen greedily, never from a list of all frequent ones, and then counted exactly.
/// </summary>
internal sealed class DataOverview(IMinedData data, MiningRequest request, RunContext context)
{
    public const int MostStructures = 10;

    private readonly ShapeSet? _shapes = GraphSummary.ShapesOf(data, context);
    private readonly List<(StructureGraph Structure, Tally Tally)> _chosen = [];

    private SupportCounter Counter => field ??= new(data.Graph!, request.Measure, context);

    /// <summary>Whether the data at hand is enough to choose and count them.</summary>
    public static bool Serves(IMinedData data, MiningRequest request) => data.Graph is not null
        || (data is GraphSummary { Shapes: not null } && ShapeSupport.Determines(request.Measure));

    /// <summary>Passes on the results, the most widely held first; if it is stopped, those that it has.</summary>
    public static void Mine(IMinedData data, MiningRequest request, IStructureSink sink, RunContext context)
    {
        var overview = new DataOverview(data, request, context);
        try
        {
            // Where little occurs twice, as in one small file, what occurs once is the structure.
            overview.Choose(minSupport: 2);
            if (overview.DescribesLittle())
            {
                overview.Choose(minSupport: 1);
            }
        }
        finally
        {
            var sorted = new SortingSink(sink, ResultOrder.Documents);
            overview._chosen.ForEach(entry => sorted.Add(entry.Structure, entry.Tally));
            sorted.Flush();
        }
    }

    private static bool IsSame(StructureGraph first, StructureGraph second) =>
        first.EdgeCount == second.EdgeCount && CanonicalForm.Of(first).Equals(CanonicalForm.Of(second));

    private void Choose(int minSupport)
    {
        _chosen.Clear();
        foreach (StructureGraph structure in Candidates(minSupport).Take(2 * MostStructures))
        {
            bool isNew = !_chosen.Exists(other => IsSame(other.Structure, structure));
            if (isNew && Count(structure) is { } tally && tally.Support >= minSupport)
            {
                _chosen.Add((structure, tally));
            }

            if (_chosen.Count == MostStructures)
            {
                return;
            }
        }
    }

    // Nothing, or a forest's short list that has under a third of its labels and of its edges.
    private bool DescribesLittle()
    {
        int labels = _chosen.SelectMany(entry => entry.Structure.Labels).Distinct().Count();
        double edges = _chosen.Sum(entry => (double)entry.Tally.Support * entry.Structure.EdgeCount);
        return _chosen.Count == 0
            || (_shapes is not null && _chosen.Count < MostStructures
                && 3 * labels < _shapes.Alphabet.VertexLabels.Count && 3 * edges < data.EdgeCount);
    }

    private Tally? Count(StructureGraph structure) =>
        (_shapes is null ? null : ShapeMatcher.Count(_shapes, structure, request.Measure))
        ?? Counter.Count(structure.In(Alphabet.Of(data.Graph!))!);

    private IEnumerable<StructureGraph> Candidates(int minInstances)
    {
        bool isNested = data is { Origin: DataOrigin.Documents, IsDirected: true };
        ShapeSet? shapes = _shapes ?? (isNested ? NestingShapes.Of(data.Graph!, context.Cancellation) : null);
        return shapes is null
            ? new GraphOverview(data.Graph!, request, context.Cancellation).Structures(minInstances)
            : new ForestOverview(shapes, request, context.Cancellation).Structures(minInstances);
    }
}
