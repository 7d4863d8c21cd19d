using System.Runtime.CompilerServices;
using static GraphMining.AsciiDigits;

namespace GraphMining;

internal enum TimeKind
{
    None,
    Date,
    LocalDateTime,
    ZonedDateTime,
}

/// <summary>Recognizes the ISO 8601 dates, times and durations that XSD and .NET can both hold.</summary>
internal static class IsoTimes
{
    private const int FractionDigits = 9;

    /// <summary>Tells whether the text is a date, a date with a time, or neither.</summary>
    [MethodImpl(Jit.Hot)]
    public static TimeKind KindOf(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, ..]
            || !IsNumber(text[..4], 1, 9999, out int year) || !IsNumber(text[5..7], 1, 12, out int month)
            || !IsNumber(text[8..10], 1, DateTime.DaysInMonth(year, month), out _))
        {
            return TimeKind.None;
        }

        // .NET rounds fractions to seven digits, which could push the last moment of the year 9999 out of range.
        return text.Length == 10 ? TimeKind.Date : OfTime(text[10..], year == 9999 ? 7 : FractionDigits);
    }

    public static bool IsDuration(ReadOnlySpan<char> text)
    {
        text = text[(text[0] == '-' ? 2 : 1)..];
        bool hasDate = Take(ref text, 'Y', 4) | Take(ref text, 'M', 4) | Take(ref text, 'D', 6);
        if (text is not ['T', ..])
        {
            return hasDate && text.IsEmpty;
        }

        text = text[1..];
        return (Take(ref text, 'H', 7) | Take(ref text, 'M', 8) | Take(ref text, 'S', 9, FractionDigits))
            && text.IsEmpty;
    }

    [MethodImpl(Jit.Hot)]
    private static TimeKind OfTime(ReadOnlySpan<char> text, int fractionDigits)
    {
        if (text is not ['T', _, _, ':', _, _, ':', _, _, ..] || !IsNumber(text[1..3], 0, 23, out _)
            || !IsNumber(text[4..6], 0, 59, out _) || !IsNumber(text[7..9], 0, 59, out _))
        {
            return TimeKind.None;
        }

        ReadOnlySpan<char> zone = text[(9 + FractionLength(text[9..], fractionDigits))..];
        return zone switch
        {
            [] => TimeKind.LocalDateTime,
            "Z" => TimeKind.ZonedDateTime,
            ['+' or '-', _, _, ':', _, _] when IsNumber(zone[1..3], 0, 14, out int hours)
                && IsNumber(zone[4..], 0, hours == 14 ? 0 : 59, out _) => TimeKind.ZonedDateTime,
            _ => TimeKind.None,
        };
    }

    /// <summary>Consumes one component of a duration, such as <c>5M</c>, if the text starts with it.</summary>
    private static bool Take(ref ReadOnlySpan<char> text, char unit, int maxDigits, int fractionDigits = 0)
    {
        int digits = LeadingDigits(text);
        int end = digits + FractionLength(text[digits..], fractionDigits);
        if (digits == 0 || digits > maxDigits || end == text.Length || text[end] != unit)
        {
            return false;
        }

        text = text[(end + 1)..];
        return true;
    }

    private static int FractionLength(ReadOnlySpan<char> text, int maxDigits) =>
        text is ['.', ..] && LeadingDigits(text[1..]) is > 0 and int digits && digits <= maxDigits
            ? digits + 1
            : 0;

    [MethodImpl(Jit.Hot)]
    private static bool IsNumber(ReadOnlySpan<char> digits, int min, int max, out int number)
    {
        number = 0;
        foreach (char digit in digits)
        {
            number = (number * 10) + (digit - '0');
        }

        return LeadingDigits(digits) == digits.Length && number >= min && number <= max;
    }
}
