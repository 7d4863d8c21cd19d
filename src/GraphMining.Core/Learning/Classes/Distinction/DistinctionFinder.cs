namespace GraphMining.Learning;

/// <summary>One way to search for distinctive structures. It adds what it finds to a <see cref="BestSets"/>.</summary>
internal interface IDistinctionSearch
{
    /// <summary>A sentence without its full stop, which says how far a search had come when it was stopped.</summary>
    string Searched { get; }

    void Search(RunContext context);

    /// <summary>Makes the members of the groups that were chosen as small as they can be.</summary>
    void Simplify(List<HolderGroup> groups, RunContext context);

    void SetPValues(List<HolderGroup> groups, RunContext context);
}

/// <summary>Finds the structures that tell classes apart best.</summary>
/// <param name="Top">The number of rows that are wanted.</param>
internal sealed record DistinctionFinder(int Top = 10)
{
    public const string Activity = "Finding distinctive structures";

    /// <summary>A result counts as significant up to this p-value.</summary>
    public const double Significance = 0.05;

    /// <summary>On documents, this limits each branch.</summary>
    public int MaximumEdges { get; init; } = int.MaxValue;

    /// <summary>The search may take this long, and so may the correction of its p-values.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>Passes on the rows, the best first. An error follows them if the time ran out.</summary>
    public void Find(ClassedData data, Action<DistinctiveStructure> emit, RunContext context)
    {
        var statistic = new ClassStatistic(data.ClassOf, data.Classes.Count);
        var paths = PathIndex.Of(data.Data);
        var best = new BestSets(Top, paths is null ? double.Epsilon : DocumentDistinction.Floor(statistic.Total));
        IDistinctionSearch search = paths is null
            ? new GraphDistinction(data.Graph, statistic, MaximumEdges, best)
            : new DocumentDistinction(paths, statistic, MaximumEdges, best);
        bool isComplete = RunInTime(search.Search, context);
        List<HolderGroup> groups = best.Finish(context.Cancellation);
        search.Simplify(groups, context);
        bool isCorrected = RunInTime(limited => search.SetPValues(groups, limited), context);
        groups.ForEach(group => emit(DistinctiveStructure.Of(group, data, statistic, isPaths: paths is not null)));
        if (!isComplete || !isCorrected)
        {
            context.Error(TimeError(isComplete ? null : search.Searched, isCorrected));
        }
        else if (groups.TrueForAll(group => group.PValue > Significance))
        {
            context.Warn(groups.Count == 0
                ? "No structure tells these documents apart."
                : "Chance alone could explain these results: every PValue is above 0.05. More documents would tell.");
        }
    }

    private bool RunInTime(Action<RunContext> work, RunContext context)
    {
        using var deadline = new Deadline(TimeLimit, context.Cancellation);
        return deadline.Run(() => work(context with { Cancellation = deadline.Token }));
    }

    private GraphMiningException TimeError(string? searched, bool isCorrected) => new(
        "TimeLimitReached", ErrorKind.LimitExceeded,
        (searched is null ? "" : $"The time ran out, so better structures may be missing. {searched}. ")
        + (isCorrected ? "" : "The time ran out while tests were counted, so PValue may be far too high. ")
        + $"Raise -TimeLimit from {TimeLimit}, set -MaximumEdges, or lower -Top.");
}
