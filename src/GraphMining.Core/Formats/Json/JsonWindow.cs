using System.Runtime.CompilerServices;

namespace GraphMining.Formats;

/// <summary>
/// A sliding window on UTF-8 that knows the line and column of its bytes. The text ends in a line break.
/// </summary>
internal sealed class JsonWindow
{
    private const int InitialSize = 64 * 1024;

    private byte[] _bytes = new byte[InitialSize];
    private Stream _source = Stream.Null;
    private int _end;
    private int _line;

    /// <summary>Where the line that <see cref="_line"/> counts starts; negative once that has slid out.</summary>
    private long _lineStart;

    /// <summary>Where that line's break is, or the window's end.</summary>
    private int _lineEnd;

    /// <summary>The first byte that is not yet consumed.</summary>
    public int Start { get; set; }

    public bool HasEnded { get; private set; }

    public Span<byte> Rest => _bytes.AsSpan(Start, _end - Start);

    public void Open(Stream source)
    {
        _bytes = _bytes.Length > InitialSize ? new byte[InitialSize] : _bytes;
        (_source, HasEnded, _line) = (source, false, 1);
        _lineStart = Start = _end = _lineEnd = 0;
    }

    /// <summary>Drops what is consumed and reads more. False if there is no more.</summary>
    public bool Slide()
    {
        if (HasEnded)
        {
            return false;
        }

        LineAt(0);
        int kept = _end - Start;
        byte[] target = kept <= _bytes.Length / 2 ? _bytes
            : _bytes.Length < ReadLimits.TokenLength ? new byte[2 * _bytes.Length] : throw ReadLimits.TokenTooLong();
        Array.Copy(_bytes, Start, target, 0, kept);
        (_bytes, _lineStart, _end, Start) = (target, _lineStart - Start, kept, 0);

        // A token that is cut off is scanned anew each time, so at least as much again is read.
        do
        {
            int read = _source.Read(_bytes, _end, _bytes.Length - _end);
            (_end, HasEnded) = (_end + read, read == 0);
        }
        while (!HasEnded && _end < 2 * kept && _end < _bytes.Length && kept > InitialSize / 2);
        if (HasEnded)
        {
            _bytes[_end++] = (byte)'\n';
        }

        FindLineEnd(0);
        return true;
    }

    /// <summary>The line of the byte at this offset in <see cref="Rest"/>. Ask in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LineAt(long offset)
    {
        while (_lineEnd < Start + offset)
        {
            _line++;
            _lineStart = _lineEnd + 1;
            FindLineEnd(_lineEnd + 1);
        }

        return _line;
    }

    /// <summary>The line and column of <see cref="Start"/>.</summary>
    public (long Line, long Column) Place() => (LineAt(0), Start - _lineStart + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindLineEnd(int from)
    {
        int at = _bytes.AsSpan(from, _end - from).IndexOf((byte)'\n');
        _lineEnd = at < 0 ? _end : from + at;
    }
}
