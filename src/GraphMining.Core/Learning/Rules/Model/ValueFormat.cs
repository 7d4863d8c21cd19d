using System.Globalization;
using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>What a value looks like. The names are stored in rule files.</summary>
internal enum ValueFormat : byte
{
    /// <summary>An element or object with no value of its own.</summary>
    Structure,
    Null,
    Empty,
    Boolean,
    Number,

    /// <summary>Any string that is not empty. It includes all the formats below.</summary>
    Text,
    QuotedBoolean,
    QuotedNumber,
    Version,
    IPAddress,
    MacAddress,
    Guid,
    Date,
    Url,
    Email,
}

internal static class ValueFormats
{
    public const int Count = (int)ValueFormat.Email + 1;

    private const string Digits = "0123456789";
    private const string HexDigits = "0123456789abcdefABCDEF";
    private static readonly string[] Booleans = ["true", "false"];

    private static readonly string[] Descriptions =
    [
        "a structure", "null", "empty", "true or false", "a number", "text", "true or false in quotes",
        "a number in quotes", "a version", "an IP address", "a MAC address", "a GUID", "a date", "a URL",
        "an e-mail address",
    ];

    public static string Describe(this ValueFormat format) => Descriptions[(int)format];

    public static bool Includes(this ValueFormat format, ValueFormat other) =>
        format == other || (format == ValueFormat.Text && other > ValueFormat.Text);

    [MethodImpl(Jit.Hot)]
    public static ValueFormat Of(KeyedDocument document, int node)
    {
        DocumentTree tree = document.Tree;
        ReadOnlySpan<char> value = tree.ValueOf(node);
        switch (tree[node])
        {
            case { HasValue: false }: return ValueFormat.Structure;
            case { ValueKind: ValueKind.Null }: return ValueFormat.Null;
            case { ValueKind: ValueKind.Boolean }: return ValueFormat.Boolean;
            case { ValueKind: ValueKind.Number }: return ValueFormat.Number;
            case { ValueLength: 0 }: return ValueFormat.Empty;
        }

        // XML has only text, so its numbers are those that look like one. JSON tells 1 from "1".
        bool isXml = tree[node].Name.Kind is NodeKind.Element or NodeKind.Attribute;
        if (value.IsAnyOf(Booleans))
        {
            return isXml ? ValueFormat.Boolean : ValueFormat.QuotedBoolean;
        }

        if (!value.TrimStart('-').Trim((Digits + ".").AsSpan()).IsEmpty || value[^1] is '.' or '-')
        {
            return OfText(value);
        }

        // By their form alone, 4.5 would be a number and 3.0.0.0 an address.
        int dots = Occurrences(value, '.');
        return IsNamedAsVersion(document, node) ? ValueFormat.Version
            : dots <= 1 ? isXml ? ValueFormat.Number : ValueFormat.QuotedNumber
            : dots == 3 && value.ToString().Split('.').All(part => byte.TryParse(part, out _)) ? ValueFormat.IPAddress
            : ValueFormat.Version;
    }

    public static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && !double.IsNaN(number) && !double.IsInfinity(number) ? number : null;

    public static string Write(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    private static ValueFormat OfText(ReadOnlySpan<char> value) => value switch
    {
        ['{', .. var inner, '}'] when IsGuid(inner) => ValueFormat.Guid,
        _ when IsGuid(value) => ValueFormat.Guid,
        [_, _, ':' or '-', ..] when value.Length == 17 && Occurrences(value, value[2]) == 5
            && value.Trim((HexDigits + ":-").AsSpan()).IsEmpty => ValueFormat.MacAddress,
        _ when IsoTimes.KindOf(value) != TimeKind.None => ValueFormat.Date,
        _ when value.IndexOf(':') is > 1 and < 12 and int colon && value[colon..] is [_, '/', '/', ..]
            && char.IsLetter(value[0]) => ValueFormat.Url,
        _ when value.StartsWith("git@".AsSpan()) && value.IndexOf(':') > 0 => ValueFormat.Url,
        _ when value.IndexOf('@') is > 0 and int at && value.LastIndexOf('.') > at
            && value.IndexOfAny(' ', ':', '/') < 0 => ValueFormat.Email,
        _ when IsLabelledVersion(value) => ValueFormat.Version,
        _ => ValueFormat.Text,
    };

    // A semantic version may have a label after its three numbers, as in 2.1.0-beta.1 and 1.17.1+3cf93c5.
    private static bool IsLabelledVersion(ReadOnlySpan<char> value) =>
        char.IsDigit(value[0]) && value.IndexOfAny('-', '+') is > 0 and int end && end < value.Length - 1
        && Occurrences(value[..end], '.') == 2 && value[..end].Trim((Digits + ".").AsSpan()).IsEmpty
        && value.IndexOfAny(' ', ':', '/') < 0;

    private static bool IsGuid(ReadOnlySpan<char> value) =>
        value.Length == 36 && value[8] == '-' && value[23] == '-' && value.Trim((HexDigits + "-").AsSpan()).IsEmpty;

    private static bool IsNamedAsVersion(KeyedDocument document, int node)
    {
        int parent = document.Tree[node].Parent;
        return SaysVersion(document.Tree[node].Path.Label) || (parent >= 0 && SaysVersion(document.KeyOf(parent)));

        static bool SaysVersion(string name) =>
            name.IndexOf("version", StringComparison.OrdinalIgnoreCase) >= 0
            || name.IndexOf("framework", StringComparison.OrdinalIgnoreCase) >= 0;
    }

    private static int Occurrences(ReadOnlySpan<char> value, char letter)
    {
        int count = 0;
        foreach (char other in value)
        {
            count += other == letter ? 1 : 0;
        }

        return count;
    }
}
