using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// All that is known to be frequent. A candidate is counted only if no part of it, one edge smaller, is known not to
/// be. Candidates come by path number and then by size, so a smaller part of no greater path number is frequent just
/// if it is here.
/// </summary>
internal sealed class FrequentSets
{
    private const string Activity = "Joining paths";

    // Few enough for results to stream, and enough to keep the threads busy.
    private const int BatchSize = 64;

    private readonly DataGraph _data;
    private readonly IStructureSink _sink;
    private readonly Dictionary<StructureGraph, FrequentGraph> _frequent = [];
    private readonly HashSet<ulong> _fingerprints = [];
    private readonly StrongBox<long> _bytes = new();
    private readonly Judge?[] _judges;

    public FrequentSets(DataGraph data, MiningRequest request, IStructureSink sink, RunContext context)
    {
        (_data, Request, _sink, Context) = (data, request, sink, context);
        _judges = new Judge?[context.Threads];
        Memory = OpenAccount();
    }

    public MiningRequest Request { get; }

    public RunContext Context { get; }

    public PathJoinWork Work { get; } = new();

    /// <summary>For what is held to the end of the search.</summary>
    public MemoryAccount Memory { get; }

    /// <summary>The frequent structure of this canonical form, if there is one.</summary>
    public FrequentGraph? Find(StructureGraph form) => _frequent.TryGetValue(form, out var found) ? found : null;

    public MemoryAccount OpenAccount() => new(Request, _bytes, Context.Cancellation);

    /// <summary>Lone vertices are no paths, and nothing is built from them.</summary>
    public void ReportVertices()
    {
        var alphabet = Alphabet.Of(_data);
        for (int label = 0; label < alphabet.VertexLabels.Count && Request.MinimumEdges == 0; label++)
        {
            var vertex = StructureGraph.Lone(alphabet, label);
            Report(vertex, Count(vertex, worker: 0));
        }
    }

    /// <summary>False only for a graph that is rare. All smaller candidates of the level must be decided.</summary>
    public bool MayBeFrequent(StructureGraph graph, int pathNumber) =>
        PathCover.Size(graph) < pathNumber ? LooksFrequent(graph) : !HasRarePart(graph, pathNumber);

    /// <summary>Counts those of the canonical forms that have this path number, and reports the frequent.</summary>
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

    private bool HasRarePart(StructureGraph graph, int pathNumber)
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

    // A false match only costs a count that was not needed.
    private bool LooksFrequent(StructureGraph graph) => _fingerprints.Contains(ColorRefinement.Fingerprint(graph));

    private Verdict Count(StructureGraph graph, int worker)
    {
        (SupportCounter counter, KeepTest keep) =
            _judges[worker] ??= new(new(_data, Request.Measure, Context), new(_data, Request, Context));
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

    /// <summary>One thread's means of counting.</summary>
    private sealed record Judge(SupportCounter Counter, KeepTest Keep);

    /// <summary>The tally is null below the threshold.</summary>
    private readonly record struct Verdict(Tally? Tally, bool IsKept);
}
