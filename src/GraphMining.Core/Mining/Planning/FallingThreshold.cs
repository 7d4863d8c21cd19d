using GraphMining.Graphs;

namespace GraphMining.Mining;

/// <summary>
/// Finds the most frequent structures with a depth-first miner. Started with no threshold, such a miner would spend its
/// time on rare structures before it met the frequent ones. So it runs in rounds with falling thresholds, until a round
/// has found enough. Each threshold is predicted from the supports that are known, so that the early rounds are small
/// beside the last. If the last threshold is too low, the <see cref="SupportBar"/> soon rises above it.
/// </summary>
internal static class FallingThreshold
{
    // The first threshold is this share of the highest possible support.
    private const double FirstRatio = 0.75;

    // However slowly the structures have grown so far, they may begin to grow fast.
    private const double LowestRatio = 0.5;
    private const double LowestExponent = 2;

    // A prediction is trusted for at most this many times the structures that are known. If the goal is further away,
    // the round aims so far below it that it costs little beside the last.
    private const double LongestStride = 24;
    private const double LastStride = 8;

    // The last round aims past the goal, since falling just short costs a whole further round.
    private const double Margin = 1.15;

    // Near the goal a long step is cheap, since the known structures raise the bar at once. Short ones could creep.
    private const double ShortestStride = 2;
    private const double HighestRatio = 0.9;

    public static void Run(
        IMinedData data, MiningRequest request, ResultSink sink, RunContext context, Action<MiningRequest> mine)
    {
        MostFrequentStructures best = sink.MostFrequent!;
        for (long threshold = (long)(FirstRatio * SearchAdvice.HighestSupport(data, request.Measure)); ;)
        {
            threshold = Math.Max(request.MinimumSupport, threshold);
            context.Verbose($"Searching down to a support of {Wording.Number(threshold)}.");
            mine(request with { MinimumSupport = threshold });
            if (best.Missing == 0 || threshold == request.MinimumSupport)
            {
                return;
            }

            sink.IgnoreFrom(threshold);
            threshold = Next(threshold, best);
        }
    }

    // The number of structures is taken to be a power of the threshold. The exponent is measured on the less frequent
    // half of those that are known. Supports are whole numbers, so each stands for the range of a half around it.
    private static long Next(long threshold, MostFrequentStructures best)
    {
        (int found, double ratio) = (best.Count, LowestRatio);
        if (found > 1)
        {
            double exponent = Math.Log(2) / Math.Log((best.SupportAt(found / 2) + 0.5) / (threshold - 0.5));
            double growth = Margin * (found + (double)best.Missing) / found;
            growth = growth <= LongestStride
                ? Math.Max(ShortestStride, growth)
                : Math.Min(LongestStride, growth / LastStride);
            ratio = Math.Max(ratio, Math.Pow(growth, -1 / Math.Max(LowestExponent, exponent)));
        }

        return Math.Min(threshold - 1, (long)Math.Ceiling((threshold - 0.5) * Math.Min(HighestRatio, ratio)));
    }
}
