using System.Runtime.CompilerServices;

namespace GraphMining.Formats;

/// <summary>Splits a text into lines, and each line into fields that are separated by blanks.</summary>
internal sealed class FieldScanner(TextReader text, int bufferLength = 1 << 14)
{
    private const int MaxLineLength = ReadLimits.LabelLength + 1000;

    private char[] _buffer = new char[bufferLength];
    private int _filled;
    private int _lineStart;
    private int _lineEnd;
    private int _nextLine;
    private int _position;
    private bool _afterCarriageReturn;

    /// <summary>The number of the current line, counted from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The column, counted from 1, of the latest field or of the latest <see cref="Rest"/>.</summary>
    public int Column { get; private set; }

    /// <summary>The current line, without its line break.</summary>
    public ReadOnlySpan<char> WholeLine => _buffer.AsSpan(_lineStart, _lineEnd - _lineStart);

    /// <summary>The rest of the line, starting at its next field.</summary>
    public ReadOnlySpan<char> Rest
    {
        [MethodImpl(Jit.Hot)]
        get
        {
            while (_position < _lineEnd && IsBlank(_buffer[_position]))
            {
                _position++;
            }

            Column = _position - _lineStart + 1;
            return _buffer.AsSpan(_position, _lineEnd - _position);
        }
    }

    /// <summary>
    /// Whether the character separates fields. Besides white space, that is any ASCII character below the space, such
    /// as NUL padding, and the byte-order mark that concatenated files contain.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlank(char c) => c <= ' ' || (c > '~' && (char.IsWhiteSpace(c) || c == '\uFEFF'));

    [MethodImpl(Jit.Hot)]
    public bool NextLine()
    {
        (Line, Column) = (Line + 1, 0);
        if (_afterCarriageReturn && (_nextLine < _filled || Refill()) && _buffer[_nextLine] == '\n')
        {
            _nextLine++;
        }

        int length;
        while ((length = _buffer.AsSpan(_nextLine, _filled - _nextLine).IndexOfAny('\n', '\r')) < 0 && Refill())
        {
        }

        _position = _lineStart = _nextLine;
        _lineEnd = length < 0 ? _filled : _lineStart + length;
        _nextLine = length < 0 ? _filled : _lineEnd + 1;
        _afterCarriageReturn = length >= 0 && _buffer[_lineEnd] == '\r';
        return _nextLine > _lineStart;
    }

    /// <summary>
    /// Returns the next field, which ends at a blank or at the stop character. It is empty at the end of the line.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<char> NextField(char stop = ' ')
    {
        ReadOnlySpan<char> rest = Rest;
        int length = 0;
        while (length < rest.Length && rest[length] != stop && !IsBlank(rest[length]))
        {
            length++;
        }

        Skip(length);
        return rest[..length];
    }

    public void Skip(int length) => _position += length;

    private bool Refill()
    {
        int unread = _filled - _nextLine;
        if (unread > MaxLineLength)
        {
            throw ReadLimits.Exceeded(
                "LineTooLong", $"the line is longer than the limit of {Wording.Number(MaxLineLength)} characters.");
        }

        char[] target = unread == _buffer.Length ? new char[2 * unread] : _buffer;
        Array.Copy(_buffer, _nextLine, target, 0, unread);
        (_buffer, _nextLine, _filled) = (target, 0, unread);
        _filled += text.Read(_buffer, unread, _buffer.Length - unread);
        return _filled > unread;
    }
}
