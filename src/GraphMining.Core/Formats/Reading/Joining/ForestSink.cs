using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// The sink that builds graphs. It records the trees of one worker as a list of steps, one for each vertex in document
/// order, and groups the documents into the chunks that <see cref="GraphAssembler"/> joins.
/// </summary>
internal sealed class ForestSink : TreeSink
{
    /// <summary>
    /// A chunk ends once it has this many vertices, so that several threads can copy one file of many records.
    /// </summary>
    private const int ChunkSize = 1 << 17;

    private readonly ChunkedList<Step> _steps = new();
    private readonly IntList _openLines = new();
    private readonly LabelUse _use = new();
    private SinkInput _input;
    private int _chunkDocument;

    public Outline Outline => field ??= new Outline(Vocabulary.Names, _steps);

    public ChunkedList<int> Lines { get; } = new();

    public List<GraphDocument> Documents { get; } = [];

    public List<DocumentOutline> Outlines { get; } = [];

    public List<GraphChunk> Chunks { get; } = [];

    /// <summary>The labels in use. They are computed once, so do not ask for them before reading has ended.</summary>
    public ChunkLabels Labels => field ??= _use.ToLabels(Vocabulary);

    public int VertexCount => _steps.Count;

    public override bool TakesGraphs => true;

    public override double MemoryShare => 0.3;

    public override void BeginInput(SinkInput input) => _input = input;

    public override void EndInput() => CloseChunk();

    public override void Graph(DataGraph graph)
    {
        CloseChunk();
        Chunks.Add(new WholeGraphChunk(_input, graph));
    }

    public override void BeginDocument(GraphDocument document, RecordPlace place)
    {
        Documents.Add(document);
        Outlines.Add(new DocumentOutline(Outline, place.Parent, VertexCount, place.Position));
    }

    [MethodImpl(Jit.Hot)]
    public override void Enter(TreeName name, int line, NodeTraits traits)
    {
        Add(new Step(traits.ToStepKind(), name.Id, _openLines.Count), line);
        _openLines.Add(line);
    }

    public override void Value(ReadOnlySpan<char> text, ValueKind kind)
    {
        if (Vocabulary.LabelOfValue(text, kind) is >= 0 and int label)
        {
            Add(new Step(StepKind.Value, label, _openLines.Count), _openLines[_openLines.Count - 1]);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Leave() => _openLines.Count--;

    public override void EndDocument()
    {
        if (VertexCount - Outlines[_chunkDocument].First >= ChunkSize)
        {
            CloseChunk();
        }
    }

    public override void AbandonDocument()
    {
        _steps.Truncate(Outlines[^1].First);
        Lines.Truncate(Outlines[^1].First);
        Documents.RemoveAt(Documents.Count - 1);
        Outlines.RemoveAt(Outlines.Count - 1);
        _openLines.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Step step, int line)
    {
        _steps.Add(step);
        Lines.Add(line);
    }

    // Makes a chunk of the documents since the last one. Their labels are noted here, while the steps are still in the
    // processor's cache.
    private void CloseChunk()
    {
        if (_chunkDocument == Documents.Count)
        {
            return;
        }

        int height = 0;
        for (int index = Outlines[_chunkDocument].First; index < VertexCount;)
        {
            ReadOnlySpan<Step> steps = _steps.Stretch(index, VertexCount);
            height = Math.Max(height, _use.Note(steps, Vocabulary));
            index += steps.Length;
        }

        Chunks.Add(new ForestChunk(_input, this, _chunkDocument, height));
        _chunkDocument = Documents.Count;
    }
}
