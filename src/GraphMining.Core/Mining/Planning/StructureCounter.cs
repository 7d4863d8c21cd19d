using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining;

/// <summary>
/// Counts the exact support of given structures. A counter keeps the indexes that it builds of the data, so use one
/// counter for many structures. It is not thread-safe.
/// </summary>
public sealed class StructureCounter
{
    private readonly IMinedData? _data;
    private readonly RunContext _context;
    private Source? _source;

    /// <summary>Counts each structure in the data that it was found in.</summary>
    public StructureCounter(RunContext? context = null)
        : this((IMinedData?)null, context)
    {
    }

    public StructureCounter(DataGraph graph, RunContext? context = null)
        : this((IMinedData)graph, context)
    {
    }

    /// <summary>
    /// Counts in a summary. Without its graph, only supports that the subtree shapes determine can be counted.
    /// </summary>
    public StructureCounter(GraphSummary summary, RunContext? context = null)
        : this((IMinedData)summary, context)
    {
    }

    internal StructureCounter(IMinedData? data, RunContext? context) =>
        (_data, _context) = (data, context ?? RunContext.Default);

    /// <summary>
    /// The measure to count. If null, each structure's own is used, which for a parsed pattern is <c>MinimumImage</c>.
    /// </summary>
    public SupportMeasure? SupportMeasure { get; init; }

    public SupportThreshold? MinimumSupport { get; init; }

    /// <summary>
    /// The structure with its support; null if that is below <see cref="MinimumSupport"/>. With a minimum, an estimate
    /// from a search for closed or maximal structures is also null if it turns out not to be one.
    /// </summary>
    /// <exception cref="GraphMiningException">There is no data, or it does not determine the count.</exception>
    public Structure? Count(Structure structure)
    {
        IMinedData data = _data ?? structure.Source ?? throw DataErrors.NoData(structure);
        if (data.Graph is { } graph
            && MapFolding.For(structure.Graph.VertexLabelTexts(), graph, _context.Cancellation) is var folded
            && folded != graph)
        {
            data = folded;
        }

        SupportMeasure measure = SupportMeasure ?? structure.SupportMeasure;
        long minimum = MinimumSupport?.AsMinimum(data, measure) ?? 0;
        bool isOwn = measure == structure.SupportMeasure
            && (data == structure.Source || (data.Graph is not null && data.Graph == structure.Source?.Graph));

        // An exact support needs no second count. That does not hold for a subclass, whose support means something
        // else, such as the number of instances that Subdue used.
        if (isOwn && _data is null && structure.IsExact && structure.GetType() == typeof(Structure))
        {
            return structure.Support >= minimum ? structure : null;
        }

        structure = StructureFitter.Fit(structure, GraphSummary.LabelsOf(data), _context);
        Source source = _source = _source?.Data == data ? _source : new(data, _context);
        MiningRequest? search = isOwn && minimum > 0 && structure.PendingRule is MiningRequest request
            ? request with { MinimumSupport = minimum }
            : null;
        if (source.Count(structure, measure, minimum) is not { } tally
            || (search is not null && !source.Keeps(structure, tally.Support, search)))
        {
            return null;
        }

        return new(structure.Graph, measure, tally, data) { AgainstSupport = isOwn ? structure.AgainstSupport : null };
    }

    /// <summary>One graph or summary, with the counters that have been built for it so far.</summary>
    private sealed class Source(IMinedData data, RunContext context)
    {
        private readonly Dictionary<SupportMeasure, SupportCounter> _counters = [];
        private readonly Dictionary<MiningRequest, KeepTest> _keepTests = [];
        private readonly Lazy<ShapeSet?> _shapes = new(() => GraphSummary.ShapesOf(data, context));
        private bool _hasWarned;

        public IMinedData Data => data;

        public Tally? Count(Structure structure, SupportMeasure measure, long minimum)
        {
            _hasWarned = _hasWarned
                || DataErrors.WarnIfValuesUnread(structure, data, GraphSummary.LabelsOf(data), context);
            if (_shapes.Value is { } shapes && ShapeMatcher.Count(shapes, structure.Graph, measure) is { } tally)
            {
                return tally.Support >= minimum ? tally : null;
            }

            DataGraph graph = data.Graph ?? throw DataErrors.SummaryAlone($"the {measure} support of {structure}");
            if (structure.Graph.In(Alphabet.Of(graph)) is not { } own)
            {
                return minimum > 0 ? null : new Tally(0, 0);
            }

            return (_counters.TryGetValue(measure, out SupportCounter? counter)
                ? counter
                : _counters[measure] = new(graph, measure, context)).Count(own, minimum);
        }

        public bool Keeps(Structure structure, long support, MiningRequest request)
        {
            DataGraph graph = data.Graph ?? throw DataErrors.SummaryAlone($"whether {structure} is {request.Keep}");
            KeepTest test = _keepTests.TryGetValue(request, out KeepTest? known)
                ? known
                : _keepTests[request] = new(graph, request, context);
            return structure.Graph.In(Alphabet.Of(graph)) is not { } own || test.Keeps(own, support);
        }
    }
}
