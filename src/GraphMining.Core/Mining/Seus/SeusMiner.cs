using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>How many structures a search estimated, and how many of those it had to count in the data.</summary>
internal readonly record struct SeusWork(long Estimated, long Counted);

/// <summary>
/// SEuS (Ghazizadeh and Chawathe, "Discovering Frequent Structures using Summaries"): only what the summary cannot
/// rule out is ever looked for in the data.
/// <list type="number">
/// <item>Summarize the data (<see cref="GraphSummary"/>).</item>
/// <item>Grow candidates on the summary, one edge at a time (<see cref="CandidateGenerator"/>).</item>
/// <item>Count each candidate by extending its parent's instances (<see cref="CandidateCounter"/>).</item>
/// </list>
/// The last two take turns, depth first, so that only one path's instances are held and results stream. A structure's
/// children are counted together, in parallel, which also tells whether it is closed or maximal.
/// </summary>
internal sealed class SeusMiner
{
    private const int SmallestRoom = 1 << 18;
    private const int RoomPerDataVertex = 32;
    private const int LeastParallelWork = 1 << 15;

    private readonly SummaryCounts _counts;
    private readonly MiningRequest _request;
    private readonly IStructureSink _sink;
    private readonly RunContext _context;
    private readonly CandidateGenerator _generator;
    private readonly ImpliedEdges _implied;
    private readonly SeenStructures _seen;
    private readonly Lazy<CandidateCounter>[] _counters;
    private readonly Stack<Step> _path = new();
    private readonly long _room;

    // By the ids of the structures seen. A tally is null for one that is known to be not worth growing.
    private (Tally? Tally, bool IsGrown)[] _known = [];
    private long _counted;

    private SeusMiner(GraphSummary summary, MiningRequest request, IStructureSink sink, RunContext context, long room)
    {
        // Each thread holds a list or two, so memory may allow fewer threads.
        int threads = (int)Math.Max(1, Math.Min(context.Threads, request.MaximumMemory / (64 * (room + 1))));
        (_request, _sink, _context, _room) = (request, sink, context with { Threads = threads }, room);
        DataGraph graph = summary.Graph!;
        _counts = summary.CountsOf(context);
        _generator = new(summary, request, context);
        _implied = new(_counts, ShapesOfGraph.Find(graph, context), request, context);
        _seen = new(_counts.Alphabet, request);
        _counters = [.. Enumerable.Range(0, threads).Select(
            _ => new Lazy<CandidateCounter>(() => new(graph, request.Measure, _room, context)))];
    }

    /// <summary>Whether a larger structure can have more support.</summary>
    private bool CanGrow => _request.Measure == SupportMeasure.Instance;

    private DataGraph Graph => _counters[0].Value.Graph;

    /// <summary>
    /// The summary must carry its graph. <paramref name="room"/> is the most numbers in one list of instances; by
    /// default it follows the size of the data.
    /// </summary>
    public static SeusWork Mine(
        GraphSummary summary, MiningRequest request, IStructureSink sink, RunContext context, long? room = null)
    {
        DataGraph graph = summary.Graph ?? throw GraphMiningException.BadRequest(
            "GraphMissing",
            "SEuS counts in the data, and this summary stands alone. Use -Estimate, or mine the files.");
        room ??= Math.Min(
            Math.Max(SmallestRoom, (long)RoomPerDataVertex * graph.VertexCount),
            Math.Min(int.MaxValue / 4, request.MaximumMemory / 256));
        var miner = new SeusMiner(summary, request, sink, context, room.Value);
        miner.Search();
        context.Verbose($"SEuS {miner.Status()}.");
        return new(miner._generator.Estimated, miner._counted);
    }

    private string Status() =>
        $"estimated {Wording.Count(_generator.Estimated, "structure")} and counted {Wording.Number(_counted)}";

    private void Search()
    {
        foreach (Candidate seed in _generator.Seeds())
        {
            Remember(seed.Structure, out int id);
            _known[id].Tally = seed.Estimate with { IsExact = true };
            Grow(new Child(seed, id), parent: null);
            while (_path.Count > 0)
            {
                Step step = _path.Peek();
                if (step.Waiting.Count == 0)
                {
                    _path.Pop();
                }
                else
                {
                    Grow(step.Waiting.Dequeue(), step);
                }
            }
        }
    }

    private void Grow(Child child, Step? parent)
    {
        if (!Claim(child.Id))
        {
            return;
        }

        (StructureView view, List<Extension> implied) = _implied.AreNeededByAll
            ? _implied.Close(child.Candidate.View)
            : (child.Candidate.View, []);
        Tally tally = _known[child.Id].Tally!.Value;
        if (implied.Count > 0)
        {
            Remember(view.Structure, out int id);
            _known[id].Tally = tally;
            if (!Claim(id))
            {
                return;
            }
        }

        // An edge that the parent could not take is no better here.
        IEnumerable<Extension> extensions =
            (parent?.Extensions ?? []).Concat(_generator.Extensions(view, parent?.VertexCount ?? 0));
        InstanceList? instances = ListInstances(child.Candidate, parent, implied);
        List<Child> children = CountAll(_generator.Children(view, extensions), instances);
        if (tally.Support >= _request.MinimumSupport && IsKept(tally.Support, children))
        {
            _sink.Add(view.Structure, tally);
        }

        _path.Push(new(
            view.Structure.VertexCount, instances, (parent?.Held ?? 0) + (instances?.Rows.Length ?? 0),
            [.. children.Select(next => next.Candidate.Extension)], new(children.Where(IsWorthGrowing))));
    }

    private bool Remember(StructureGraph structure, out int id)
    {
        bool isNew = _seen.Add(structure, out id);
        GrowingArray.Reach(ref _known, id);
        return isNew;
    }

    private bool Claim(int id) => !_known[id].IsGrown && (_known[id].IsGrown = true);

    // Null once the lists have outgrown their room.
    private InstanceList? ListInstances(Candidate candidate, Step? parent, List<Extension> implied)
    {
        long room = Math.Min(_room, (_request.MaximumMemory / 32) - (parent?.Held ?? 0));
        InstanceList? list = parent is null
            ? InstanceList.OfLabel(Graph, candidate.Structure.Labels[0])
            : parent.Instances;
        foreach (Extension extension in parent is null ? implied : implied.Prepend(candidate.Extension))
        {
            var larger = new InstanceList();
            if (list is null || !larger.Extend(list, extension, Graph.Adjacency, room, _context.Cancellation))
            {
                return null;
            }

            list = larger;
        }

        return list;
    }

    /// <summary>The children that are frequent or, where support can grow, that occur at all.</summary>
    private List<Child> CountAll(IEnumerable<Candidate> candidates, InstanceList? parent)
    {
        var (children, uncounted) = (new List<Child>(), new List<Child>());
        foreach (Candidate candidate in candidates)
        {
            bool isNew = Remember(candidate.Structure, out int id);
            children.Add(new(candidate, id));
            if (isNew)
            {
                uncounted.Add(children[^1]);
            }
        }

        bool isBrief = (long?)parent?.Rows.Length * uncounted.Count < LeastParallelWork;
        long minimum = CanGrow ? 1 : _request.MinimumSupport;
        Workers.For(uncounted.Count, isBrief ? _context with { Threads = 1 } : _context, (index, worker) =>
        {
            (Candidate candidate, int id) = uncounted[index];
            _known[id].Tally = _counters[worker].Value.Count(candidate, parent, minimum);
        });
        _counted += uncounted.Count;
        _context.Progress("Mining with SEuS", Status());
        return children.FindAll(child => _known[child.Id].Tally is not null);
    }

    private long SupportOf(Child child) => _known[child.Id].Tally!.Value.Support;

    // The paper grows every candidate, frequent or not. That ends only for those that use no edge of the summary twice.
    private bool IsWorthGrowing(Child child)
    {
        StructureGraph structure = child.Candidate.Structure;
        IEnumerable<int> summaryEdges = structure.Links.Select(link => _counts.FindEdge(structure, link));
        return !_known[child.Id].IsGrown
            && (SupportOf(child) >= _request.MinimumSupport || summaryEdges.Distinct().Count() == structure.EdgeCount);
    }

    // Only candidates are rivals. Where support can grow, the estimate misses frequent children too, and to drop a
    // structure for one of those would leave nothing in its place.
    private bool IsKept(long support, List<Child> children) => _request.Keep switch
    {
        KeepRule.Closed => !children.Exists(child => SupportOf(child) == support),
        KeepRule.Maximal => !children.Exists(child => SupportOf(child) >= _request.MinimumSupport),
        _ => true,
    };

    private sealed record Child(Candidate Candidate, int Id);

    /// <summary>A structure on the path. <c>Held</c> is the size of its list and those above it.</summary>
    private sealed record Step(
        int VertexCount, InstanceList? Instances, long Held, Extension[] Extensions, Queue<Child> Waiting);
}
