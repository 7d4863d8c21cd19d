using System.Globalization;
using System.Text;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// Reads the pattern notation, with no recursion:
/// <code>
/// vertex = (label {"[" leaf "=" value "]"} ["#" name] | "#" name) ["(" entry {"," entry} ")"]
/// entry  = ["-[" label "]->" | "&lt;-[" label "]-" | "-[" label "]-"] vertex
/// </code>
/// </summary>
internal sealed class PatternParser
{
    public const string Escaped = "\"\\\b\f\n\r\t";
    public const string EscapeLetters = "\"\\bfnrt";
    private const int ExcerptRadius = 40;

    private readonly string _text;
    private readonly List<(string? Label, int At)> _vertices = [];
    private readonly List<(int Source, int Target, string? Label)> _edges = [];
    private readonly Dictionary<string, int> _named = new(StringComparer.Ordinal);
    private bool? _isDirected;
    private int _at;

    private PatternParser(string text) => _text = text;

    public static StructureGraph Parse(string text) => new PatternParser(text).ReadPattern();

    /// <summary>Whether this character may appear in a label that has no quotes.</summary>
    public static bool IsBare(char c) =>
        c is not ('(' or ')' or '[' or ']' or '<' or '>' or ',' or '#' or '"' or '\\') && !char.IsWhiteSpace(c);

    private StructureGraph ReadPattern()
    {
        var parents = new Stack<int>();
        for (int vertex = ReadVertex(); ; vertex = ReadEntry(parents.Peek()))
        {
            if (Take("("))
            {
                parents.Push(vertex);
                continue;
            }

            while (parents.Count > 0 && Take(")"))
            {
                parents.Pop();
            }

            if (parents.Count == 0)
            {
                break;
            }

            Expect(",", "expected ',' or ')'. A label with spaces or punctuation needs double quotes");
        }

        SkipSpaces();
        return _at == _text.Length
            ? Build()
            : throw Error("expected the end of the pattern. A label with spaces or punctuation needs double quotes");
    }

    private StructureGraph Build()
    {
        string[] labels = [.. _vertices.Select(
            vertex => vertex.Label ?? throw Error("no vertex has this name. Name one as in label#1", vertex.At))];
        var edges = _edges.ConvertAll(
            edge => (edge.Source, edge.Target, edge.Label ?? StandardLabels.LinkTo(labels[edge.Target])));
        return StructureGraph.FromText(labels, edges, _isDirected ?? true);
    }

    private int ReadEntry(int parent)
    {
        SkipSpaces();
        int start = _at;
        bool isIncoming = Take("<-[");
        bool isDirected = true;
        string? label = null;
        if (isIncoming || Take("-["))
        {
            label = ReadLabel();
            Expect("]-", isIncoming ? "expected ']-' to end the arrow" : "expected ']->' or ']-' to end the arrow");
            isDirected = isIncoming || Take(">");
        }

        int vertex = ReadVertex();
        if ((_isDirected ??= isDirected) != isDirected)
        {
            throw Error(
                "a pattern's edges must be all directed or all undirected, and a link with no arrow is directed",
                start);
        }

        _edges.Add(isIncoming ? (vertex, parent, label) : (parent, vertex, label));
        return vertex;
    }

    private int ReadVertex()
    {
        SkipSpaces();
        int start = _at;
        string? label = _at < _text.Length && _text[_at] == '#' ? null : ReadKey(ReadLabel());
        int vertex = _vertices.Count;
        if (Take("#"))
        {
            string name = ReadBare() ?? throw Error("expected a name after '#', as in #1");
            vertex = _named.TryGetValue(name, out int known) ? known : _named[name] = vertex;
        }

        if (vertex == _vertices.Count)
        {
            _vertices.Add((label, start));
        }
        else if (label is not null)
        {
            _vertices[vertex] = _vertices[vertex].Label is null
                ? (label, start)
                : throw Error("another vertex has this name. To refer to that one, write the name alone", start);
        }

        return vertex;
    }

    /// <summary>Adds the key that directly follows a name, if one does, and a value that is typed after it.</summary>
    private string ReadKey(string name)
    {
        KeyedLabel label = KeyedLabel.Read(name, _text, ref _at);
        return label.Key is [] ? name : label + (_text.AsSpan(_at) is [StandardLabels.ValueMark, ..] ? ReadBare() : "");
    }

    private string ReadLabel()
    {
        if (!Take("\""))
        {
            return ReadBare() ?? throw Error("expected a label");
        }

        int start = _at - 1;
        var label = new StringBuilder();
        while (_at < _text.Length)
        {
            char c = _text[_at++];
            if (c == '"')
            {
                return label.ToString();
            }

            label.Append(c == '\\' && _at < _text.Length ? ReadEscape() : c);
        }

        throw Error("this quote is never closed", start);
    }

    private char ReadEscape()
    {
        char letter = _text[_at++];
        string digits = letter == 'u' && _at + 4 <= _text.Length ? _text.Substring(_at, 4) : "";
        if (ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code))
        {
            _at += 4;
            return (char)code;
        }

        return letter == '/' ? letter
            : EscapeLetters.IndexOf(letter) is >= 0 and int index ? Escaped[index]
            : throw Error(@"this is no JSON escape. Write a backslash as \\", _at - 2);
    }

    private string? ReadBare()
    {
        int start = _at;
        while (_at < _text.Length && IsBare(_text[_at]))
        {
            _at++;
        }

        return _at > start ? _text[start.._at] : null;
    }

    private void SkipSpaces()
    {
        while (_at < _text.Length && char.IsWhiteSpace(_text[_at]))
        {
            _at++;
        }
    }

    private bool Take(string token)
    {
        SkipSpaces();
        bool isNext = _text.AsSpan(_at).StartsWith(token.AsSpan());
        _at += isNext ? token.Length : 0;
        return isNext;
    }

    private void Expect(string token, string otherwise)
    {
        if (!Take(token))
        {
            throw Error(otherwise);
        }
    }

    private GraphMiningException Error(string cause, int? place = null) => Error(_text, cause, place ?? _at);

    public static GraphMiningException Error(string text, string cause, int at)
    {
        int start = Math.Max(0, at - ExcerptRadius);
        string excerpt = string.Concat(
            text[start..Math.Min(text.Length, at + ExcerptRadius)].Select(c => char.IsControl(c) ? ' ' : c));

        // PowerShell rewraps error messages, so the marker goes inside the text and not on a line below it.
        return GraphMiningException.At(
            "InvalidPattern", ErrorKind.InvalidData, "The pattern",
            $"{cause}. See the mark in: {excerpt.Insert(at - start, "<HERE>")}", column: at + 1);
    }
}
