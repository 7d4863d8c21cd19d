using System.Text.Json;
using System.Text.RegularExpressions;

namespace GraphMining.Formats;

/// <summary>Words the errors of <see cref="Utf8JsonReader"/>.</summary>
internal static class JsonFaults
{
    public static bool IsControlCharacter(JsonException error) =>
        Regex.IsMatch(error.Message, "^'0x(0[0-9BCEF]|1[0-9A-F])'");

    /// <summary>Returns the cause without the text that the parser quotes, which may be part of a secret.</summary>
    /// <param name="error">The parser's error.</param>
    /// <param name="text">The bytes in which it was found.</param>
    public static string CauseOf(JsonException error, ReadOnlySpan<byte> text)
    {
        string cause = Regex.Replace(error.Message, @" LineNumber: \d+ \| BytePositionInLine: \d+\.$", "");
        cause = Regex.Replace(cause, "^'0x0[AD]'", "A line break");
        cause = Regex.Replace(cause, "(?s)^'.*' is an invalid JSON literal.*", "This word is no JSON value.");
        cause = Regex.Replace(cause, "^'.{1,4}?' ", "This character ");
        cause = Regex.Replace(cause, " before '.'", "");

        // In East Asian code pages, the second byte of a character can equal a backslash and so break the syntax.
        return cause + (IsUtf8(text) ? "" : " The file is not UTF-8; -Encoding names its code page.");
    }

    private static bool IsUtf8(ReadOnlySpan<byte> text)
    {
        var trial = new AnsiFallback();
        trial.Utf8.GetDecoder().GetChars(text.ToArray(), 0, text.Length, new char[text.Length], 0, flush: false);
        return trial.Uses == 0;
    }
}
