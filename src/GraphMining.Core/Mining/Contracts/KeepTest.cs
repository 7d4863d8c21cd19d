using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining;

/// <summary>
/// Decides <see cref="MiningRequest.Keep"/> for one frequent structure, knowing no other, so that a miner can stream.
/// One-edge extensions are enough to try: a larger structure within the limits is reached through one, whose support
/// lies between the two. Where support can grow, one edge larger is what the rule means. One thread at a time may
/// use it.
/// </summary>
internal sealed class KeepTest
{
    private readonly MiningRequest _request;
    private readonly SupportCounter _counter;
    private readonly ExtensionFinder _finder;

    public KeepTest(DataGraph graph, MiningRequest request, RunContext context)
    {
        (_request, _counter) = (request, new SupportCounter(graph, request.Measure, context));
        _finder = new ExtensionFinder(_counter.Matcher, request);
    }

    /// <summary>The structure must be frequent, within the limits and in the graph's alphabet.</summary>
    public bool Keeps(StructureGraph structure, long support) =>
        _request.Keep == KeepRule.All
        || structure.EdgeCount >= _request.MaximumEdges
        || _counter.Matcher.Match(structure) is not { } candidates
        || Keeps(candidates, support, _finder.All(candidates));

    /// <summary>For a caller that has the candidates, and knows that only these extensions can matter.</summary>
    public bool Keeps(Candidates candidates, long support, IEnumerable<ExtensionCandidate> prospects) =>
        !prospects.Any(prospect => Supersedes(candidates, support, prospect));

    private bool Supersedes(Candidates candidates, long support, ExtensionCandidate prospect)
    {
        long needed = _request.Keep == KeepRule.Closed ? support : _request.MinimumSupport;
        if (prospect.Bound < needed
            || candidates.With(prospect.Extension, _counter.FewestImages(needed)) is not { } larger)
        {
            return false;
        }

        bool canGrow = _request.Measure == SupportMeasure.Instance
            || (_request.Measure == SupportMeasure.EdgeDisjoint && candidates.Structure.EdgeCount == 0);
        return _request.Keep == KeepRule.Closed && canGrow
            ? _counter.Support(larger, needed, Selections.Sum(needed, 1)) == needed
            : _counter.Support(larger, needed, needed) >= needed;
    }
}
