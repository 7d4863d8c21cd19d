namespace GraphMining.Learning;

/// <summary>The range outside which a number is far from the others of its place.</summary>
/// <param name="Ends">The lowest and the highest number allowed.</param>
/// <param name="Inside">The cases that lie within them.</param>
internal sealed record NumberRange(string[] Ends, long Inside)
{
    /// <summary>
    /// If the highest number is more than this many times the lowest, as with sizes and ids, no range is learned.
    /// </summary>
    private const double WidestFactor = 20;
    private const double SpreadsToFence = 3;
    private const double MinFactorToFence = 1.5;

    /// <summary>
    /// Sets the fences around what is left without the few lowest and highest numbers, so that those cannot widen the
    /// range that they are judged by. It returns null if the numbers are too widely spread.
    /// </summary>
    public static NumberRange? Around(List<double> extremes, long cases)
    {
        int trimmed = (int)Math.Min(PlaceCounts.ExtremesKept - 1, 1 + (cases / 30));
        if (extremes.Count < 2 * PlaceCounts.ExtremesKept)
        {
            return null;
        }

        (double low, double high) = (extremes[trimmed], extremes[extremes.Count - 1 - trimmed]);
        if (low <= 0 || high > WidestFactor * low || high > long.MaxValue)
        {
            return null;
        }

        double margin = SpreadsToFence * (high - low);
        low = Round(Math.Max(low / 10, Math.Min(low - margin, low / MinFactorToFence)), Math.Floor);
        high = Round(Math.Max(high + margin, high * MinFactorToFence), Math.Ceiling);
        return new NumberRange(
            [ValueFormats.Write(low), ValueFormats.Write(high)],
            cases - extremes.Count(number => number < low || number > high));
    }

    /// <summary>Rounds to two significant digits.</summary>
    private static double Round(double number, Func<double, double> round)
    {
        int exponent = (int)Math.Floor(Math.Log10(number)) - 1;
        double scale = Math.Pow(10, Math.Abs(exponent));
        return exponent >= 0 ? round(number / scale) * scale : round(number * scale) / scale;
    }
}
