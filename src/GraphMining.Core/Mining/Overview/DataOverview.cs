using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining.Overview;

/// <summary>
/// Answers a search that has no threshold with up to ten structures, its rows, that differ from each other and together
/// cover much of the data. This is the greedy method for maximum coverage: take the structure that covers the most new
/// edges, mark those edges as covered, and repeat. It never lists all frequent structures. <see cref="ForestOverview"/>
/// or <see cref="GraphOverview"/> proposes the rows from a sample, and this class counts their supports on all the
/// data. Rows are picked for readability, so a row may not be a closed structure.
/// <para>
/// Example. Three documents are <c>order(id, item(sku))</c> and two are <c>note(text)</c>. The first row is the whole
/// order. <c>item(sku)</c> is just as frequent but is now covered, so the second and last row is the note.
/// </para>
/// </summary>
internal sealed class DataOverview(IMinedData data, MiningRequest request, RunContext context)
{
    public const int MaxStructures = 10;

    private readonly ShapeSet? _shapes = GraphSummary.ShapesOf(data, context);
    private readonly IReadOnlyList<FoldedMap> _maps = MapFolding.MapsOf(data.Graph);
    private readonly List<(StructureGraph Structure, Tally Tally)> _chosen = [];

    private SupportCounter Counter => field ??= new(data.Graph!, request.Measure, context);

    /// <summary>
    /// Tells whether the data has what an overview needs: a graph, or shapes that determine the support.
    /// </summary>
    public static bool Serves(IMinedData data, MiningRequest request) => data.Graph is not null
        || (data is GraphSummary { Shapes: not null } && ShapeSupport.Determines(request.Measure));

    /// <summary>
    /// Sends the rows to the sink, those in the most documents first. If it is cancelled, it sends the rows so far.
    /// </summary>
    public static void Mine(IMinedData data, MiningRequest request, IStructureSink sink, RunContext context)
    {
        var overview = new DataOverview(data, request, context);
        try
        {
            // If little occurs twice, as in one small file, the overview shows what occurs once.
            overview.Choose(minSupport: 2);
            if (overview.DescribesLittle())
            {
                overview.Choose(minSupport: 1);
            }
        }
        finally
        {
            overview.ExplainEntries();
            var sorted = new SortingSink(sink, ResultOrder.Documents);
            overview._chosen.ForEach(entry => sorted.Add(entry.Structure, entry.Tally));
            sorted.Flush();
        }
    }

    private static bool IsSame(StructureGraph first, StructureGraph second) =>
        first.EdgeCount == second.EdgeCount && CanonicalForm.Of(first).Equals(CanonicalForm.Of(second));

    private bool HasEntry(StructureGraph structure) =>
        _maps.Count > 0 && structure.VertexLabelTexts().Contains(MapFolding.Entry);

    private void ExplainEntries()
    {
        if (_chosen.Exists(row => HasEntry(row.Structure)))
        {
            context.Warn(
                $"Some JSON keys were taken as data, such as the {Wording.Count(_maps[0].KeyCount, "key")} of "
                + $"{_maps[0].Path}. In these rows, * stands for any such key.");
        }
    }

    private void Choose(int minSupport)
    {
        _chosen.Clear();
        foreach (StructureGraph structure in Candidates(minSupport).Take(2 * MaxStructures))
        {
            bool isNew = !_chosen.Exists(other => IsSame(other.Structure, structure));

            // A map may occur only once, since it is its entries that repeat.
            if (isNew && Count(structure) is { } tally && tally.Support >= (HasEntry(structure) ? 1 : minSupport))
            {
                _chosen.Add((structure, tally));
            }

            if (_chosen.Count == MaxStructures)
            {
                return;
            }
        }
    }

    // True if there are no rows, or if a forest has fewer than ten that cover under a third of its labels and edges.
    private bool DescribesLittle()
    {
        int labels = _chosen.SelectMany(entry => entry.Structure.Labels).Distinct().Count();
        double edges = _chosen.Sum(entry => (double)entry.Tally.Support * entry.Structure.EdgeCount);
        return _chosen.Count == 0
            || (_shapes is not null && _chosen.Count < MaxStructures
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
            : new ForestOverview(shapes, request, context.Cancellation)
            {
                EntryLabel = _maps.Count > 0 ? shapes.Alphabet.VertexLabels.Find(MapFolding.Entry) : -1,
            }.Structures(minInstances);
    }
}
