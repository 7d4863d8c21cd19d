using System.Globalization;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>A support given as a count, or as a share of the data.</summary>
public sealed record SupportThreshold
{
    // A double keeps only 15 digits when it is converted to decimal, so two thirds of three comes out slightly above
    // two. Errors up to this size are rounded away.
    private const decimal ShareError = 1e-15m;

    // This is a decimal because 7% of 100 must be exactly 7. In binary floating point it is slightly more.
    private readonly decimal _amount;

    private SupportThreshold(decimal amount, bool isShare) => (_amount, IsShare) = (amount, isShare);

    public bool IsShare { get; }

    internal bool IsZero => _amount == 0;

    public static SupportThreshold FromCount(long count) =>
        count >= 0 ? new(count, isShare: false) : throw Refusal(count);

    /// <summary>Makes a threshold from a share between 0 and 1.</summary>
    public static SupportThreshold FromShare(double share) =>
        share is >= 0 and <= 1 ? new((decimal)share, isShare: true) : throw Refusal(share);

    /// <summary>Reads <c>25</c>, <c>80%</c> or <c>0.8</c>. <c>1</c> is a count and <c>1.0</c> a share.</summary>
    public static SupportThreshold Parse(string text)
    {
        string trimmed = text.Trim();
        bool isPercentage = trimmed is [.., '%'];
        string digits = isPercentage ? trimmed[..^1] : trimmed;
        if (!decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            || number < 0 || number > (isPercentage ? 100 : long.MaxValue))
        {
            throw Refusal(text);
        }

        return isPercentage
            ? new(number / 100, isShare: true)
            : new(number, isShare: number is > 0 and < 1 || (number == 1 && trimmed.Contains(".")));
    }

    public override string ToString() => IsShare
        ? (_amount * 100).ToString("0.##########", CultureInfo.InvariantCulture) + "%"
        : _amount.ToString("0.##########", CultureInfo.InvariantCulture);

    /// <summary>The lowest support that reaches this threshold.</summary>
    internal long AsMinimum(IMinedData data, SupportMeasure measure) => (long)Math.Ceiling(AmountIn(data, measure));

    /// <summary>The fewest of these documents that reach this threshold.</summary>
    internal long AsMinimum(int documents) =>
        (long)Math.Ceiling(IsShare ? (_amount - ShareError) * documents : _amount);

    /// <summary>The highest support that does not exceed this threshold.</summary>
    internal long AsMaximum(IMinedData data, SupportMeasure measure) => (long)Math.Floor(AmountIn(data, measure));

    internal static GraphMiningException Refusal(object value) => GraphMiningException.BadRequest(
        "InvalidThreshold",
        $"'{Convert.ToString(value, CultureInfo.InvariantCulture)}' is no support. Give a count (25), or a share of at "
        + "most all (80% or 0.8).");

    private decimal AmountIn(IMinedData data, SupportMeasure measure)
    {
        if (!IsShare)
        {
            return _amount;
        }

        long whole = measure switch
        {
            SupportMeasure.Document => data.DocumentCount,
            SupportMeasure.EdgeDisjoint => data.EdgeCount,
            _ => data.VertexCount,
        };
        decimal amount = _amount * whole;
        decimal nearest = Math.Round(amount);
        return nearest > 0 && Math.Abs(amount - nearest) <= ShareError * whole ? nearest : amount;
    }
}
