using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Holds what all threads of one Gaston search share: the request, the indexed graph and the counters.
/// </summary>
internal sealed class SharedState
{
    private long _recomputed;
    private long _countedLegs;

    public SharedState(
        DataGraph data, MiningRequest request, IStructureSink sink, RunContext context, SummaryCounts? ranking,
        TypedGraph? indexed = null, bool? useTables = null)
    {
        (Request, Sink, Context) = (request, sink, context);
        DocumentSink = CountsDocuments && sink is IDocumentSink { WantsHolders: true } wanting ? wanting : null;
        DataGraph searched = CountsDocuments ? data.WithinDocuments : data;

        // Edges between documents are not searched here, but they count in the ranking so that it matches a summary's.
        ranking ??= searched == data || indexed is not null ? null : GraphCounter.Count(data, 0, context);
        Graph = indexed ?? new TypedGraph(searched, request, ranking, context.Cancellation);
        Masks = useTables ?? TableChoice.PrefersTables(Graph, request) ? Graph.Masks : null;
        Memory = new MemoryBudget(request);
        Scores = new ScoreBound(Graph.Components.LargestByDocument, request);
        PerfectExtensions = PerfectExtensions.For(Graph, request);
    }

    public MiningRequest Request { get; }

    public IStructureSink Sink { get; }

    /// <summary>The sink, if it is to get each structure's documents.</summary>
    public IDocumentSink? DocumentSink { get; }

    public RunContext Context { get; }

    public TypedGraph Graph { get; }

    /// <summary>The documents as masks if the search counts with tables, and null if it counts with lists.</summary>
    public DocumentMasks? Masks { get; }

    public MemoryBudget Memory { get; }

    public ScoreBound Scores { get; }

    /// <summary>The pruning for closed and maximal structures, or null if the request does not allow it.</summary>
    public PerfectExtensions? PerfectExtensions { get; }

    public bool CountsDocuments => Request.Measure == SupportMeasure.Document;

    public bool HasDisjointMeasure => Request.Measure is SupportMeasure.EdgeDisjoint or SupportMeasure.VertexDisjoint;

    /// <summary>How many structures were refined without embedding lists.</summary>
    public long Recomputed => Interlocked.Read(ref _recomputed);

    /// <summary>How many legs had their support counted. A thread adds its share when it ends.</summary>
    public long CountedLegs => Interlocked.Read(ref _countedLegs);

    /// <summary>
    /// Returns the legs that start the search, one for each label. A rare label is included if it has a frequent edge
    /// type, which can happen under <c>EdgeDisjoint</c>.
    /// </summary>
    public Leg[] LoneVertices()
    {
        var legs = new LegList();
        for (int label = 0; label < Graph.Data.VertexLabels.Count; label++)
        {
            ReadOnlySpan<int> vertices = Graph.Data.Adjacency.VerticesWith(label);
            int documents = Graph.CountDocuments(vertices);
            var tally = new Tally(CountsDocuments ? documents : vertices.Length, documents);
            if (tally.Support >= Request.MinimumSupport || Graph.TypesFrom(label).Count > 0)
            {
                int roots = Graph.RootsWith(label).Length;
                legs.Add(new(Leg.NoVertex, Leg.NoVertex, label) { Phase = Phase.Path, Tally = tally, Count = roots });
            }
        }

        return legs.Span.ToArray();
    }

    public void NoteRecomputation() => Interlocked.Increment(ref _recomputed);

    public void NoteCounted(long legs) => Interlocked.Add(ref _countedLegs, legs);
}
