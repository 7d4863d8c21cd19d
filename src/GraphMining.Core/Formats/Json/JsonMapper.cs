using System.Runtime.CompilerServices;
using System.Text.Json;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Maps JSON tokens to nodes. Every value is a node, named by its key or <c>[]</c>, except a member's array: that
/// has no node of its own and lends its key to its items.
/// </summary>
internal sealed class JsonMapper
{
    private readonly JsonKeys _keys = new();
    private Container[] _open = new Container[64];
    private char[] _chars = new char[256];
    private TextInput _input = null!;
    private TreeFeed _feed = null!;
    private Vocabulary _vocabulary = null!;
    private int _depth;

    /// <summary>The next node in the innermost container. For an object, the key just read.</summary>
    private int _name;
    private int _keyLine;
    private NodeTraits _traits;

    /// <summary>Whether no container is open.</summary>
    public bool IsAtTop => _depth == 0;

    /// <summary>Whether <see cref="JsonRepairs"/> has put numbers in the place of words in this input.</summary>
    public bool HasStandIns { get; set; }

    public void Begin(TextInput input, TreeFeed feed)
    {
        (_input, _feed, _vocabulary, _depth, HasStandIns) = (input, feed, feed.Vocabulary, 0, false);
        (_name, _traits) = (_vocabulary.NameOf(NodeKind.Root, "$").Id, NodeTraits.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Map(ref Utf8JsonReader reader, JsonWindow window)
    {
        JsonTokenType token = reader.TokenType;
        if (token is JsonTokenType.EndObject or JsonTokenType.EndArray)
        {
            Close();
            return;
        }

        // A member's line is its key's.
        bool isMember = _traits == NodeTraits.None && _depth > 0;
        int line = isMember && token != JsonTokenType.PropertyName ? _keyLine : window.LineAt(reader.TokenStartIndex);
        if (token == JsonTokenType.PropertyName)
        {
            (_name, _keyLine) = ((_keys.Find(_vocabulary, reader.ValueSpan) ?? LearnKey(ref reader)).Id, line);
        }
        else if (token is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            Open(token == JsonTokenType.StartArray, isMember, line);
        }
        else
        {
            if (Enter(line, NodeTraits.None))
            {
                FeedValue(ref reader);
            }

            _feed.Leave();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Enter(int line, NodeTraits shape)
    {
        NodeTraits traits = _traits;
        _traits &= ~NodeTraits.FirstItem;
        return _feed.Enter(_vocabulary.Names[_name], line, traits | shape);
    }

    [MethodImpl(Jit.Hot)]
    private void Open(bool isArray, bool isMember, int line)
    {
        if (_depth == _open.Length)
        {
            int size = _depth < ReadLimits.Nesting ? 2 * _depth : throw ReadLimits.TooDeep();
            Array.Resize(ref _open, Math.Min(size, ReadLimits.Nesting));
        }

        bool hasNode = !(isArray && isMember);
        if (hasNode)
        {
            Enter(line, isArray ? NodeTraits.Array : NodeTraits.Object);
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
            Enter(_keyLine, NodeTraits.EmptyArray);
        }

        if (closed.HasNode || isEmptyMember)
        {
            _feed.Leave();
        }
    }

    private TreeName LearnKey(ref Utf8JsonReader reader)
    {
        TreeName name = _vocabulary.NameOf(NodeKind.Member, Decode(ref reader).ToString());

        // One that needed a guess is decoded each time, so that each file gets its warning.
        if (!_input.Text.HasGuessed)
        {
            _keys.Add(_vocabulary, reader.ValueSpan, name);
        }

        return name;
    }

    [MethodImpl(Jit.Hot)]
    private void FeedValue(ref Utf8JsonReader reader)
    {
        ReadOnlySpan<char> text = Decode(ref reader);
        ValueKind kind = reader.TokenType switch
        {
            JsonTokenType.String => ValueKind.Text,
            JsonTokenType.Number => ValueKind.Number,
            JsonTokenType.Null => ValueKind.Null,
            _ => ValueKind.Boolean,
        };
        string? word = HasStandIns && kind == ValueKind.Number ? JsonRepairs.WordFor(text.ToString()) : null;
        _feed.Value(word is null ? text : word.AsSpan(), word is null ? kind : ValueKind.Text);
    }

    /// <summary>
    /// The parser's own decoding would refuse the stray bytes and lone surrogates that real files have.
    /// </summary>
    private ReadOnlySpan<char> Decode(scoped ref Utf8JsonReader reader)
    {
        if (_chars.Length < reader.ValueSpan.Length)
        {
            _chars = new char[Math.Max(reader.ValueSpan.Length, Math.Min(2 * _chars.Length, ReadLimits.TokenLength))];
        }

        int length = _input.Text.DecodeUtf8(reader.ValueSpan, _chars);
        return _chars.AsSpan(0, reader.ValueIsEscaped ? Unescape(length) : length);
    }

    /// <summary>Works in place and returns the new length. The parser has checked the escapes.</summary>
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

    /// <summary>An open object or array, with the state to return to after it.</summary>
    private readonly record struct Container(int OuterName, NodeTraits OuterTraits, bool HasNode);
}
