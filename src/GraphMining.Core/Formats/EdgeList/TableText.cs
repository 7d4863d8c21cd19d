namespace GraphMining.Formats;

/// <summary>The text of a table, with a line feed after each line. Lines can be seen before they are read.</summary>
internal sealed class TableText(TextInput input) : TextReader
{
    private readonly FieldScanner _scanner = new(input.Text);
    private readonly Queue<string> _ahead = new();
    private string _line = "";
    private int _position;

    public IEnumerable<string> PeekLines(int count)
    {
        while (_ahead.Count < count && NextLine() is { } line)
        {
            _ahead.Enqueue(line);
        }

        return _ahead.Take(count);
    }

    public void SkipLine() => _ahead.Dequeue();

    public override int Read(char[] buffer, int index, int count)
    {
        int written = 0;
        while (written < count && (_position < _line.Length || Advance()))
        {
            int length = Math.Min(count - written, _line.Length - _position);
            _line.CopyTo(_position, buffer, index + written, length);
            (_position, written) = (_position + length, written + length);
        }

        return written;
    }

    private bool Advance()
    {
        string? next = _ahead.Count > 0 ? _ahead.Dequeue() : NextLine();
        (_line, _position) = (next is null ? "" : next + "\n", 0);
        return next is not null;
    }

    private string? NextLine()
    {
        try
        {
            // Joined files have a byte-order mark inside, and old editors end a file with Ctrl+Z or NULs.
            return _scanner.NextLine() ? _scanner.WholeLine.Trim("\uFEFF\0\u001A".AsSpan()).ToString() : null;
        }
        catch (GraphMiningException error)
        {
            throw input.Locate(error, _scanner.Line);
        }
    }
}
