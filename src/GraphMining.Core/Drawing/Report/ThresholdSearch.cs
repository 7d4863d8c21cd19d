using System.Diagnostics;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Drawing;

/// <summary>The complete result at one threshold, and the warnings of the search that found it.</summary>
internal sealed record Coverage(long Threshold, IReadOnlyList<Structure> Structures, IReadOnlyList<string> Warnings)
{
    /// <summary>Why the threshold is not lower, or null if it is the threshold that was asked for.</summary>
    public string? LimitReason { get; init; }
}

/// <summary>
/// Finds the lowest threshold whose complete result fits a report's limits. It starts at the top, where searches are
/// quick, and halves the threshold until a search is cut short. It then bisects between that threshold and the lowest
/// that succeeded. So there is an answer whenever the time runs out, and an incomplete result is never kept.
/// </summary>
internal sealed class ThresholdSearch(IMinedData data, MiningOptions options, RunContext context)
{
    // Bisection stops once the two thresholds are within this ratio of each other.
    private const double CloseEnough = 1.01;

    // Each search gets a third of the remaining time, so that one that cannot finish leaves time for others.
    private const int SharesOfTime = 3;

    // Bisection gains less than a factor of two, so it goes on only during the first fifth of the time.
    private const double ShareForBisection = 0.2;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private string? _limitReason;

    private TimeSpan TimeLeft => options.TimeLimit!.Value - _clock.Elapsed;

    private bool MayBisect => _clock.Elapsed.Ticks < options.TimeLimit!.Value.Ticks * ShareForBisection;

    public Coverage Run(MiningRequest request)
    {
        long most = request.Measure == SupportMeasure.Document
            ? data.DocumentCount
            : Math.Max(data.VertexCount, data.EdgeCount);
        long wanted = request.MinimumSupport;
        var best = new Coverage(Math.Max(most, wanted) + 1, [], []);
        long tooLow = 0;
        for (long next = best.Threshold - 1; tooLow == 0; next = Math.Max(wanted, next / 2))
        {
            (best, tooLow) = Try(next) is { } found ? (found, 0) : (best, next);
            if (best.Threshold == wanted)
            {
                return best;
            }
        }

        while (best.Threshold > tooLow + 1 && (best.Structures is []
            ? TimeLeft > TimeSpan.Zero
            : best.Threshold > tooLow * CloseEnough && MayBisect))
        {
            long middle = Math.Max(tooLow + 1, (long)Math.Sqrt((double)tooLow * best.Threshold));
            (best, tooLow) = Try(middle) is { } found ? (found, tooLow) : (best, middle);
        }

        return best with { LimitReason = _limitReason };
    }

    private Coverage? Try(long threshold)
    {
        var (found, warnings) = (new List<Structure>(), new List<string>());
        MiningOptions trial = options with
        {
            MinimumSupport = SupportThreshold.FromCount(threshold),
            TimeLimit = TimeSpan.FromTicks(Math.Max(TimeSpan.TicksPerMillisecond, TimeLeft.Ticks / SharesOfTime)),
        };
        string? failure = Search(trial, found, context with { OnWarning = warnings.Add });
        context.Verbose(
            $"At threshold {Wording.Number(threshold)}: {failure ?? Wording.Count(found.Count, "structure")}.");
        if (failure is null)
        {
            return new Coverage(threshold, found, warnings);
        }

        _limitReason = $"at {Wording.Number(threshold)} {failure}";
        return null;
    }

    private string? Search(MiningOptions trial, List<Structure> found, RunContext quiet)
    {
        try
        {
            return StructureFinder.Find(data, trial, found.Add, quiet) switch
            {
                SearchOutcome.Complete => null,
                SearchOutcome.ResultLimit => $"there are more than {Wording.Count(options.MaximumResult, "structure")}",
                _ => "the search ran out of time",
            };
        }
        catch (GraphMiningException error) when (error.Kind == ErrorKind.LimitExceeded)
        {
            quiet.Verbose(error.Message);
            return "the search is too large";
        }
    }
}
