using System.Runtime.CompilerServices;
using System.Text.Json;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Turns JSON tokens into nodes for the feed.</summary>
internal sealed class JsonMapper(TextInput input, TreeFeed feed, JsonKeyCache keys) : JsonNodeMapper(feed)
{
    private readonly NodeLinkWatch _nodeLink = new(feed);
    private char[] _chars = [];

    /// <summary>Sends the batch's tokens to the feed, and then throws the batch's error if it has one.</summary>
    public void Map(JsonBatch batch)
    {
        if (batch.HadControls)
        {
            input.WarnOnce("controls", "control characters, which JSON forbids, were read as spaces.");
        }

        try
        {
            (int mapped, (int Line, int LineEnd) place) = (0, (batch.FirstLine - 1, -1));
            foreach ((int token, GraphMiningException error) in batch.BadLines)
            {
                place = MapTokens(batch, batch.Tokens[mapped..token], place);
                mapped = token;
                Feed.SkipRecord(error);
            }

            MapTokens(batch, batch.Tokens[mapped..], place);
        }
        catch (GraphMiningException error)
        {
            throw input.Locate(error, Line);
        }

        if (batch.Fault is not null)
        {
            throw batch.Fault;
        }
    }

    /// <summary>Maps some tokens. The place is the latest line that was counted, and the offset of its end.</summary>
    [MethodImpl(Jit.Hot)]
    private (int, int) MapTokens(JsonBatch batch, ReadOnlySpan<JsonToken> tokens, (int Line, int LineEnd) place)
    {
        ReadOnlySpan<byte> bytes = batch.Bytes.AsSpan(0, batch.Length);
        (int line, int lineEnd, bool hasPlaceholders) = (place.Line, place.LineEnd, batch.HasPlaceholders);
        foreach (JsonToken token in tokens)
        {
            for (; lineEnd < token.Start; line++)
            {
                int length = bytes[(lineEnd + 1)..].IndexOf((byte)'\n');
                lineEnd = length < 0 ? bytes.Length : lineEnd + 1 + length;
            }

            MapToken(token, bytes.Slice(token.Start, token.Length), line, hasPlaceholders);
        }

        return (line, lineEnd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MapToken(JsonToken token, ReadOnlySpan<byte> text, int line, bool hasPlaceholders)
    {
        if (token.Type == JsonTokenType.PropertyName)
        {
            TreeName key = keys.Find(Vocabulary, text) ?? LearnKey(text, token.IsEscaped, line);
            SetKey(key, line);
            if (Depth <= _nodeLink.Depth)
            {
                _nodeLink.Note(key.LocalName, Depth);
            }

            return;
        }

        if (token.Type is JsonTokenType.EndObject or JsonTokenType.EndArray)
        {
            Close();
            return;
        }

        if (token.Type is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            Open(token.Type == JsonTokenType.StartArray, line);
            return;
        }

        if (BeginScalar(line))
        {
            FeedValue(token.Type, Decode(text, token.IsEscaped), hasPlaceholders);
        }

        Feed.Leave();
    }

    private TreeName LearnKey(ReadOnlySpan<byte> text, bool isEscaped, int line)
    {
        // A key that is too long is reported on its own line.
        Line = line;
        TreeName name = Vocabulary.NameOf(NodeKind.Member, Decode(text, isEscaped).ToString());

        // Keys are not cached once a file has had invalid UTF-8, so that the next such file gets its warning too.
        if (!input.Text.HasGuessed)
        {
            keys.Add(Vocabulary, text, name);
        }

        return name;
    }

    [MethodImpl(Jit.Hot)]
    private void FeedValue(JsonTokenType type, ReadOnlySpan<char> text, bool hasPlaceholders)
    {
        ValueKind kind = type switch
        {
            JsonTokenType.String => ValueKind.Text,
            JsonTokenType.Number => ValueKind.Number,
            JsonTokenType.Null => ValueKind.Null,
            _ => ValueKind.Boolean,
        };
        string? word = hasPlaceholders && kind == ValueKind.Number ? JsonRepairs.WordFor(text.ToString()) : null;
        Feed.Value(word is null ? text : word.AsSpan(), kind);
    }

    /// <summary>
    /// Decodes a string. Utf8JsonReader would reject the invalid bytes and lone surrogates that real files contain.
    /// </summary>
    private ReadOnlySpan<char> Decode(scoped ReadOnlySpan<byte> text, bool isEscaped)
    {
        if (_chars.Length < text.Length)
        {
            _chars = new char[Math.Max(text.Length, Math.Min(2 * _chars.Length, ReadLimits.TokenLength))];
        }

        int length = input.Text.DecodeUtf8(text, _chars);
        return _chars.AsSpan(0, isEscaped ? Unescape(length) : length);
    }

    /// <summary>
    /// Replaces the escapes in the buffer and returns the new length. The tokenizer has already validated them.
    /// </summary>
    private int Unescape(int length)
    {
        int written = 0;
        for (int i = 0; i < length; i++)
        {
            _chars[written++] = _chars[i] != '\\' ? _chars[i] : _chars[++i] switch
            {
                'b' => '\b',
                'f' => '\f',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => (char)Convert.ToInt32(new string(_chars, (i += 4) - 3, 4), fromBase: 16),
                var itself => itself,
            };
        }

        return written;
    }
}
