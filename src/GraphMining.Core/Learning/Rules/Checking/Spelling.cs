namespace GraphMining.Learning;

internal static class Spelling
{
    private const int ShortestName = 4;
    private const int LengthForTwoSlips = 10;

    /// <summary>
    /// Whether one name looks like the other mistyped: they differ in case, or by one slip of the finger, or by two in
    /// a long name. Names that differ only in their digits are two of a series.
    /// </summary>
    public static bool IsClose(string one, string other)
    {
        (one, other) = (one.ToUpperInvariant(), other.ToUpperInvariant());
        int length = Math.Max(one.Length, other.Length);
        int allowed = length < LengthForTwoSlips ? 1 : 2;
        if (length < ShortestName && !one.OrderBy(letter => letter).SequenceEqual(other.OrderBy(letter => letter)))
        {
            // Short names such as src and srv are all close to each other, so only swapped letters count.
            return false;
        }

        return one == other || (Math.Abs(one.Length - other.Length) <= allowed
            && IsWithin(one.AsSpan(), other.AsSpan(), allowed)
            && !one.Where(letter => !char.IsDigit(letter)).SequenceEqual(other.Where(letter => !char.IsDigit(letter))));
    }

    /// <summary>A slip adds, drops or changes a letter, or swaps two neighbours.</summary>
    private static bool IsWithin(ReadOnlySpan<char> one, ReadOnlySpan<char> other, int slips)
    {
        while (!one.IsEmpty && !other.IsEmpty && one[0] == other[0])
        {
            one = one[1..];
            other = other[1..];
        }

        if (one.IsEmpty || other.IsEmpty)
        {
            return one.Length + other.Length <= slips;
        }

        bool isSwap = one.Length > 1 && other.Length > 1 && one[0] == other[1] && one[1] == other[0];
        return slips-- > 0 && (IsWithin(one[1..], other[1..], slips) || IsWithin(one[1..], other, slips)
            || IsWithin(one, other[1..], slips) || (isSwap && IsWithin(one[2..], other[2..], slips)));
    }
}
