using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// Holds the frequent structures found so far, and prunes and counts new candidates. Candidates arrive by path number
/// and then by size. So a smaller subgraph whose path number is no greater has already been decided, and if it is not
/// stored here, the candidate cannot be frequent.
/// </summary>
internal sealed class FrequentSets
{
    private const string Activity = "Joining paths";

    // A batch is small enough for results to stream, and large enough to keep the threads busy.
    private const int BatchSize = 64;

    private readonly DataGraph _data;
    private readonly IStructureSink _sink;
    private readonly Dictionary<StructureGraph, FrequentGraph> _frequent = [];
    private readonly HashSet<ulong> _fingerprints = [];
    private readonly StrongBox<long> _bytes = new();
    private readonly WorkerState?[] _workers;

    public FrequentSets(DataGraph data, MiningRequest request, IStructureSink sink, RunContext context)
    {
        (_data, Request, _sink, Context) = (data, request, sink, context);
        _workers = new WorkerState?[context.Threads];
        Memory = OpenAccount();
    }

    public MiningRequest Request { get; }

    public RunContext Context { get; }

    public PathJoinWork Work { get; } = new();

    /// <summary>The account for memory that stays in use until the search ends.</summary>
    public MemoryAccount Memory { get; }

    /// <summary>The frequent structure of this canonical form, if there is one.</summary>
    public FrequentGraph? Find(StructureGraph form) => _frequent.TryGetValue(form, out var found) ? found : null;

    public MemoryAccount OpenAccount() => new(Request, _bytes, Context.Cancellation);

    /// <summary>Reports the frequent lone vertices. They are not stored, because nothing is built from them.</summary>
    public void ReportVertices()
    {
        var alphabet = Alphabet.Of(_data);
        for (int label = 0; label < alphabet.VertexLabels.Count && Request.MinimumEdges == 0; label++)
        {
            var vertex = StructureGraph.Lone(alphabet, label);
            Report(vertex, Count(vertex, worker: 0));
        }
    }

    /// <summary>
    /// Returns false only if the graph is certainly infrequent. All smaller candidates of this level must have been
    /// decided already.
    /// </summary>
    public bool MayBeFrequent(StructureGraph graph, int pathNumber) =>
        PathCover.Size(graph) < pathNumber ? LooksFrequent(graph) : !HasInfrequentSubgraph(graph, pathNumber);

    /// <summary>
    /// Counts the canonical forms that have this path number, and stores and reports the frequent ones.
    /// </summary>
    public void Decide(List<StructureGraph> forms, int pathNumber)
    {
        List<StructureGraph> graphs = forms.FindAll(form => PathCover.Size(form) == pathNumber);
        for (int done = 0; done < graphs.Count; done += BatchSize)
        {
            string status = $"Path number {pathNumber}, {Wording.Count(graphs[done].EdgeCount, "edge")}";
            Context.Progress(Activity, status, done, graphs.Count);
            DecideBatch(graphs.GetRange(done, Math.Min(BatchSize, graphs.Count - done)));
        }
    }

    private void DecideBatch(List<StructureGraph> graphs)
    {
        var verdicts = new Verdict[graphs.Count];
        Workers.For(graphs.Count, Context, (index, worker) => verdicts[index] = Count(graphs[index], worker));
        Work.Counted += graphs.Count;
        for (int i = 0; i < graphs.Count; i++)
        {
            if (verdicts[i].Tally is not null)
            {
                Report(graphs[i], verdicts[i]);
                Memory.Charge(graphs[i]);
                _frequent[graphs[i]] = new FrequentGraph(graphs[i], _frequent.Count, Context.Cancellation);
                _fingerprints.Add(ColorRefinement.Fingerprint(graphs[i]));
                Work.Frequent++;
            }
        }
    }

    private bool HasInfrequentSubgraph(StructureGraph graph, int pathNumber)
    {
        for (int edge = 0; edge < graph.EdgeCount && graph.EdgeCount > 1; edge++)
        {
            Context.Cancellation.ThrowIfCancellationRequested();
            if (EdgeRemoval.Without(graph, edge) is { } part && PathCover.Size(part) <= pathNumber
                && !LooksFrequent(part))
            {
                return true;
            }
        }

        return false;
    }

    // A hash collision is harmless: it only lets through a candidate that could have been pruned.
    private bool LooksFrequent(StructureGraph graph) => _fingerprints.Contains(ColorRefinement.Fingerprint(graph));

    private Verdict Count(StructureGraph graph, int worker)
    {
        (SupportCounter counter, KeepTest keep) =
            _workers[worker] ??= new(new(_data, Request.Measure, Context), new(_data, Request, Context));
        Tally? tally = counter.Count(graph, Request.MinimumSupport);
        return new(tally, tally is { Support: long support } && keep.Keeps(graph, support));
    }

    private void Report(StructureGraph graph, Verdict verdict)
    {
        if (verdict is { Tally: { } tally, IsKept: true })
        {
            _sink.Add(graph, tally);
        }
    }

    /// <summary>The objects that one thread counts with, since they are not thread-safe.</summary>
    private sealed record WorkerState(SupportCounter Counter, KeepTest Keep);

    /// <summary>The outcome for one candidate. The tally is null if its support is below the minimum.</summary>
    private readonly record struct Verdict(Tally? Tally, bool IsKept);
}
