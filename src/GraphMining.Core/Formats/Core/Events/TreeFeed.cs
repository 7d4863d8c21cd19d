using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Collects the trees of one input with their ids and references, to make a graph of them.</summary>
internal interface IReferenceGraph
{
    /// <summary>The sink for the trees. It may be another one after <see cref="BeforeDocument"/>.</summary>
    TreeSink Sink { get; }

    /// <summary>The vertex that was entered last.</summary>
    int LatestVertex { get; }

    void BeforeDocument();

    void AddId(int element, string id);

    /// <summary>Notes that the attribute just entered refers to these ids, which blanks separate.</summary>
    void AddReference(int element, string name, string ids);
}

/// <summary>
/// Passes the nodes of one input from a parser to a sink, and applies the options on the way. It divides the nodes into
/// documents, drops those that are excluded or outside every record, and withdraws a document that an error leaves
/// unfinished.
/// </summary>
internal sealed class TreeFeed(TextInput input, TreeSink sink, Func<IReferenceGraph> newGraph)
{
    private const int None = -1;
    private const int MaxSkipsReported = 20;

    private readonly RecordFilter _records = new(input);
    private readonly int _lineMask = input.Origin.HasLines ? -1 : 0;
    private readonly List<OuterLevel> _outside = [];
    private TreeSink _sink = sink;
    private int _depth;
    private int _documentDepth = None;
    private int _excludedDepth = None;
    private bool _isEndHeldBack;
    private int _broken;
    private GraphMiningException? _lastBreak;

    public Vocabulary Vocabulary => _sink.Vocabulary;

    /// <summary>Whether the innermost open node was passed to the sink, and not dropped.</summary>
    public bool IsKept { get; private set; }

    public int WholeDocuments { get; private set; }

    /// <summary>Whether the format makes each root a record, as JSON Lines does.</summary>
    public bool HasRecords { get; init; }

    /// <summary>
    /// What collects the trees after <see cref="SwitchToGraph"/>. It is null while they go straight to the sink.
    /// </summary>
    public IReferenceGraph? Graph { get; private set; }

    /// <summary>Whether the current document is known to be one record of several, and not the whole file.</summary>
    private bool IsAtRecord => HasRecords || WholeDocuments + _records.Skipped + _broken > 0 || _depth > 1;

    /// <summary>
    /// Collects the rest of the input in <see cref="Graph"/>, because it has references or is to be undirected. It does
    /// nothing inside a root, or if the sink takes no graphs.
    /// </summary>
    public void SwitchToGraph()
    {
        if (Graph is null && _sink.TakesGraphs && _depth == 0)
        {
            ConfirmEnd();
            Graph = newGraph();
            _sink = Graph.Sink;
        }
    }

    /// <summary>Warns that the input describes a graph in this notation, if the sink takes graphs.</summary>
    public void WarnOfGraphNotation(string notation)
    {
        if (_sink.TakesGraphs)
        {
            input.WarnOnce("graph", $"describes a graph in {notation}, but was read as a tree of its tags or keys. "
                + "To mine the graph itself, save it as GraphML.");
        }
    }

    /// <summary>Opens a node, and returns whether the parser should pass its value to <see cref="Value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Enter(TreeName name, int line, NodeTraits traits)
    {
        _depth++;
        if (IsKept && !name.IsExcluded || StartsDocument(name, line, traits))
        {
            _sink.Enter(name, line & _lineMask, traits);
            return name.KeepsValue;
        }

        return false;
    }

    public void Value(ReadOnlySpan<char> text, ValueKind kind) => _sink.Value(text, kind);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave()
    {
        if (IsKept && _depth != _documentDepth)
        {
            _sink.Leave();
        }
        else
        {
            LeaveRootOrDropped();
        }

        _depth--;
    }

    /// <summary>
    /// Ends the last document if its end was held back. Call it when the input has ended without an error.
    /// </summary>
    public void ConfirmEnd()
    {
        if (_isEndHeldBack)
        {
            _isEndHeldBack = false;
            _sink.EndDocument();
            WholeDocuments++;
        }
    }

    /// <summary>Reports a broken record between two roots, after which reading goes on. It keeps its number.</summary>
    public void SkipRecord(GraphMiningException error)
    {
        ConfirmEnd();
        _lastBreak = error;
        if (++_broken <= MaxSkipsReported)
        {
            input.Fail(error.WithNote("This record is skipped, and reading goes on."));
        }
    }

    /// <summary>Counts the skipped records that got no error of their own. Call it at the end of the input.</summary>
    public void ReportFurtherSkips()
    {
        if (_broken > MaxSkipsReported)
        {
            input.Fail(input.Error(_lastBreak!.ErrorId, $"{Wording.Number(_broken)} broken records were skipped, "
                + $"the last on line {_lastBreak.Line}. Only the first {MaxSkipsReported} are listed."));
        }
    }

    /// <summary>Withdraws the unfinished document after an error, if there is one.</summary>
    public void Abandon()
    {
        if (_documentDepth != None || _isEndHeldBack)
        {
            _sink.AbandonDocument();
        }
    }

    /// <summary>
    /// Handles a node that is excluded or outside every document, and returns whether it starts a document.
    /// </summary>
    private bool StartsDocument(TreeName name, int line, NodeTraits traits)
    {
        if (_excludedDepth != None || (IsKept ? name : _records.AsChosen(name)).IsExcluded)
        {
            _excludedDepth = _excludedDepth == None ? _depth : _excludedDepth;
            return IsKept = false;
        }

        RecordPlace place = _outside.Count == 0 ? default : _outside[^1].PlaceNext(name, traits);
        if (_records.AreNamed && (!_records.AsChosen(name).IsRecord || (traits & NodeTraits.EmptyArray) != 0))
        {
            _outside.Add(new OuterLevel(new OuterNode(name, place)));
            return false;
        }

        ConfirmEnd();
        if (_records.Skips(WholeDocuments, name))
        {
            _excludedDepth = _depth;
            return false;
        }

        Graph?.BeforeDocument();
        _sink = Graph?.Sink ?? _sink;

        int number = WholeDocuments + _records.Skipped + (_records.AreNamed ? 0 : _broken) + 1;
        _sink.BeginDocument(input.NewDocument(line, IsAtRecord ? number : 0), place);
        _documentDepth = _depth;
        return IsKept = true;
    }

    private void LeaveRootOrDropped()
    {
        if (IsKept)
        {
            _sink.Leave();
            (_documentDepth, IsKept, _isEndHeldBack) = (None, false, true);

            // The end of a file's first root is held back. A stray bracket may have closed it early, and only an error
            // in the text that follows would show that.
            if (IsAtRecord)
            {
                ConfirmEnd();
            }
        }
        else if (_excludedDepth == None)
        {
            _outside.RemoveAt(_outside.Count - 1);
        }
        else if (_excludedDepth == _depth)
        {
            (_excludedDepth, IsKept) = (None, _documentDepth != None);
        }
    }

    /// <summary>
    /// An open node outside the records. It counts its children, so that each record knows its position.
    /// </summary>
    private sealed class OuterLevel(OuterNode node)
    {
        private SiblingCounter? _children;

        public RecordPlace PlaceNext(TreeName name, NodeTraits traits) =>
            new(node, (_children ??= new SiblingCounter()).Next(parent: 0, name, traits.ToStepKind()));
    }
}
