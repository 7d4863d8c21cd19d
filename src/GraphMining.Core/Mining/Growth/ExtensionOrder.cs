using GraphMining.Graphs;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>
/// The part of a structure that hangs from one vertex, its anchor, by arcs of one
/// <see cref="GraphIndex.ZoneOf">zone</see>. In the data, a region can touch the rest of the structure only at the
/// anchor. Its extensions have the positions from <c>Start</c> up to, but not including, <c>End</c>.
/// </summary>
internal readonly record struct Region(int Anchor, int Start, int End);

/// <summary>
/// Orders a structure's extensions so that the search finishes one <see cref="Region"/> before it begins the next. A
/// poor choice in one region is then dropped early, so the work for separate regions adds up instead of multiplying.
/// The order is that of a depth-first walk, which uses its own stack because structures can be deep.
/// </summary>
internal sealed class ExtensionOrder
{
    private readonly Candidates _candidates;
    private readonly ILookup<int, ExtensionCandidate> _extensionsAt;
    private readonly bool[] _isReached;
    private readonly Stack<Action> _work = new();
    private readonly Queue<Region> _regions = new();

    public ExtensionOrder(Candidates candidates, IEnumerable<ExtensionCandidate> extensions)
    {
        _candidates = candidates;
        _extensionsAt = extensions.ToLookup(candidate => candidate.Extension.Vertex);
        _isReached = new bool[candidates.Structure.VertexCount];
        for (Reach(0, wayBack: null); _work.Count > 0;)
        {
            _work.Pop()();
        }
    }

    public List<ExtensionCandidate> Extensions { get; } = [];

    /// <summary>Returns the regions that end by this position and were not returned before, inner ones first.</summary>
    public IEnumerable<Region> RegionsFinishedAt(int position)
    {
        while (_regions.Count > 0 && _regions.Peek().End <= position)
        {
            yield return _regions.Dequeue();
        }
    }

    private void Reach(int vertex, ArcType? wayBack)
    {
        _isReached[vertex] = true;
        ILookup<ArcType, Arc> arcs = _candidates.ArcGroups[vertex].SelectMany(slot => slot.Arcs)
            .Where(arc => !_isReached[arc.Neighbor]).ToLookup(arc => ZoneOf(vertex, arc.Kind, arc.NeighborLabel));
        ILookup<ArcType, ExtensionCandidate> extensions = _extensionsAt[vertex]
            .ToLookup(candidate => ZoneOf(vertex, candidate.Extension.Kind, candidate.Extension.NeighborLabel));
        foreach (ArcType zone in arcs.Select(group => group.Key).Union(extensions.Select(group => group.Key))
            .OrderByDescending(zone => zone.SortKey))
        {
            _work.Push(() => Begin(vertex, extensions[zone], arcs[zone], isRegion: zone != wayBack));
        }
    }

    private void Begin(int vertex, IEnumerable<ExtensionCandidate> extensions, IEnumerable<Arc> arcs, bool isRegion)
    {
        int start = Extensions.Count;
        Extensions.AddRange(extensions);
        if (isRegion)
        {
            _work.Push(() => _regions.Enqueue(new(vertex, start, Extensions.Count)));
        }

        foreach (Arc arc in arcs)
        {
            _work.Push(() => Follow(vertex, arc));
        }
    }

    private void Follow(int vertex, Arc arc)
    {
        if (!_isReached[arc.Neighbor])
        {
            int label = _candidates.Structure.Labels[vertex];
            Reach(arc.Neighbor, ZoneOf(arc.Neighbor, _candidates.Reverse(arc.Kind), label));
        }
    }

    private ArcType ZoneOf(int vertex, int kind, int neighborLabel) =>
        _candidates.Matcher.Index.ZoneOf(new(_candidates.Structure.Labels[vertex], kind, neighborLabel));
}
