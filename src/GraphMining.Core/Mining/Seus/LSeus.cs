using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining.Seus;

/// <summary>What L-SEuS is asked for, besides a request's measure, limits and minimum support.</summary>
/// <param name="Top">How many structures to find.</param>
/// <param name="Complexity">
/// The paper's structure complexity measure, from 0 to 1. Higher favours larger structures.
/// </param>
/// <param name="IsEstimate">Whether to keep the summary's estimates, even where supports could be counted.</param>
internal sealed record LSeusOptions(
    int Top, double Complexity = LSeusOptions.DefaultComplexity, bool IsEstimate = false)
{
    public const double DefaultComplexity = 0.9;
}

/// <summary>
/// L-SEuS is a greedy search for a few structures with a high score, which needs no threshold (Ghazizadeh and Chawathe,
/// "Discovering Frequent Structures using Summaries", section 2.4). The score is support × size, and size is the number
/// of vertices plus edges. <see cref="SeusMiner"/> explains the other terms.
/// <list type="number">
/// <item>Take the open structure with the highest score.</item>
/// <item>Open each child whose score × the complexity measure is at least its parent's score.</item>
/// <item>A structure with no such child is a result. Stop when there are enough results.</item>
/// </list>
/// If supports can be counted, a structure is counted just before its estimate would decide something, so the search
/// does not follow structures that exist only in the summary. <see cref="MiningRequest.Keep"/> is ignored.
/// <para>
/// Example: in the documents <c>a(b, c)</c>, <c>a(b)</c> and <c>a(b)</c>, the lone <c>a</c> scores 3 × 1. Its child
/// <c>a(b)</c> scores 3 × 3 and is opened. The next child, <c>a(b, c)</c>, scores only 1 × 5, so <c>a(b)</c> is the
/// first result.
/// </para>
/// </summary>
internal sealed class LSeus
{
    private readonly GraphSummary _summary;
    private readonly MiningRequest _request;
    private readonly LSeusOptions _options;
    private readonly RunContext _context;
    private readonly CandidateGenerator _generator;
    private readonly PerfectExtensions _perfect;
    private readonly SeenStructures _seen;
    private readonly List<Node> _nodes = [];
    private readonly List<Node> _results = [];

    // The open structures, sorted by highest score and then by age.
    private readonly SortedSet<(long NegatedScore, int Id)> _open = [];

    private LSeus(GraphSummary summary, MiningRequest request, LSeusOptions options, RunContext context)
    {
        (_summary, _request, _options, _context) = (summary, request, options, context);
        _generator = new(summary, request, context);
        _perfect = new(summary.CountsOf(context), summary.Shapes, request with { Keep = KeepRule.Closed }, context);
        _seen = new(summary.CountsOf(context).Alphabet, request);
    }

    private SupportCounter? Counter =>
        field ??= _summary.Graph is { } graph ? new(graph, _request.Measure, _context) : null;

    /// <summary>
    /// Passes on the results, best first. A cancelled search still passes on those that it has found.
    /// </summary>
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
            if (!best.IsSupportFinal)
            {
                CountOnce(best);
                Open(best, best.Bar);
            }
            else if (!Grow(best) && best.Support >= _request.MinimumSupport)
            {
                _results.Add(best);
            }
        }
    }

    /// <summary>
    /// Opens the children whose scores may be high enough. Returns false if the parent is a result: it has the minimum
    /// size, and no child's counted score is high enough.
    /// </summary>
    private bool Grow(Node parent)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        parent.IsGrown = true;
        var view = new StructureView(_seen[parent.Id]);
        if (WithPerfectExtensions(view) is { } closure)
        {
            Open(NodeOf(closure, parent.Tally with { Support = parent.Support }), bar: 0);
            return true;
        }

        // A structure that is too small to be a result lets all its children pass.
        long bar = parent.Edges < _request.MinimumEdges ? 0 : parent.Score;
        List<Node> children = [.. _generator.Children(view)
            .Where(child => Passes(child.Score, bar))
            .Select(child => NodeOf(child.Structure, child.Estimate))];
        bool isSurpassed = parent.Edges < _request.MinimumEdges
            || children.OrderByDescending(child => child.Score).Any(child => Qualifies(CountOnce(child), bar));
        children.ForEach(child => Open(child, bar));
        return isSurpassed;
    }

    // Above the default complexity, structures grow so large that their perfect extensions have billions of subsets,
    // none of which is a result. So this returns the structure with all its perfect extensions at once, provided that
    // even the last of them would pass. Each adds 2 to the size: an edge and a vertex.
    private StructureGraph? WithPerfectExtensions(StructureView view)
    {
        if (_options.Complexity <= LSeusOptions.DefaultComplexity || !_perfect.AreNeededByAll)
        {
            return null;
        }

        StructureGraph closure = _perfect.Close(view).Closure.Structure;
        int size = closure.VertexCount + closure.EdgeCount;
        return closure.EdgeCount > view.Structure.EdgeCount && Passes(size, size - 2) ? closure : null;
    }

    // This uses decimal, so that a score that exactly meets the bar is not lost to rounding.
    private bool Passes(long score, long bar) => score * (decimal)_options.Complexity >= bar;

    private bool Qualifies(Node node, long bar) =>
        (node.Edges == 0 || node.Support >= _request.MinimumSupport) && Passes(node.Score, bar);

    private void Open(Node node, long bar)
    {
        node.Bar = Math.Min(node.Bar, bar);
        if (!node.IsOpen && !node.IsGrown && Qualifies(node, node.Bar))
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

    /// <summary>
    /// Replaces the node's estimate by its count, if counting is wanted and possible. It does so only once.
    /// </summary>
    private Node CountOnce(Node node)
    {
        if (node.IsSupportFinal)
        {
            return node;
        }

        bool wasOpen = _open.Remove((-node.Score, node.Id));
        node.Tally = (_options.IsEstimate ? null : Count(node)) ?? node.Tally;
        (node.Support, node.IsSupportFinal, node.IsOpen) = (Math.Min(node.Support, node.Tally.Support), true, false);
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

        /// <summary>The support that ranks the node: its estimate, or its count if that is known and lower.</summary>
        public long Support { get; set; } = estimate.Support;

        public long Score => ScoreOf(Support);

        /// <summary>
        /// The lowest score among the node's parents. Its own score × the complexity must reach that.
        /// </summary>
        public long Bar { get; set; } = long.MaxValue;

        public bool IsSupportFinal { get; set; }

        public bool IsOpen { get; set; }

        public bool IsGrown { get; set; }

        public long ScoreOf(long support) => Structure.ScoreOf(support, vertices, edges);
    }
}
