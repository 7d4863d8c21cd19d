using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining;

/// <summary>
/// Tests whether one frequent structure is closed or maximal, as <see cref="MiningRequest.Keep"/> asks. The test needs
/// no other result, so a miner can emit its results as it finds them. It is not thread-safe.
/// <para>
/// It is enough to try the one-edge extensions. Every larger structure contains one of them, and that one has at least
/// the larger structure's support. Under a measure whose support can rise with size, the rules are defined by one-edge
/// extensions.
/// </para>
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

    /// <summary>
    /// The same test, for a caller that has matched the structure and knows which extensions can matter.
    /// </summary>
    public bool Keeps(Candidates candidates, long support, IEnumerable<ExtensionCandidate> extensions) =>
        !extensions.Any(found => Supersedes(candidates, support, found));

    private bool Supersedes(Candidates candidates, long support, ExtensionCandidate found)
    {
        long needed = _request.Keep == KeepRule.Closed ? support : _request.MinimumSupport;
        if (found.Bound < needed
            || candidates.With(found.Extension, _counter.FewestImages(needed)) is not { } larger)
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
