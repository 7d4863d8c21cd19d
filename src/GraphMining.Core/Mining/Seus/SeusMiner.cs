using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>How many structures a search estimated, and how many of those it had to count in the data.</summary>
internal readonly record struct SeusWork(long Estimated, long Counted);

/// <summary>
/// SEuS counts in the data only those structures that a small summary cannot rule out (Ghazizadeh and Chawathe,
/// "Discovering Frequent Structures using Summaries", 2002).
/// <para>
/// Terms: an estimate is a structure's support as judged from the summary alone. A candidate is a structure whose
/// estimate reaches the threshold. Its children are the candidates with one more edge. A perfect extension is an edge
/// that a structure gains without losing support (<see cref="PerfectExtensions"/>).
/// </para>
/// <list type="number">
/// <item>Summarize the data (<see cref="GraphSummary"/>).</item>
/// <item>Grow candidates on the summary, one edge at a time (<see cref="CandidateGenerator"/>).</item>
/// <item>Count each candidate by extending its parent's instances (<see cref="CandidateCounter"/>).</item>
/// </list>
/// The last two steps alternate, depth first, so results stream and only the instances along one search path are held.
/// A structure's children are counted together, in parallel, which also shows whether it is closed or maximal.
/// <para>
/// Example: take the documents <c>a(b, c)</c>, <c>a(b)</c> and <c>a(c)</c>, and a minimum support of 2. Level 0 knows
/// only that each of the two edges is in two documents, so it estimates <c>a(b, c)</c> at 2. Counting finds 1, and
/// drops it. Level 1 knows that only one <c>a</c> has both children, so there <c>a(b, c)</c> is never counted.
/// </para>
/// </summary>
internal sealed class SeusMiner
{
    private const int MinCapacity = 1 << 18;
    private const int CapacityPerDataVertex = 32;
    private const int MinParallelWork = 1 << 15;

    private readonly SummaryCounts _counts;
    private readonly MiningRequest _request;
    private readonly IStructureSink _sink;
    private readonly RunContext _context;
    private readonly CandidateGenerator _generator;
    private readonly PerfectExtensions _perfect;
    private readonly SeenStructures _seen;
    private readonly Lazy<CandidateCounter>[] _counters;
    private readonly Stack<Step> _path = new();
    private readonly long _capacity;

    // Indexed by the id of a seen structure. The tally is null if counting showed that it is not worth growing.
    private (Tally? Tally, bool IsGrown)[] _known = [];
    private long _counted;

    private SeusMiner(
        GraphSummary summary, MiningRequest request, IStructureSink sink, RunContext context, long capacity)
    {
        // Each thread holds an instance list or two, so the memory budget may allow fewer threads than were asked for.
        int threads = (int)Math.Max(1, Math.Min(context.Threads, request.MaximumMemory / (64 * (capacity + 1))));
        (_request, _sink, _context, _capacity) = (request, sink, context with { Threads = threads }, capacity);
        DataGraph graph = summary.Graph!;
        _counts = summary.CountsOf(context);
        _generator = new(summary, request, context);
        _perfect = new(_counts, ShapesOfGraph.Find(graph, context), request, context);
        _seen = new(_counts.Alphabet, request);
        _counters = [.. Enumerable.Range(0, threads).Select(
            _ => new Lazy<CandidateCounter>(() => new(graph, request.Measure, _capacity, context)))];
    }

    /// <summary>Whether a larger structure can have more support.</summary>
    private bool CanGrow => _request.Measure == SupportMeasure.Instance;

    private DataGraph Graph => _counters[0].Value.Graph;

    /// <summary>
    /// Mines a summary, which must carry its graph. <paramref name="capacity"/> is the largest number of integers in
    /// one instance list. By default it grows with the size of the data.
    /// </summary>
    public static SeusWork Mine(
        GraphSummary summary, MiningRequest request, IStructureSink sink, RunContext context, long? capacity = null)
    {
        DataGraph graph = summary.Graph ?? throw GraphMiningException.BadRequest(
            "GraphMissing",
            "SEuS counts in the data, and this summary stands alone. Use -Estimate, or mine the files.");
        capacity ??= Math.Min(
            Math.Max(MinCapacity, (long)CapacityPerDataVertex * graph.VertexCount),
            Math.Min(int.MaxValue / 4, request.MaximumMemory / 256));
        var miner = new SeusMiner(summary, request, sink, context, capacity.Value);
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

        (StructureView view, List<Extension> perfect) = _perfect.AreNeededByAll
            ? _perfect.Close(child.Candidate.View)
            : (child.Candidate.View, []);
        Tally tally = _known[child.Id].Tally!.Value;
        if (perfect.Count > 0)
        {
            Remember(view.Structure, out int id);
            _known[id].Tally = tally;
            if (!Claim(id))
            {
                return;
            }
        }

        // An extension that failed for the parent fails here too. So only the parent's successful ones are tried, along
        // with those at the new vertices.
        IEnumerable<Extension> extensions =
            (parent?.Extensions ?? []).Concat(_generator.Extensions(view, parent?.VertexCount ?? 0));
        InstanceList? instances = ListInstances(child.Candidate, parent, perfect);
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

    // Returns the structure's instances, or null if its list or an ancestor's would take too much memory.
    private InstanceList? ListInstances(Candidate candidate, Step? parent, List<Extension> perfect)
    {
        long capacity = Math.Min(_capacity, (_request.MaximumMemory / 32) - (parent?.Held ?? 0));
        InstanceList? list = parent is null
            ? InstanceList.OfLabel(Graph, candidate.Structure.Labels[0])
            : parent.Instances;
        foreach (Extension extension in parent is null ? perfect : perfect.Prepend(candidate.Extension))
        {
            var larger = new InstanceList();
            if (list is null || !larger.Extend(list, extension, Graph.Adjacency, capacity, _context.Cancellation))
            {
                return null;
            }

            list = larger;
        }

        return list;
    }

    /// <summary>
    /// Counts the candidates and returns the frequent ones. Where support can grow, it returns all that occur.
    /// </summary>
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

        bool isBrief = (long?)parent?.Rows.Length * uncounted.Count < MinParallelWork;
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

    // The paper grows every candidate, frequent or not, which would never end on a cyclic summary. So an infrequent one
    // is grown only if it uses no edge of the summary twice.
    private bool IsWorthGrowing(Child child)
    {
        StructureGraph structure = child.Candidate.Structure;
        IEnumerable<int> summaryEdges = structure.Links.Select(link => _counts.FindEdge(structure, link));
        return !_known[child.Id].IsGrown
            && (SupportOf(child) >= _request.MinimumSupport || summaryEdges.Distinct().Count() == structure.EdgeCount);
    }

    // A structure is compared only with children that are candidates. Under Instance support the estimate can miss a
    // frequent child, and dropping the structure for that child would leave neither in the results.
    private bool IsKept(long support, List<Child> children) => _request.Keep switch
    {
        KeepRule.Closed => !children.Exists(child => SupportOf(child) == support),
        KeepRule.Maximal => !children.Exists(child => SupportOf(child) >= _request.MinimumSupport),
        _ => true,
    };

    private sealed record Child(Candidate Candidate, int Id);

    /// <summary>
    /// A structure on the search path. <c>Held</c> is the total size of its instance list and its ancestors' lists.
    /// </summary>
    private sealed record Step(
        int VertexCount, InstanceList? Instances, long Held, Extension[] Extensions, Queue<Child> Waiting);
}
