using System.Text;
using System.Text.Json;

namespace GraphMining.Formats;

/// <summary>
/// Decides from the start of a text whether it is JSON, and where the JSON begins. A banner is text before it, such as
/// the warning that a tool prints.
/// </summary>
internal static class JsonStart
{
    private const int TokensToRecognize = 3;
    private const int MaxBannerLines = 20;

    /// <summary>
    /// Whether the text starts as JSON. It parses a few tokens, since INI files and logs also start with a bracket.
    /// </summary>
    public static bool IsJson(string head) => head.AsSpan().TrimStart() is ['{' or '[' or '/', ..]
        && Parse(head, TokensToRecognize) is { Tokens: > 0, HasTopScalar: false };

    /// <summary>
    /// Whether JSON follows a short banner. Prose and source code have brackets too, so the rest of the head must be
    /// valid and have a key, and the banner must not open a block of Markdown.
    /// </summary>
    public static bool IsJsonAfterBanner(string head) => BannerLength(head) is > 0 and int start
        && !head[..start].Contains("```") && Parse(head[start..]) is { HasKey: true, HasTopScalar: false };

    public static int BannerLines(string head) => head.Take(BannerLength(head)).Count(c => c == '\n');

    /// <summary>Whether one object ends a line and the next starts one, which no single JSON value allows.</summary>
    public static bool HasRecordOnEachLine(string head)
    {
        for (int at = 0; (at = head.IndexOf("\n{", at, StringComparison.Ordinal)) >= 0; at++)
        {
            ReadOnlySpan<char> before = head.AsSpan(0, at).TrimEnd();
            if (before[(before.LastIndexOf('\n') + 1)..] is ['{', .., '}'])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns the length of the lines before the JSON, or 0 if they may be JSON themselves.</summary>
    private static int BannerLength(string head)
    {
        if (head.AsSpan().TrimStart() is ['{' or '"', ..] or ['/', '/' or '*', ..] or ['[', <= ' ' or '{' or '"', ..])
        {
            return 0;
        }

        for (int line = 0, at = 0; line < MaxBannerLines && (at = head.IndexOf('\n', at) + 1) > 0; line++)
        {
            if (head.AsSpan(at) is ['{' or '[', ..] && IsJson(head[at..]))
            {
                return Parse(head[..at]) is null ? at : 0;
            }
        }

        return 0;
    }

    /// <summary>
    /// Parses the start of a text, and returns null at a fault. Beyond the given number of tokens, it reads only the
    /// first token after a whole value.
    /// </summary>
    private static Findings? Parse(string text, int maxTokens = int.MaxValue)
    {
        Span<byte> json = Encoding.UTF8.GetBytes(text);
        JsonRepairs.BlankControls(json);
        JsonRepairs.RepairBetweenStrings(json, byLine: false);
        var start = new JsonReaderState(JsonTokenizer.Options with { CommentHandling = JsonCommentHandling.Skip });
        var reader = new Utf8JsonReader(json, isFinalBlock: false, start);
        Findings found = default;
        try
        {
            for (; (found.Tokens < maxTokens || reader.BytesConsumed == 0) && reader.Read(); found.Tokens++)
            {
                JsonTokenType type = reader.TokenType;
                found.HasKey |= type == JsonTokenType.PropertyName;
                if (reader.CurrentDepth == 0 && type is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
                {
                    found.HasTopScalar |= type is not (JsonTokenType.EndObject or JsonTokenType.EndArray);
                    json = json[(int)reader.BytesConsumed..];
                    reader = new Utf8JsonReader(json, isFinalBlock: false, start);
                }
            }
        }
        catch (JsonException)
        {
            return null;
        }

        return found;
    }

    private record struct Findings(int Tokens, bool HasKey, bool HasTopScalar);
}
