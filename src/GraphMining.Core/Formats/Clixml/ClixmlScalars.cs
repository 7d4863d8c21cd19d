using System.Globalization;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>The primitive types of CLIXML, as section 2.2.5.1 of Microsoft's [MS-PSRP] lists them.</summary>
internal static class ClixmlScalars
{
    /// <summary>Returns the value of an element with this name and text. It throws if either is wrong.</summary>
    public static ComposedValue Of(string element, string text) => element switch
    {
        "S" or "URI" or "XD" or "SBK" or "PR" => ComposedValue.Scalar(Unescape(text)),
        "DT" or "TS" or "G" or "Version" or "BA" => ComposedValue.Scalar(text.Trim()),
        "SS" => ComposedValue.Secret(text.Trim()),
        "Nil" => ComposedValue.Null,
        "B" => Truth(text.Trim()),
        "C" => ushort.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out ushort code)
            ? ComposedValue.Scalar(((char)code).ToString())
            : null,
        "By" or "SB" or "U16" or "I16" or "U32" or "I32" or "U64" or "I64" or "Sg" or "Db" or "D" =>
            Number(text.Trim()),
        _ => throw Error($"{Excerpt.Of(element)} is not an element that CLIXML has here."),
    } ?? throw Error($"{Excerpt.Of(text)} is not a value of the type {element}.");

    /// <summary>Decodes the <c>_x000A_</c> that stand for control characters in names and text.</summary>
    public static string Unescape(string text) => XmlConvert.DecodeName(text)!;

    public static GraphMiningException Error(string cause) =>
        new("BadClixml", ErrorKind.InvalidData, $"{cause} -Format Xml reads the file as plain XML.");

    private static ComposedValue? Truth(string text) => text switch
    {
        "true" or "1" => ComposedValue.Scalar("true", ValueKind.Boolean),
        "false" or "0" => ComposedValue.Scalar("false", ValueKind.Boolean),
        _ => null,
    };

    private static ComposedValue? Number(string text) => text switch
    {
        "NaN" => ComposedValue.Scalar(text, ValueKind.Number),
        "INF" or "-INF" => ComposedValue.Scalar(text.Replace("INF", "Infinity"), ValueKind.Number),
        [.., >= '0' and <= '9'] when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) =>
            ComposedValue.Scalar(text, ValueKind.Number),
        _ => null,
    };
}
