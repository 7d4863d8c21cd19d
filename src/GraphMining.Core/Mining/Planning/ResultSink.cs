using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining;

/// <summary>Applies to a miner's results the options that are the same for every miner, and passes them on.</summary>
internal sealed class ResultSink(
    IMinedData data, MiningOptions options, MiningRequest request, Action<Structure> emit, Action stop,
    RunContext context) : IStructureSink
{
    private readonly long _mostSupport = options.MaximumSupport?.AsMaximum(data, request.Measure) ?? long.MaxValue;
    private readonly TopStructures? _top = options is { MinimumSupport: not null, Top: int top } ? new(top) : null;
    private readonly Contrast? _contrast = options.Against is { } against
        ? new(against, request.Measure, options.MaximumAgainstSupport, context)
        : null;

    // Under Instance the rule is judged among the candidates, so there is nothing left to test after counting.
    private readonly bool _hasRuleToPass = options.MinimumSupport is not null
        && request.Keep != KeepRule.All && request.Measure != SupportMeasure.Instance;

    private long _seen;
    private long _emitted;
    private bool _hasWarned;

    /// <summary>Whether supports come from the data itself, so that only a spent budget makes one inexact.</summary>
    public bool IsCounted { get; set; } = data.Graph is not null;

    public bool IsOverCap { get; private set; }

    public bool IsEmpty => _emitted == 0;

    public long ScoreBar => _top?.Bar ?? 0;

    public void Add(StructureGraph structure, Tally tally)
    {
        if (++_seen < 1024 || _seen % 1024 == 0)
        {
            context.Progress(MiningRequest.Activity, $"{Wording.Count(_seen, "structure")} found");
        }

        if (IsOverCap || structure.EdgeCount < request.MinimumEdges || tally.Support > _mostSupport
            || Structure.ScoreOf(tally.Support, structure.VertexCount, structure.EdgeCount) < ScoreBar)
        {
            return;
        }

        Tally? against = _contrast?.CountIfRare(structure);
        if (_contrast is not null && against is null)
        {
            return;
        }

        bool isExact = tally.IsExact && against is not { IsExact: false };
        var found = new Structure(structure, request.Measure, tally with { IsExact = isExact }, data)
        {
            AgainstSupport = against?.Support,
            PendingRule = !tally.IsExact && _hasRuleToPass ? request : null,
        };
        if (_top is null)
        {
            Emit(found);
        }
        else
        {
            _top.Add(found);
        }
    }

    /// <summary>Passes on what had to wait for the end of the search.</summary>
    public void Finish()
    {
        foreach (Structure structure in _top?.BestFirst ?? [])
        {
            Emit(structure);
        }
    }

    private void Emit(Structure structure)
    {
        if (options.MaximumResult > 0 && _emitted == options.MaximumResult)
        {
            IsOverCap = true;
            stop();
            return;
        }

        if (!structure.IsExact && !options.Estimate && !_hasWarned)
        {
            _hasWarned = true;
            context.Warn(IsCounted
                ? "The work budget for disjoint instances ran out on some structures. Their IsExact is false."
                : "This summary does not determine the answer, so these are estimates (IsExact is false). For exact "
                    + "supports, mine the files or their graph.");
        }

        _emitted++;
        emit(structure);
    }

    private sealed class Contrast(DataGraph graph, SupportMeasure measure, SupportThreshold? most, RunContext context)
    {
        private readonly SupportCounter _counter = new(graph, measure, context);
        private readonly long _mostSupport = most?.AsMaximum(graph, measure) ?? 0;

        public Tally? CountIfRare(StructureGraph structure)
        {
            Tally? tally = structure.In(Alphabet.Of(graph)) is { } own ? _counter.Count(own) : new Tally(0, 0);
            return tally?.Support <= _mostSupport ? tally : null;
        }
    }
}
