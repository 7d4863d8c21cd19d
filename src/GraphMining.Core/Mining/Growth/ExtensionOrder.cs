using GraphMining.Graphs;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>
/// All that hangs from one vertex of a structure by arcs of one <see cref="GraphIndex.ZoneOf">zone</see>. In the data
/// it meets the rest of the structure at that vertex alone. Its extensions have the places from start to end.
/// </summary>
internal readonly record struct Region(int Anchor, int Start, int End);

/// <summary>
/// Puts a structure's extensions in an order that finishes one <see cref="Region"/> before it begins the next, so that
/// the choices in separate sides add up instead of multiplying.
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

    /// <summary>Each side that ends by this place and was not handed out before, inner ones first.</summary>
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
        ILookup<ArcType, Arc> arcs = _candidates.Slots[vertex].SelectMany(slot => slot.Arcs)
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
