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

    /// <summary>The frequent structure of this canonical form.</summary>
    public FrequentGraph this[StructureGraph form] => _frequent[form];

    public MemoryAccount OpenAccount() => new(Request, _bytes, Context.Cancellation);

    /// <summary>Lone vertices are no paths, and nothing is built from them.</summary>
    public void ReportVertices()
    {
        var alphabet = Alphabet.Of(_data);
        for (int label = 0; label < alphabet.VertexLabels.Count; label++)
        {
            var vertex = StructureGraph.Lone(alphabet, label);
            Report(vertex, Count(vertex, worker: 0));
        }
    }

    /// <summary>Reports the new frequent candidates, and returns all the frequent ones with the ways to them.</summary>
    /// <param name="candidates">Those of a lower path number were decided before, and are only looked up.</param>
    /// <param name="pathNumber">The level's.</param>
    public List<(FrequentGraph Found, List<TWay> Ways)> Sift<TWay>(CandidateSet<TWay> candidates, int pathNumber)
    {
        List<Candidate<TWay>> all = candidates.Finish();
        var undecided = all.Select(candidate => candidate.Graph).Where(graph => PathCover.Size(graph) == pathNumber);
        foreach (var ofSize in undecided.GroupBy(graph => graph.EdgeCount).OrderBy(group => group.Key))
        {
            List<StructureGraph> graphs = [.. ofSize];
            string status = $"Path number {pathNumber}, {Wording.Count(ofSize.Key, "edge")}";
            for (int done = 0; done < graphs.Count; done += BatchSize)
            {
                Context.Progress(Activity, status, done, graphs.Count);
                Decide(graphs.GetRange(done, Math.Min(BatchSize, graphs.Count - done)), pathNumber);
            }
        }

        candidates.Memory.Release();
        return [.. all.Where(candidate => _frequent.ContainsKey(candidate.Graph))
            .Select(candidate => (_frequent[candidate.Graph], candidate.Ways))];
    }

    private void Decide(List<StructureGraph> graphs, int pathNumber)
    {
        var verdicts = new Verdict?[graphs.Count];
        Workers.For(graphs.Count, Context, (index, worker) =>
            verdicts[index] = HasRarePart(graphs[index], pathNumber) ? null : Count(graphs[index], worker));
        Work.Candidates += graphs.Count;
        for (int i = 0; i < graphs.Count; i++)
        {
            Work.Counted += verdicts[i] is null ? 0 : 1;
            if (verdicts[i] is { Tally: not null } verdict)
            {
                Report(graphs[i], verdict);
                Memory.Charge(graphs[i]);
                _frequent[graphs[i]] = new FrequentGraph(graphs[i], _frequent.Count, Context.Cancellation);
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
                && !_frequent.ContainsKey(CanonicalForm.Of(part)))
            {
                return true;
            }
        }

        return false;
    }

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
