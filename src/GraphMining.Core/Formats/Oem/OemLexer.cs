using System.Globalization;
using System.Text;

namespace GraphMining.Formats;

internal enum OemSymbol
{
    End,
    OpenAngle,
    CloseAngle,
    OpenBrace,
    CloseBrace,
    Comma,
    Colon,
    DoubleColon,

    /// <summary>An object id, written <c>&amp;name</c>. The token's text is the name alone.</summary>
    Id,
    Word,
    Quoted,
}

internal readonly record struct OemToken(OemSymbol Symbol, string Text, int Line, int Column)
{
    public bool IsText => Symbol is OemSymbol.Word or OemSymbol.Quoted;

    public override string ToString() => Symbol switch
    {
        OemSymbol.End => "the end of the text",
        OemSymbol.Id => Excerpt.Of("&" + Text),

        // Text is not quoted, because it may be part of a secret.
        OemSymbol.Word => "a word",
        OemSymbol.Quoted => "a quoted text",
        _ => Excerpt.Of(Text),
    };
}

/// <summary>
/// Splits text in any of the three OEM syntaxes into tokens, and skips <c>//</c> and <c>/* */</c> comments.
/// </summary>
/// <param name="text">The text.</param>
/// <param name="error">Makes the error for a cause, a line and a column.</param>
internal sealed class OemLexer(TextReader text, Func<string, int, int, Exception> error)
{
    private const int EndOfText = -1;
    private const string EscapeLetters = "\"'\\/bfnrt";
    private const string Escaped = "\"'\\/\b\f\n\r\t";

    private readonly char[] _buffer = new char[1024];
    private readonly StringBuilder _text = new();
    private int _position;
    private int _filled;
    private int _line = 1;
    private int _column = 1;

    /// <summary>
    /// Whether the end of the text has been reached. It means nothing before the first token is read.
    /// </summary>
    public bool HasEnded => _filled == 0;

    private static bool IsWordCharacter(int c) =>
        c is not (EndOfText or '<' or '>' or '{' or '}' or '[' or ']' or ',' or ':' or '"' or '&')
        && !FieldScanner.IsBlank((char)c);

    public OemToken Next()
    {
        while (true)
        {
            (int line, int column) = (_line, _column);
            int c = Take();
            if (c == '/' && Peek() is '/' or '*')
            {
                SkipComment(line, column);
            }
            else if (c == EndOfText || !FieldScanner.IsBlank((char)c))
            {
                (OemSymbol symbol, string content) = ReadToken(c, line, column);
                return new(symbol, content, line, column);
            }
        }
    }

    private (OemSymbol Symbol, string Text) ReadToken(int first, int line, int column) => first switch
    {
        EndOfText => (OemSymbol.End, ""),
        '<' => (OemSymbol.OpenAngle, "<"),
        '>' => (OemSymbol.CloseAngle, ">"),
        '{' => (OemSymbol.OpenBrace, "{"),
        '}' => (OemSymbol.CloseBrace, "}"),
        ',' => (OemSymbol.Comma, ","),
        ':' => TakeIf(':') ? (OemSymbol.DoubleColon, "::") : (OemSymbol.Colon, ":"),
        '"' or '\'' => (OemSymbol.Quoted, ReadQuoted(first) ?? throw error("the quote is never closed.", line, column)),
        '&' when IsWordCharacter(Peek()) => (OemSymbol.Id, ReadWord(Take())),
        '&' => throw error("an object id must follow the '&'.", line, column),
        '[' or ']' => throw error("OEM has no arrays. Repeat the label, or read JSON with -Format Json.", line, column),
        _ => (OemSymbol.Word, ReadWord(first)),
    };

    private string ReadWord(int first)
    {
        _text.Clear().Append((char)first);
        while (IsWordCharacter(Peek()))
        {
            Keep(Take());
        }

        return _text.ToString();
    }

    private string? ReadQuoted(int quote)
    {
        _text.Clear();
        for (int c; (c = Take()) != quote;)
        {
            if (c == EndOfText)
            {
                return null;
            }

            Keep(c == '\\' ? ReadEscape() : c);
        }

        return _text.ToString();
    }

    /// <summary>Reads one of JSON's escapes. Any other backslash stands for itself, as in a Windows path.</summary>
    private int ReadEscape()
    {
        if (Peek() != EndOfText && EscapeLetters.IndexOf((char)Peek()) is >= 0 and int escape)
        {
            Take();
            return Escaped[escape];
        }

        if (!TakeIf('u'))
        {
            return '\\';
        }

        string digits = "";
        while (digits.Length < 4 && Peek() != EndOfText && Uri.IsHexDigit((char)Peek()))
        {
            digits += (char)Take();
        }

        if (digits.Length == 4)
        {
            return int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        }

        string literal = "\\u" + digits;
        _text.Append(literal, 0, literal.Length - 1);
        return literal[^1];
    }

    /// <summary>
    /// Adds a character to the token, up to one past the limit for labels. A longer value is no error unless it becomes
    /// a label, and the extra character is enough to detect that.
    /// </summary>
    private void Keep(int c)
    {
        if (_text.Length <= ReadLimits.LabelLength)
        {
            _text.Append((char)c);
        }
    }

    private void SkipComment(int line, int column)
    {
        bool isBlock = Take() == '*';
        for (int c = Take(); isBlock ? c != '*' || !TakeIf('/') : c is not ('\n' or EndOfText); c = Take())
        {
            if (c == EndOfText)
            {
                throw error("the comment is never closed.", line, column);
            }
        }
    }

    private bool TakeIf(char expected) => Peek() == expected && Take() == expected;

    /// <summary>Consumes one character. CR, LF and CR LF are each returned as one line feed.</summary>
    private int Take()
    {
        int c = Peek();
        if (c == EndOfText)
        {
            return c;
        }

        _position++;
        if (c is not ('\r' or '\n'))
        {
            _column++;
            return c;
        }

        if (c == '\r' && Peek() == '\n')
        {
            _position++;
        }

        (_line, _column) = (_line + 1, 1);
        return '\n';
    }

    private int Peek()
    {
        if (_position == _filled)
        {
            (_position, _filled) = (0, text.Read(_buffer, 0, _buffer.Length));
        }

        return _position < _filled ? _buffer[_position] : EndOfText;
    }
}
