using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Distribution;

/// <summary>
/// Collects the documents that are read into partitions, and hands over each partition as a graph when it is full.
/// </summary>
/// <param name="cuts">The plan for cutting files. It is told each document's size, to remember the largest.</param>
/// <param name="isDirected">Whether the data is directed. Inputs that differ were reported in the first pass, and are
/// skipped.</param>
/// <param name="nextSize">Given the vertices and edges handed over so far, returns how many the next partition should
/// have.</param>
/// <param name="take">Receives each partition.</param>
/// <param name="context">How to run.</param>
internal sealed class PartitionSink(
    CutPlan cuts, bool isDirected, Func<long, long> nextSize, Action<DataGraph> take, RunContext context) : TreeSink
{
    private ForestSink? _forest;
    private string _place = "";
    private int _documentStart;
    private long _size;
    private long _handedOver;

    public override bool TakesGraphs => true;

    private ForestSink Forest => _forest ??= new() { Vocabulary = Vocabulary };

    public override void BeginInput(SinkInput input) => _place = input.Place;

    public override void Graph(DataGraph graph)
    {
        if (graph.DocumentCount > 0 && graph.IsDirected == isDirected)
        {
            Forest.Graph(graph);
            Grow((long)graph.VertexCount + graph.EdgeCount);
        }
    }

    public override void BeginDocument(GraphDocument document, RecordPlace place)
    {
        _documentStart = Forest.VertexCount;
        Forest.BeginDocument(document, place);
    }

    public override void Enter(TreeName name, int line, NodeTraits traits) => Forest.Enter(name, line, traits);

    public override void Value(ReadOnlySpan<char> text, ValueKind kind) => Forest.Value(text, kind);

    public override void Leave() => Forest.Leave();

    public override void EndDocument()
    {
        Forest.EndDocument();
        long size = (2L * (Forest.VertexCount - _documentStart)) - 1;
        cuts.NoteSize(_place, size);
        Grow(size);
    }

    public override void AbandonDocument() => Forest.AbandonDocument();

    /// <summary>Hands over the current partition, unless it is empty.</summary>
    public void Flush()
    {
        Forest.EndInput();
        DataGraph? partition = Forest.Chunks.Count == 0 ? null : GraphAssembler.Join(Forest.Chunks, context);
        (_forest, _handedOver, _size) = (null, _handedOver + _size, 0);
        if (partition is not null)
        {
            take(partition);
        }
    }

    private void Grow(long size)
    {
        _size += size;
        if (_size >= nextSize(_handedOver))
        {
            Flush();
        }
    }
}
