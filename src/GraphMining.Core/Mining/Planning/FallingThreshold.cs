using GraphMining.Graphs;

namespace GraphMining.Mining;

/// <summary>
/// Finds the most frequent structures with a depth-first miner. Started with no threshold, such a miner would lose
/// itself among rare structures before it met the frequent ones. So it runs in rounds with falling thresholds, until a
/// round has found enough. Each threshold is predicted from the supports that are known, so that the early rounds are
/// small beside the last. If the last threshold is too low, the <see cref="SupportBar"/> soon rises above it.
/// </summary>
internal static class FallingThreshold
{
    // A prediction is trusted for at most this many times the structures that are known.
    private const double LongestStride = 12;

    // The last round aims past the goal, since falling just short costs a whole further round.
    private const double Margin = 1.3;

    public static void Run(
        IMinedData data, MiningRequest request, ResultSink sink, RunContext context, Action<MiningRequest> mine)
    {
        MostFrequentStructures best = sink.MostFrequent!;
        for (long threshold = SearchAdvice.HighestSupport(data, request.Measure) / 2; ;)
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

    // The number of structures is taken to be a power of the threshold. The exponent is measured between this threshold
    // and one that is half as high again.
    private static long Next(long threshold, MostFrequentStructures best)
    {
        long higher = threshold + ((threshold + 1) / 2);
        double found = Math.Max(1, best.CountFrom(threshold));
        double exponent = Math.Log(found / Math.Max(1, best.CountFrom(higher))) / Math.Log((double)higher / threshold);
        double growth = Margin * (found + best.Missing) / found;
        growth = growth <= LongestStride ? growth : Math.Min(LongestStride, growth / (LongestStride / 2));
        double predicted = threshold / Math.Pow(growth, 1 / Math.Max(1, exponent));
        return Math.Min(threshold - 1, Math.Max(threshold / 2, (long)predicted));
    }
}
