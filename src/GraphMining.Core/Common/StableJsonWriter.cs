using System.Globalization;

namespace GraphMining;

/// <summary>
/// Writes JSON whose bytes are the same on every system and runtime. <c>Utf8JsonWriter</c> does not promise that for
/// its line ends and escapes. An object or array begun with <c>oneLine</c> stays on one line, so that a changed record
/// is one changed line in a diff.
/// </summary>
internal sealed class StableJsonWriter(TextWriter text)
{
    private const int DeepestIndent = 40;

    private readonly Stack<(char Closer, bool OneLine)> _open = new();
    private bool _isFirst = true;
    private bool _isAfterName;

    public StableJsonWriter BeginObject(bool oneLine = false) => Begin('{', '}', oneLine);

    public StableJsonWriter BeginArray(bool oneLine = false) => Begin('[', ']', oneLine);

    /// <summary>Ends the innermost object or array.</summary>
    public StableJsonWriter End()
    {
        (char closer, bool oneLine) = _open.Pop();
        if (!oneLine && !_isFirst)
        {
            NewLine();
        }

        text.Write(closer);
        _isFirst = false;
        if (_open.Count == 0)
        {
            text.Write('\n');
        }

        return this;
    }

    public StableJsonWriter Name(string name)
    {
        Value(name);
        text.Write(": ");
        _isAfterName = true;
        return this;
    }

    public StableJsonWriter Value(long number) => Token(number.ToString(CultureInfo.InvariantCulture));

    public StableJsonWriter Value(bool flag) => Token(flag ? "true" : "false");

    public StableJsonWriter Value(string value)
    {
        Token("\"");
        for (int i = 0; i < value.Length; i++)
        {
            if (char.IsSurrogatePair(value, i))
            {
                text.Write(value[i]);
                text.Write(value[++i]);
            }
            else
            {
                WriteEscaped(value[i]);
            }
        }

        text.Write('"');
        return this;
    }

    /// <summary>Writes an array on one line, calling <paramref name="write"/> for each item.</summary>
    public StableJsonWriter Values<T>(IEnumerable<T> items, Action<T> write)
    {
        BeginArray(oneLine: true);
        foreach (T item in items)
        {
            write(item);
        }

        return End();
    }

    public StableJsonWriter Values(IEnumerable<string> texts) => Values(texts, item => Value(item));

    private void WriteEscaped(char letter)
    {
        if (letter is '"' or '\\')
        {
            text.Write('\\');
            text.Write(letter);
        }
        else if (char.IsControl(letter) || char.IsSurrogate(letter) || letter is '\u2028' or '\u2029')
        {
            text.Write("\\u" + ((int)letter).ToString("x4", CultureInfo.InvariantCulture));
        }
        else
        {
            text.Write(letter);
        }
    }

    private StableJsonWriter Begin(char opener, char closer, bool oneLine)
    {
        Token(opener.ToString());
        _open.Push((closer, oneLine || (_open.Count > 0 && _open.Peek().OneLine)));
        _isFirst = true;
        return this;
    }

    private StableJsonWriter Token(string token)
    {
        if (!_isAfterName && _open.Count > 0)
        {
            bool oneLine = _open.Peek().OneLine;
            text.Write(_isFirst ? "" : oneLine ? ", " : ",");
            if (!oneLine)
            {
                NewLine();
            }
        }

        text.Write(token);
        _isFirst = _isAfterName = false;
        return this;
    }

    private void NewLine()
    {
        text.Write('\n');
        text.Write(new string(' ', 2 * Math.Min(_open.Count, DeepestIndent)));
    }
}
