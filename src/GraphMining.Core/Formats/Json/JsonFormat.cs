using System.Text;
using System.Text.Json;

namespace GraphMining.Formats;

/// <summary>JSON or JSON Lines. One parser reads both, since it accepts any number of top-level values.</summary>
internal sealed class JsonFormat(InputFormat id, params string[] extensions) : TreeFormat(id, extensions)
{
    private const int TokensToRecognize = 3;

    public override bool Recognizes(string head, string extension) =>
        HasExtension(extension) || (Id == InputFormat.Json && IsJson(head));

    public override Action<TextInput, TreeFeed> NewParser() => new JsonTreeReader().Read;

    /// <summary>
    /// Whether the text starts as JSON. It parses a few tokens, since INI files and logs also start with a bracket.
    /// </summary>
    private static bool IsJson(string head)
    {
        if (head.AsSpan().TrimStart() is not ['{' or '[' or '/', ..])
        {
            return false;
        }

        Span<byte> start = Encoding.UTF8.GetBytes(head);
        JsonRepairs.BlankControls(start);
        JsonRepairs.RepairBetweenStrings(start);
        try
        {
            return HasJsonTokens(start);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>
    /// Whether the first few tokens are valid and every top-level value among them is an object or an array.
    /// </summary>
    private static bool HasJsonTokens(ReadOnlySpan<byte> json)
    {
        var start = new JsonReaderState(JsonTokenizer.Options with { CommentHandling = JsonCommentHandling.Skip });
        var reader = new Utf8JsonReader(json, isFinalBlock: false, start);
        int tokens = 0;
        for (; (tokens < TokensToRecognize || reader.BytesConsumed == 0) && reader.Read(); tokens++)
        {
            if (reader.CurrentDepth > 0 || reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                continue;
            }

            if (reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            {
                return false;
            }

            json = json[(int)reader.BytesConsumed..];
            reader = new Utf8JsonReader(json, isFinalBlock: false, start);
        }

        return tokens > 0;
    }
}
