using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining.Seus;

/// <summary>What L-SEuS is asked for, besides a request's measure, limits and least support.</summary>
/// <param name="Top">How many structures to find.</param>
/// <param name="Complexity">
/// The paper's structure complexity measure, from 0 to 1. Higher favours larger structures.
/// </param>
/// <param name="IsEstimate">Whether to leave all uncounted, even where the data is at hand.</param>
internal sealed record LSeusOptions(
    int Top, double Complexity = LSeusOptions.DefaultComplexity, bool IsEstimate = false)
{
    public const double DefaultComplexity = 0.9;
}

/// <summary>
/// L-SEuS (Ghazizadeh and Chawathe, "Discovering Frequent Structures using Summaries", section 2.4): a greedy search
/// for a few structures of high score, support × size, with no threshold to guess.
/// <list type="number">
/// <item>Take the open structure with the highest score.</item>
/// <item>A child passes if its score × the complexity measure is at least its parent's. Those that pass are
/// opened.</item>
/// <item>A structure with no child that passes is a result. Stop at enough results.</item>
/// </list>
/// Where supports can be counted, a structure is counted when its estimate is about to decide something, so that the
/// search does not chase what only the summary believes in. <see cref="MiningRequest.Keep"/> plays no part.
/// </summary>
internal sealed class LSeus
{
    private readonly GraphSummary _summary;
    private readonly MiningRequest _request;
    private readonly LSeusOptions _options;
    private readonly RunContext _context;
    private readonly CandidateGenerator _generator;
    private readonly ImpliedEdges _implied;
    private readonly SeenStructures _seen;
    private readonly List<Node> _nodes = [];
    private readonly List<Node> _results = [];

    // Highest score first, and then the oldest.
    private readonly SortedSet<(long NegatedScore, int Id)> _open = [];

    private LSeus(GraphSummary summary, MiningRequest request, LSeusOptions options, RunContext context)
    {
        (_summary, _request, _options, _context) = (summary, request, options, context);
        _generator = new(summary, request, context);
        _implied = new(summary.CountsOf(context), summary.Shapes, request with { Keep = KeepRule.Closed }, context);
        _seen = new(summary.CountsOf(context).Alphabet, request);
    }

    private SupportCounter? Counter =>
        field ??= _summary.Graph is { } graph ? new(graph, _request.Measure, _context) : null;

    /// <summary>Passes on the results, the best first; if it is stopped, those that it has.</summary>
    public static void Mine(
        GraphSummary summary, MiningRequest request, LSeusOptions options, IStructureSink sink, RunContext context)
    {
        var search = new LSeus(summary, request, options, context);
        try
        {
            search.Search();
        }
        finally
        {
            var sorted = new SortingSink(sink, ResultOrder.Score);
            search._results.ForEach(result => sorted.Add(search._seen[result.Id], result.Tally));
            sorted.Flush();
        }
    }

    private void Search()
    {
        foreach (Candidate seed in _generator.Seeds())
        {
            Open(NodeOf(seed.Structure, seed.Estimate), bar: 0);
        }

        while (_results.Count < _options.Top && _open.Count > 0)
        {
            _context.Progress(
                "Mining with L-SEuS", Wording.Count(_seen.Count, "candidate"), _results.Count, _options.Top);
            Node best = _nodes[_open.Min.Id];
            _open.Remove(_open.Min);
            best.IsOpen = false;
            if (!best.IsSettled)
            {
                Settle(best);
                Open(best, best.Bar);
            }
            else if (!Grow(best) && best.Support >= _request.MinimumSupport)
            {
                _results.Add(best);
            }
        }
    }

    /// <summary>Opens the children that may pass. False if none does and the parent is large enough to keep.</summary>
    private bool Grow(Node parent)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        parent.IsGrown = true;
        var view = new StructureView(_seen[parent.Id]);
        if (Shortcut(view) is { } closure)
        {
            Open(NodeOf(closure, parent.Tally with { Support = parent.Support }), bar: 0);
            return true;
        }

        // A structure that is too small to be a result has no say over its children.
        long bar = parent.Edges < _request.MinimumEdges ? 0 : parent.Score;
        List<Node> children = [.. _generator.Children(view)
            .Where(child => Passes(child.Score, bar))
            .Select(child => NodeOf(child.Structure, child.Estimate))];
        bool isSurpassed = parent.Edges < _request.MinimumEdges
            || children.OrderByDescending(child => child.Score).Any(child => IsFit(Settle(child), bar));
        children.ForEach(child => Open(child, bar));
        return isSurpassed;
    }

    // Above the default complexity, structures grow large enough for the subsets of their required parts to number in
    // the billions, none of them a result. So those parts are added at once, if even the last of them would pass.
    private StructureGraph? Shortcut(StructureView view)
    {
        if (_options.Complexity <= LSeusOptions.DefaultComplexity || !_implied.AreNeededByAll)
        {
            return null;
        }

        StructureGraph closure = _implied.Close(view).Closure.Structure;
        int size = closure.VertexCount + closure.EdgeCount;
        return closure.EdgeCount > view.Structure.EdgeCount && Passes(size, size - 2) ? closure : null;
    }

    // In decimal, so that 0.9 × 10 reaches 9.
    private bool Passes(long score, long bar) => score * (decimal)_options.Complexity >= bar;

    private bool IsFit(Node node, long bar) =>
        (node.Edges == 0 || node.Support >= _request.MinimumSupport) && Passes(node.Score, bar);

    private void Open(Node node, long bar)
    {
        node.Bar = Math.Min(node.Bar, bar);
        if (!node.IsOpen && !node.IsGrown && IsFit(node, node.Bar))
        {
            node.IsOpen = _open.Add((-node.Score, node.Id));
        }
    }

    private Node NodeOf(StructureGraph structure, Tally estimate)
    {
        if (_seen.Add(structure, out int id))
        {
            _nodes.Add(new(id, structure.VertexCount, structure.EdgeCount, estimate));
        }

        return _nodes[id];
    }

    /// <summary>Counts the structure, if that is wanted and possible.</summary>
    private Node Settle(Node node)
    {
        if (node.IsSettled)
        {
            return node;
        }

        bool wasOpen = _open.Remove((-node.Score, node.Id));
        node.Tally = (_options.IsEstimate ? null : Count(node)) ?? node.Tally;
        (node.Support, node.IsSettled, node.IsOpen) = (Math.Min(node.Support, node.Tally.Support), true, false);
        if (wasOpen)
        {
            Open(node, node.Bar);
        }

        return node;
    }

    private Tally? Count(Node node)
    {
        if (node.Edges == 0)
        {
            return node.Tally with { IsExact = true };
        }

        StructureGraph structure = _seen[node.Id];
        Tally? byShapes = _summary.Shapes is { } shapes
            ? ShapeMatcher.Count(shapes, structure, _request.Measure)
            : null;
        return byShapes ?? Counter?.Count(structure);
    }

    private sealed class Node(int id, int vertices, int edges, Tally estimate)
    {
        public int Id => id;

        public int Edges => edges;

        public Tally Tally { get; set; } = estimate;

        /// <summary>What it is ranked by: its estimate, or its count where that is known to be less.</summary>
        public long Support { get; set; } = estimate.Support;

        public long Score => ScoreOf(Support);

        /// <summary>The lowest score among its parents, which it must pass.</summary>
        public long Bar { get; set; } = long.MaxValue;

        public bool IsSettled { get; set; }

        public bool IsOpen { get; set; }

        public bool IsGrown { get; set; }

        public long ScoreOf(long support) => Structure.ScoreOf(support, vertices, edges);
    }
}
