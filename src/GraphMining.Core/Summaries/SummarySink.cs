using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Summaries;

/// <summary>
/// Summarizes one worker's share of the input while it is being read. Trees arrive as events and are never held in
/// memory. An input that may not be a forest arrives as a graph, which is summarized and then released.
/// </summary>
internal sealed class SummarySink(int? level, RunContext context) : VertexSink
{
    private const int NoLabel = -1;

    private readonly ForestCounter _counts = new(level ?? SummaryCounts.DefaultLevel);
    private readonly ShapeCollector? _shapes = level is null ? new() : null;
    private readonly SummaryMerger _directed = new(context);
    private readonly SummaryMerger _undirected = new(context);
    private readonly List<SinkInput> _undirectedInputs = [];
    private SinkInput _input;
    private long _documents;

    // The vertex that was entered last, held back until it is known whether it has children. Most vertices are leaves,
    // and a leaf is much cheaper to add in one call.
    private (int Label, int EdgeLabel) _possibleLeaf = (NoLabel, 0);

    public override bool TakesGraphs => true;

    public override double MemoryShare => 0.25;

    /// <summary>
    /// Returns the summary of the graph that <see cref="GraphReader"/> would make of the inputs, without building that
    /// graph.
    /// </summary>
    public static GraphSummary Read(IEnumerable<DataInput> inputs, ReadOptions options, int? level, RunContext context)
    {
        IReadOnlyList<SummarySink> sinks =
            TreeReader.Read(inputs, options, context, () => new SummarySink(level, context));
        GraphSummary directed =
            Total([SummaryOfTrees(sinks, context), .. sinks.Select(sink => sink._directed.Total())], context)!;
        if (directed.DocumentCount == 0)
        {
            return Total(sinks.Select(sink => sink._undirected.Total()), context) ?? directed;
        }

        IEnumerable<SinkInput> undirected = sinks.SelectMany(sink => sink._undirectedInputs).Distinct();
        foreach (SinkInput input in undirected.OrderBy(input => input.Index))
        {
            context.Error(GraphMiningException.At(
                "MixedDirection", ErrorKind.InvalidData, input.Place,
                "is undirected, but other input is directed. -Directed or -Undirected summarizes them together."));
        }

        return directed;
    }

    public override void BeginInput(SinkInput input) => _input = input;

    public override void Graph(DataGraph graph)
    {
        (graph.IsDirected ? _directed : _undirected).Add(GraphSummary.FromGraph(graph, level, context));
        if (!graph.IsDirected)
        {
            _undirectedInputs.Add(_input);
        }
    }

    public override void BeginDocument(GraphDocument document, RecordPlace place)
    {
    }

    [MethodImpl(Jit.Hot)]
    public override void Leave()
    {
        (int label, int edgeLabel) = _possibleLeaf;
        if (label == NoLabel)
        {
            _counts.Leave();
            _shapes?.Leave();
            return;
        }

        _possibleLeaf.Label = NoLabel;
        _counts.AddLeaf(label, edgeLabel);
        _shapes?.AddLeaf(label, edgeLabel);
    }

    public override void EndDocument()
    {
        _shapes?.EndDocument();
        _counts.EndDocument();
        _documents++;
    }

    public override void AbandonDocument()
    {
        _shapes?.AbandonDocument();
        _counts.AbandonDocument();
        _possibleLeaf.Label = NoLabel;
    }

    [MethodImpl(Jit.Hot)]
    protected override void EnterVertex(int label, int edgeLabel)
    {
        if (_possibleLeaf.Label != NoLabel)
        {
            _counts.Enter(_possibleLeaf.Label, _possibleLeaf.EdgeLabel);
            _shapes?.Enter(_possibleLeaf.Label, _possibleLeaf.EdgeLabel);
        }

        _possibleLeaf = (label, edgeLabel);
    }

    private static GraphSummary? Total(IEnumerable<GraphSummary?> parts, RunContext context)
    {
        var merger = new SummaryMerger(context);
        foreach (GraphSummary part in parts.OfType<GraphSummary>())
        {
            merger.Add(part);
        }

        return merger.Total();
    }

    private static GraphSummary SummaryOfTrees(IReadOnlyList<SummarySink> sinks, RunContext context) =>
        new(JoinCounts(sinks, context), JoinShapes(sinks), sinks.Sum(sink => sink._documents), DataOrigin.Documents);

    private static SummaryCounts JoinCounts(IReadOnlyList<SummarySink> sinks, RunContext context)
    {
        SummaryCounts[] parts = [.. sinks.Select(sink =>
            sink._counts.Build(id => sink.Vocabulary.Labels[id], id => sink.Vocabulary.EdgeLabels[id], context))];
        return parts is [var only] ? only : CountsBuilder.Merge(parts, parts[0].Levels.Length, context);
    }

    // Each sink has its own vertex label ids, so these are mapped to the first sink's. Edge label ids are the same in
    // every sink.
    private static ShapeSet? JoinShapes(IReadOnlyList<SummarySink> sinks)
    {
        if (sinks[0]._shapes?.Builder is not { } builder)
        {
            return null;
        }

        LabelPool labels = sinks[0].Vocabulary.Labels;
        foreach (SummarySink sink in sinks.Skip(1))
        {
            builder.Add(sink._shapes!.Builder, [.. sink.Vocabulary.Labels.All.Select(labels.Intern)]);
        }

        return builder.Build(id => labels[id], id => sinks[0].Vocabulary.EdgeLabels[id]);
    }
}
