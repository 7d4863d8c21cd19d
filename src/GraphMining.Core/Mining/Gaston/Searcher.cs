using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Runs the depth-first search on one thread. It can resume at any node, and works in slices of about a millisecond.
/// </summary>
internal sealed class Searcher
{
    // Work is counted in embeddings.
    private const long WorkPerSlice = 1 << 15;
    private const long WorkPerStructure = 24;
    private const long BytesPerSlice = 1 << 18;

    private readonly SharedState _search;
    private readonly MiningRequest _request;
    private readonly Enumeration _enumeration;
    private readonly StructureCode _code;
    private readonly ListMemory _memory;
    private readonly Refiner _refiner;
    private readonly HolderSets _holderSets;
    private readonly Stack<SearchNode> _toEnter = new();

    // The node whose structure _code currently holds.
    private SearchNode _node;

    public Searcher(SharedState search, SearchNode root)
    {
        (_search, _request, _node) = (search, search.Request, root);
        _enumeration = new Enumeration(search.Graph, search.Request, search.Context.Cancellation);
        _code = _enumeration.Code;
        _memory = new ListMemory(search);
        _refiner = new Refiner(search, _enumeration, _memory);
        _holderSets = new HolderSets(search, _code);
    }

    public long CountedLegs { get; private set; }

    /// <summary>
    /// Searches below a node for one slice, and returns the nodes that are still unfinished, in search order.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public List<SearchNode> RunSlice(SearchNode start, ResultBatch results)
    {
        MoveTo(start);
        for (long work = 0; work == 0 || (work + NextWork() <= WorkPerSlice && results.Bytes < BytesPerSlice);)
        {
            _search.Context.Cancellation.ThrowIfCancellationRequested();
            work += NextWork();
            VisitNext(results);
            while (!_node.HasRefinement)
            {
                Release(_node);
                if (_node == start)
                {
                    return [];
                }

                Leave();
            }
        }

        return UnfinishedNodes(start);
    }

    // A refinement whose cost cannot be predicted counts as a whole slice, so that earlier results do not wait for it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long NextWork() =>
        (_node.Entries is not null || _node.Table is not null) && !_search.HasDisjointMeasure
            ? WorkPerStructure + _node.NextRefinement.Count
            : WorkPerSlice;

    [MethodImpl(Jit.Hot)]
    private void VisitNext(ResultBatch results)
    {
        SearchNode parent = _node;
        var node = new SearchNode(parent, parent.NextRefinement);
        long scoreBar = _search.Sink.ScoreBar;

        // The support bounds the ranks of all descendants, unless it is inexact or a lone vertex's. Under
        // EdgeDisjoint, an edge can have more support than its vertex.
        if (node.Step.IsLoneVertex || !node.Step.Tally.IsExact
            || (node.Step.Tally.Support >= _request.Bar.For(_code.EdgeCount + 1)
                && (scoreBar == 0 || _search.Scores.Of(node.Step.Tally.Support) >= scoreBar)))
        {
            Enter(node);
            ulong[]? holders = _search.DocumentSink is null ? null : _holderSets.Of(node);
            bool mayWant = holders is null || _search.DocumentSink!.MayWant(holders);
            ReadOnlySpan<Leg> legs = mayWant && _code.EdgeCount < _request.MaximumEdges ? _refiner.Refine(node) : [];
            CountedLegs += node.CountedLegs;
            if (mayWant && IsWanted(node.Step.Tally.Support, legs, scoreBar))
            {
                results.Add(_code.ToStructure(), node.Step.Tally, holders);
            }

            if (!node.HasRefinement)
            {
                Leave();
            }
        }

        parent.Advance();
        if (!parent.HasRefinement)
        {
            _memory.ReturnLegs(parent);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWanted(long support, ReadOnlySpan<Leg> legs, long scoreBar)
    {
        foreach (ref readonly Leg leg in _request.Keep == KeepRule.All ? [] : legs)
        {
            if (_request.Keep == KeepRule.Maximal || leg.Tally.Support == support)
            {
                return false;
            }
        }

        return support >= _request.MinimumSupport
            && (scoreBar == 0 || Structure.ScoreOf(support, _code.VertexCount, _code.EdgeCount) >= scoreBar);
    }

    private List<SearchNode> UnfinishedNodes(SearchNode start)
    {
        List<SearchNode> open = [];
        for (SearchNode node = _node; node != start.Parent; node = node.Parent!)
        {
            if (node.HasRefinement)
            {
                open.Add(node);
            }
            else
            {
                Release(node);
            }
        }

        return open;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Release(SearchNode? node)
    {
        for (; node is not null && node.Release(); node = node.Parent)
        {
            _memory.ReturnRows(node);
        }
    }

    // Makes the target the current node, by going up to the common ancestor and down from there.
    private void MoveTo(SearchNode target)
    {
        while (_node != target)
        {
            if (_node.Depth > target.Depth)
            {
                Leave();
            }
            else
            {
                _toEnter.Push(target);
                target = target.Parent!;
            }
        }

        while (_toEnter.Count > 0)
        {
            Enter(_toEnter.Pop());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(SearchNode child)
    {
        _enumeration.Push(child.Step, before: _node.Step.Phase);
        _node = child;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave()
    {
        _code.Pop();
        _node = _node.Parent!;
    }
}

/// <summary>Holds the results of one slice until all earlier results have been sent.</summary>
internal sealed class ResultBatch
{
    private const int BytesOfObjects = 128;
    private const int BytesPerEdge = 16;

    private readonly List<(StructureGraph Structure, Tally Tally, ulong[]? Holders)> _results = [];

    public int Count => _results.Count;

    /// <summary>An estimate of the memory that the results take.</summary>
    public long Bytes { get; private set; } = BytesOfObjects;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(StructureGraph structure, Tally tally, ulong[]? holders)
    {
        _results.Add((structure, tally, holders));
        Bytes += BytesOfObjects + ((long)BytesPerEdge * structure.EdgeCount) + (sizeof(ulong) * holders?.Length ?? 0);
    }

    [MethodImpl(Jit.Hot)]
    public void SendTo(IStructureSink sink, CancellationToken cancellation)
    {
        foreach ((StructureGraph structure, Tally tally, ulong[]? holders) in _results)
        {
            cancellation.ThrowIfCancellationRequested();
            if (holders is null)
            {
                sink.Add(structure, tally);
            }
            else
            {
                ((IDocumentSink)sink).Add(structure, tally, holders);
            }
        }
    }
}
