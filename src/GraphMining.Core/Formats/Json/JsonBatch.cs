using System.Text.Json;

namespace GraphMining.Formats;

/// <summary>
/// A token and the range of its text in the batch. The range of a string or a key excludes the quotes.
/// </summary>
internal readonly record struct JsonToken(JsonTokenType Type, bool IsEscaped, int Start, int Length);

/// <summary>
/// A block of JSON with its tokens. <see cref="JsonTokenizer"/> fills it, and <see cref="JsonMapper"/> reads it.
/// </summary>
internal sealed class JsonBatch
{
    private JsonToken[] _tokens = new JsonToken[1024];

    public byte[] Bytes { get; set; } = [];

    /// <summary>The number of bytes in <see cref="Bytes"/> that hold input.</summary>
    public int Length { get; set; }

    /// <summary>The line of the first byte.</summary>
    public int FirstLine { get; set; }

    /// <summary>The number of tokens. Setting it lower drops the last ones.</summary>
    public int TokenCount { get; set; }

    public ReadOnlySpan<JsonToken> Tokens => _tokens.AsSpan(0, TokenCount);

    /// <summary>Whether control characters were replaced by spaces in this batch or an earlier one.</summary>
    public bool HadControls { get; set; }

    /// <summary>
    /// Whether <c>NaN</c> or <c>Infinity</c> was replaced by a placeholder in this batch or an earlier one.
    /// </summary>
    public bool HasPlaceholders { get; set; }

    /// <summary>The error of each line that was skipped, with the number of tokens before it.</summary>
    public List<(int Token, GraphMiningException Error)> BadLines { get; } = [];

    /// <summary>The error in the text after the last token, if there is one.</summary>
    public GraphMiningException? Fault { get; set; }

    /// <summary>
    /// Returns the token array, grown to at least this length. The caller fills it and sets <see cref="TokenCount"/>.
    /// </summary>
    public JsonToken[] Reserve(int length)
    {
        if (length > _tokens.Length)
        {
            Array.Resize(ref _tokens, 2 * length);
        }

        return _tokens;
    }
}
