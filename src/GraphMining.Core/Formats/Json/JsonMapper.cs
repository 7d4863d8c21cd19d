using System.Runtime.CompilerServices;
using System.Text.Json;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Turns JSON tokens into nodes for the feed. Each value becomes a node, named by its key, or <c>[]</c> in an array.
/// The exception is an array that is the value of a member. It gets no node, and its items are named by its key, so
/// <c>{"a": [1, 2]}</c> has two nodes named <c>a</c>.
/// </summary>
internal sealed class JsonMapper(TextInput input, TreeFeed feed, JsonKeyCache keys)
{
    private readonly Vocabulary _vocabulary = feed.Vocabulary;
    private readonly NodeLinkWatch _nodeLink = new(feed);
    private Container[] _open = new Container[16];
    private char[] _chars = [];
    private int _depth;

    /// <summary>The name id for the next node. Inside an object, it is that of the key just read.</summary>
    private int _name = feed.Vocabulary.NameOf(NodeKind.Root, "$").Id;
    private NodeTraits _traits;

    /// <summary>The line of the latest key or item. A member is on the line of its key.</summary>
    private int _line;

    /// <summary>Sends the batch's tokens to the feed, and then throws the batch's error if it has one.</summary>
    public void Map(JsonBatch batch)
    {
        if (batch.HadControls)
        {
            input.WarnOnce("controls", "control characters, which JSON forbids, were read as spaces.");
        }

        try
        {
            MapTokens(batch);
        }
        catch (GraphMiningException error)
        {
            throw input.Locate(error, _line);
        }

        if (batch.Fault is not null)
        {
            throw batch.Fault;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void MapTokens(JsonBatch batch)
    {
        ReadOnlySpan<byte> bytes = batch.Bytes.AsSpan(0, batch.Length);
        (int line, int lineEnd, bool hasPlaceholders) = (batch.FirstLine - 1, -1, batch.HasPlaceholders);
        foreach (JsonToken token in batch.Tokens)
        {
            for (; lineEnd < token.Start; line++)
            {
                int length = bytes[(lineEnd + 1)..].IndexOf((byte)'\n');
                lineEnd = length < 0 ? bytes.Length : lineEnd + 1 + length;
            }

            MapToken(token, bytes.Slice(token.Start, token.Length), line, hasPlaceholders);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MapToken(JsonToken token, ReadOnlySpan<byte> text, int line, bool hasPlaceholders)
    {
        if (token.Type == JsonTokenType.PropertyName)
        {
            _line = line;
            _name = (keys.Find(_vocabulary, text) ?? LearnKey(text, token.IsEscaped)).Id;
            if (_depth <= _nodeLink.Depth)
            {
                _nodeLink.Note(_vocabulary.Names[_name].LocalName, _depth);
            }

            return;
        }

        if (token.Type is JsonTokenType.EndObject or JsonTokenType.EndArray)
        {
            Close();
            return;
        }

        bool isMember = _traits == NodeTraits.None && _depth > 0;
        _line = isMember ? _line : line;
        if (token.Type is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            Open(token.Type == JsonTokenType.StartArray, isMember);
            return;
        }

        if (Enter(NodeTraits.None))
        {
            FeedValue(token.Type, Decode(text, token.IsEscaped), hasPlaceholders);
        }

        feed.Leave();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Enter(NodeTraits container)
    {
        NodeTraits traits = _traits;
        _traits &= ~NodeTraits.FirstItem;
        return feed.Enter(_vocabulary.Names[_name], _line, traits | container);
    }

    [MethodImpl(Jit.Hot)]
    private void Open(bool isArray, bool isMember)
    {
        if (_depth == _open.Length)
        {
            int size = _depth < ReadLimits.Nesting ? 2 * _depth : throw ReadLimits.TooDeep();
            Array.Resize(ref _open, Math.Min(size, ReadLimits.Nesting));
        }

        bool hasNode = !(isArray && isMember);
        if (hasNode)
        {
            Enter(isArray ? NodeTraits.Array : NodeTraits.Object);
        }

        _open[_depth++] = new Container(_name, _traits, hasNode);
        _traits = isArray ? NodeTraits.Item | NodeTraits.FirstItem : NodeTraits.None;
        _name = isArray && hasNode ? _vocabulary.JsonItem.Id : _name;
    }

    [MethodImpl(Jit.Hot)]
    private void Close()
    {
        Container closed = _open[--_depth];
        bool isEmptyMember = !closed.HasNode && (_traits & NodeTraits.FirstItem) != 0;
        (_name, _traits) = (closed.OuterName, closed.OuterTraits);
        if (isEmptyMember)
        {
            Enter(NodeTraits.EmptyArray);
        }

        if (closed.HasNode || isEmptyMember)
        {
            feed.Leave();
        }
    }

    private TreeName LearnKey(ReadOnlySpan<byte> text, bool isEscaped)
    {
        TreeName name = _vocabulary.NameOf(NodeKind.Member, Decode(text, isEscaped).ToString());

        // Keys are not cached once a file has had invalid UTF-8, so that the next such file gets its warning too.
        if (!input.Text.HasGuessed)
        {
            keys.Add(_vocabulary, text, name);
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
        feed.Value(word is null ? text : word.AsSpan(), word is null ? kind : ValueKind.Text);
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

    /// <summary>An open object or array, with the state to restore when it closes.</summary>
    private readonly record struct Container(int OuterName, NodeTraits OuterTraits, bool HasNode);
}
