using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// The last sink of every search. It applies the options that work alike for all miners (<c>-MinimumEdges</c>,
/// <c>-MaximumSupport</c>, <c>-Against</c>, <c>-Top</c> and <c>-MaximumResult</c>), and hands the rest to the caller.
/// </summary>
internal sealed class ResultSink(
    IMinedData data, MiningOptions options, MiningRequest request, Action<Structure> emit, Action stop,
    RunContext context) : IDocumentSink
{
    private readonly ITopStructures? _top = options switch
    {
        { RankBy: StructureRanking.Support, Top: int top } => new MostFrequentStructures(top, request.Bar),
        { MinimumSupport: not null, Top: int top } => new TopStructures(top),
        _ => null,
    };

    private readonly Contrast? _contrast =
        options.Against is { } against ? new(against, request.Measure, context) : null;

    private readonly long _mostAgainstSupport =
        options.MaximumAgainstSupport?.AsMaximum(options.Against!, request.Measure) ?? 0;

    // An estimate remembers the request, so that -Keep can be tested once it has been counted. Under Instance that is
    // not needed, because the rule has been applied to the candidates already.
    private readonly bool _defersKeepRule = options.MinimumSupport is not null
        && request.Keep != KeepRule.All && request.Measure != SupportMeasure.Instance;

    private long _mostSupport = options.MaximumSupport?.AsMaximum(data, request.Measure) ?? long.MaxValue;
    private long _seen;
    private long _emitted;
    private bool _hasWarned;

    /// <summary>
    /// Whether supports are counted in the data. If so, an inexact support means that a work budget ran out. If not, it
    /// is an estimate from a summary. The two get different warnings.
    /// </summary>
    public bool IsCounted { get; set; } = data.Graph is not null;

    /// <summary>See <see cref="MiningPlan.MarksAsEstimates"/>.</summary>
    public bool MarksAsEstimates { get; set; }

    public bool IsOverCap { get; private set; }

    public bool IsEmpty => _emitted == 0;

    public long ScoreBar => (_top as TopStructures)?.Bar ?? 0;

    /// <summary>The best structures so far, if the search ranks by support.</summary>
    public MostFrequentStructures? MostFrequent => _top as MostFrequentStructures;

    /// <summary>Drops all later structures with at least this support, because an earlier round gave them.</summary>
    public void IgnoreFrom(long support) => _mostSupport = Math.Min(_mostSupport, support - 1);

    public bool WantsHolders => options.WithDocument;

    public bool MayWant(ulong[] holders) => true;

    public void Add(StructureGraph structure, Tally tally) => Add(structure, tally, holders: null);

    public void Add(StructureGraph structure, Tally tally, ulong[]? holders)
    {
        if (++_seen < 1024 || _seen % 1024 == 0)
        {
            context.Progress(MiningRequest.Activity, $"{Wording.Count(_seen, "structure")} found");
        }

        if (IsOverCap || structure.EdgeCount < request.MinimumEdges || tally.Support > _mostSupport
            || tally.Support < request.Bar.For(structure.EdgeCount)
            || Structure.ScoreOf(tally.Support, structure.VertexCount, structure.EdgeCount) < ScoreBar)
        {
            return;
        }

        Tally? against = _contrast?.Count(structure);
        if (against?.Support > _mostAgainstSupport)
        {
            return;
        }

        bool isEstimate = !tally.IsExact || MarksAsEstimates;
        bool isExact = !isEstimate && against is not { IsExact: false };

        // The forest miner has applied -Keep already, and a summary that stands alone could not test it again.
        bool isKeepDecided = MarksAsEstimates && data.Graph is null;
        var found = new Structure(structure, request.Measure, tally with { IsExact = isExact }, data)
        {
            AgainstSupport = against?.Support,
            Holders = holders,
            PendingRule = isEstimate && _defersKeepRule && !isKeepDecided ? request : null,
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

    /// <summary>Emits the results of <c>-Top</c>, which are known only when the search has ended.</summary>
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
}
