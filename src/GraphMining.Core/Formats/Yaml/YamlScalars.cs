using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace GraphMining.Formats;

/// <summary>
/// Gives a scalar its type by the core schema of YAML 1.2, and spells it as JSON would. A number with a leading zero
/// stays text: YAML 1.1 and 1.2 disagree on its value, and it is usually a code or a file mode.
/// </summary>
internal static class YamlScalars
{
    private const string StandardTag = "tag:yaml.org,2002:";

    private static readonly ComposedValue True = ComposedValue.Scalar("true", ValueKind.Boolean);
    private static readonly ComposedValue False = ComposedValue.Scalar("false", ValueKind.Boolean);

    /// <param name="text">The scalar's content.</param>
    /// <param name="isPlain">Whether it has no quotes and is no block.</param>
    /// <param name="tag">Its tag, if it has one.</param>
    [MethodImpl(Jit.Hot)]
    public static ComposedValue Resolve(string text, bool isPlain, string? tag)
    {
        bool isTyped = tag is null
            ? isPlain
            : tag is StandardTag + "int" or StandardTag + "float" or StandardTag + "bool" or StandardTag + "null";
        return (isTyped ? Typed(text) : null) ?? ComposedValue.Scalar(text);
    }

    public static bool IsMergeKey(string text, bool isPlain, string? tag) =>
        text == "<<" && (tag is null ? isPlain : tag == StandardTag + "merge");

    [MethodImpl(Jit.Hot)]
    private static ComposedValue? Typed(string text) => text switch
    {
        "" or "~" or "null" or "Null" or "NULL" => ComposedValue.Null,
        "true" or "True" or "TRUE" => True,
        "false" or "False" or "FALSE" => False,

        // JSON has no such numbers. These are the words that its reader gives for them.
        ".inf" or ".Inf" or ".INF" or "+.inf" or "+.Inf" or "+.INF" =>
            ComposedValue.Scalar("Infinity", ValueKind.Number),
        "-.inf" or "-.Inf" or "-.INF" => ComposedValue.Scalar("-Infinity", ValueKind.Number),
        ".nan" or ".NaN" or ".NAN" => ComposedValue.Scalar("NaN", ValueKind.Number),
        [(>= '0' and <= '9') or '-' or '+' or '.', ..] when AsJsonNumber(text) is { } number =>
            ComposedValue.Scalar(number, ValueKind.Number),
        _ => null,
    };

    [MethodImpl(Jit.Hot)]
    private static string? AsJsonNumber(string text)
    {
        if (text is ['0', 'x' or 'o', ..])
        {
            // A longer one does not fit in 64 bits, and is a hash or an address.
            return Regex.IsMatch(text, @"\A0(x[0-9a-fA-F]{1,16}|o[0-7]{1,21})\z")
                ? Convert.ToUInt64(text[2..], text[1] == 'x' ? 16 : 8).ToString(CultureInfo.InvariantCulture)
                : null;
        }

        int start = text[0] is '-' or '+' ? 1 : 0;
        int point = AfterDigits(text, start);
        int exponent = point < text.Length && text[point] == '.' ? AfterDigits(text, point + 1) : point;
        (bool hasWhole, bool hasFraction) = (point > start, exponent > point + 1);
        if (!(hasWhole || hasFraction) || (point > start + 1 && text[start] == '0') || !IsExponent(text, exponent))
        {
            return null;
        }

        // JSON needs a digit on each side of the point, and has no plus sign.
        text = exponent == point + 1 ? text.Insert(exponent, "0") : text;
        text = hasWhole ? text : text.Insert(start, "0");
        return text[0] == '+' ? text[1..] : text;
    }

    /// <summary>Whether the rest of the text is an exponent, or is empty.</summary>
    private static bool IsExponent(string text, int start)
    {
        int digits = text.AsSpan(start) is [_, '-' or '+', ..] ? start + 2 : start + 1;
        return start == text.Length
            || (text[start] is 'e' or 'E' && digits < text.Length && AfterDigits(text, digits) == text.Length);
    }

    private static int AfterDigits(string text, int position)
    {
        while (position < text.Length && text[position] is >= '0' and <= '9')
        {
            position++;
        }

        return position;
    }
}
