using System.Text.Json;

namespace GraphMining.Formats;

/// <summary>A token, by where its text lies in its batch: for a string or a key, inside the quotes.</summary>
internal readonly record struct JsonToken(JsonTokenType Type, bool IsEscaped, int Start, int Length);

/// <summary>A stretch of JSON with its tokens, on its way from the parser to the mapper.</summary>
internal sealed class JsonBatch
{
    private JsonToken[] _tokens = new JsonToken[1024];

    public byte[] Bytes { get; set; } = [];

    /// <summary>How many of the bytes are the input's.</summary>
    public int Length { get; set; }

    /// <summary>The line of the first byte.</summary>
    public int FirstLine { get; set; }

    /// <summary>Lower it to drop the tokens past that number.</summary>
    public int TokenCount { get; set; }

    public ReadOnlySpan<JsonToken> Tokens => _tokens.AsSpan(0, TokenCount);

    /// <summary>Whether <see cref="JsonRepairs"/> has blanked control characters, here or earlier.</summary>
    public bool HadControls { get; set; }

    /// <summary>Whether <see cref="JsonRepairs"/> has put numbers in the place of words, here or earlier.</summary>
    public bool HasPlaceholders { get; set; }

    /// <summary>What is wrong with the text after the last token.</summary>
    public GraphMiningException? Fault { get; set; }

    /// <summary>The array of the tokens, grown to at least this length. Whoever fills it sets the count.</summary>
    public JsonToken[] Reserve(int length)
    {
        if (length > _tokens.Length)
        {
            Array.Resize(ref _tokens, 2 * length);
        }

        return _tokens;
    }
}
