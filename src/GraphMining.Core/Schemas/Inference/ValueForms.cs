using System.Globalization;
using System.Runtime.CompilerServices;
using GraphMining.Formats;
using static GraphMining.AsciiDigits;

namespace GraphMining.Schemas;

/// <summary>
/// Finds the form of a value. Text gets a type only if parsing it as that type loses nothing and every XSD validator
/// accepts it. So <c>0501</c>, <c>+1</c>, <c>12E45</c> and an integer too long for 64 bits are strings.
/// </summary>
internal static class ValueForms
{
    private const int DecimalDigits = 18;
    private const int FloatDigits = 29;

    [MethodImpl(Jit.Hot)]
    public static Forms Of(ReadOnlySpan<char> text, ValueKind kind, bool isXml) => kind switch
    {
        ValueKind.Text => isXml ? OfXmlText(Trim(text)) : OfString(text),
        ValueKind.Number => OfJsonNumber(text),
        ValueKind.Boolean => Forms.Boolean,
        ValueKind.Null => Forms.Null,
        _ => Forms.String,
    };

    /// <summary>
    /// Trims the four characters that XML counts as white space. .NET's own trimming would remove others too.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (text is [' ' or '\t' or '\r' or '\n', ..])
        {
            text = text[1..];
        }

        while (text is [.., ' ' or '\t' or '\r' or '\n'])
        {
            text = text[..^1];
        }

        return text;
    }

    public static bool IsTrue(ReadOnlySpan<char> text) => Trim(text) is "true" or "1";

    [MethodImpl(Jit.Hot)]
    public static Forms OfString(ReadOnlySpan<char> text) => text switch
    {
        [] => Forms.Empty,
        { Length: 36 } when IsGuid(text) => Forms.Guid,
        ['{', .. var inner, '}'] when IsGuid(inner) => Forms.BracedGuid,
        [>= '0' and <= '9', _, _, _, '-', ..] => IsoTimes.KindOf(text) switch
        {
            TimeKind.Date => Forms.Date,
            TimeKind.LocalDateTime => Forms.LocalDateTime,
            TimeKind.ZonedDateTime => Forms.ZonedDateTime,
            _ => Forms.String,
        },
        ['P', ..] or ['-', 'P', ..] when IsoTimes.IsDuration(text) => Forms.Duration,
        _ => Forms.String,
    };

    [MethodImpl(Jit.Hot)]
    private static Forms OfJsonNumber(ReadOnlySpan<char> text)
    {
        if (text is "NaN" or "Infinity" or "-Infinity")
        {
            return Forms.NonFinite;
        }

        if (text.IndexOfAny('e', 'E') < 0)
        {
            return text.IndexOf('.') < 0 ? Forms.Integer
                : text.TrimEnd('0') is [.., '.'] ? Forms.WholeDecimal
                : Forms.Decimal;
        }

        bool isWhole = double.TryParse(text.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double x)
            && x % 1 == 0;
        return isWhole ? Forms.WholeDecimal : Forms.Decimal;
    }

    [MethodImpl(Jit.Hot)]
    private static Forms OfXmlText(ReadOnlySpan<char> text) => text switch
    {
        "true" or "false" => Forms.Boolean,
        "True" or "False" => Forms.CapitalBoolean,
        "NaN" or "INF" or "-INF" => Forms.NonFinite,
        ['-' or (>= '0' and <= '9'), ..] when OfNumber(text) is not Forms.None and var number => number,
        _ => OfString(text),
    };

    [MethodImpl(Jit.Hot)]
    private static Forms OfNumber(ReadOnlySpan<char> text)
    {
        bool isNegative = text[0] == '-';
        text = text[(isNegative ? 1 : 0)..];
        int whole = LeadingDigits(text);
        if (whole == 0 || (whole > 1 && text[0] == '0'))
        {
            return Forms.None;
        }

        if (whole == text.Length)
        {
            return FitsInt64(text, isNegative) ? Forms.Integer : Forms.None;
        }

        int fraction = text[whole] == '.' ? LeadingDigits(text[(whole + 1)..]) : 0;
        ReadOnlySpan<char> rest = text[(fraction > 0 ? whole + 1 + fraction : whole)..];
        return whole + fraction > FloatDigits ? Forms.None
            : rest.IsEmpty ? (whole + fraction <= DecimalDigits ? Forms.Decimal : Forms.Float)
            : OfExponent(rest, needsSign: fraction == 0);
    }

    private static bool FitsInt64(ReadOnlySpan<char> digits, bool isNegative) =>
        digits.Length < 19 || (digits.Length == 19
            && digits.SequenceCompareTo((isNegative ? "9223372036854775808" : "9223372036854775807").AsSpan()) <= 0);

    // Text such as 12E45, with no point and no sign, is more often a hexadecimal id than a number.
    private static Forms OfExponent(ReadOnlySpan<char> text, bool needsSign)
    {
        bool hasSign = text is [_, '+' or '-', ..];
        ReadOnlySpan<char> power = text[(hasSign ? 2 : 1)..];
        if (text[0] is not ('e' or 'E') || (needsSign && !hasSign) || LeadingDigits(power) != power.Length)
        {
            return Forms.None;
        }

        string limit = text is [_, '-', ..] ? "324" : "308";
        return power is [_] or [_, _] or ['0' or '1', _, _] ? Forms.Float
            : power.Length == 3 && power.SequenceCompareTo(limit.AsSpan()) <= 0 ? Forms.ExtremeFloat
            : Forms.None;
    }

    [MethodImpl(Jit.Hot)]
    private static bool IsGuid(ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (i is 8 or 13 or 18 or 23 ? text[i] != '-' : !IsHexDigit(text[i]))
            {
                return false;
            }
        }

        return text.Length == 36;
    }
}
