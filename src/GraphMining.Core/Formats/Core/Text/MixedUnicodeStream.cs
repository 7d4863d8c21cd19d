using System.Runtime.InteropServices;
using System.Text;

namespace GraphMining.Formats;

/// <summary>
/// Gives UTF-8 for a text whose records are UTF-8, UTF-16LE, or both in turn. Windows PowerShell appends UTF-16 and
/// PowerShell 7 appends UTF-8, so a log that both write to changes its encoding between records. Plain UTF-8 passes
/// through without a copy.
/// </summary>
internal sealed class MixedUnicodeStream(Stream source, bool startsAsUtf16) : ForwardStream
{
    private const int Lookahead = 256;
    private const int ChunkSize = 8192;

    private byte[] _held = [];
    private int _start;
    private int _end;
    private bool _hasEnded;
    private bool _isUtf16 = startsAsUtf16;

    /// <summary>The last two bytes of UTF-8 that were passed on.</summary>
    private (byte BeforeLast, byte Last) _tail;
    private Transcoder? _transcoder;
    private ReadOnlyMemory<byte> _ready;

    public bool IsMixed { get; private set; }

    private ReadOnlySpan<byte> Held => _held.AsSpan(_start, _end - _start);

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (_ready.IsEmpty && count > 0 && !(_hasEnded && _start == _end))
        {
            if (!_isUtf16 && _start == _end && PassThrough(buffer, offset, count) is > 0 and int passed)
            {
                return passed;
            }

            LookAhead();
            _ready = _start == _end ? default : _isUtf16 ? NextUtf16() : NextUtf8();
        }

        count = Math.Min(count, _ready.Length);
        _ready.Span[..count].CopyTo(buffer.AsSpan(offset));
        _ready = _ready[count..];
        return count;
    }

    /// <summary>Returns the length of the bytes before the first zero or possible byte-order mark of UTF-16.</summary>
    private static int PlainLength(ReadOnlySpan<byte> bytes)
    {
        for (int at = 0; bytes[at..].IndexOfAny((byte)0, (byte)0xFF) is >= 0 and int next; at += next + 1)
        {
            if (bytes[(at + next)..] is [0, ..] or [0xFF] or [0xFF, 0xFE, ..])
            {
                return at + next;
            }
        }

        return bytes.Length;
    }

    private static bool OpensRecord(byte first) => first is (byte)'<' or (byte)'{' or (byte)'[';

    /// <summary>
    /// Whether these bytes, which follow a line of UTF-16, are a line of a narrow encoding. Chinese text in UTF-16 has
    /// no zeros either, so the line must also begin and end as markup does, or be long and free of control bytes.
    /// </summary>
    private static bool StartsNarrowLine(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, Lookahead)];
        bool isLong = bytes.Length == Lookahead;
        while (bytes is [(byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n', ..] or [0xEF, 0xBB, 0xBF, ..])
        {
            bytes = bytes[(bytes[0] == 0xEF ? 3 : 1)..];
        }

        if (bytes.IsEmpty || !OpensRecord(bytes[0]))
        {
            return false;
        }

        byte last = 0;
        foreach (byte next in bytes)
        {
            if (next < ' ' && next is not ((byte)'\t' or (byte)'\r'))
            {
                return next == '\n' && EndsLine(last);
            }

            last = next > ' ' ? next : last;
        }

        return isLong || EndsLine(last);

        static bool EndsLine(byte last) => last is (byte)'>' or (byte)'}' or (byte)']' or (byte)'{' or (byte)'[';
    }

    /// <summary>Reads into the caller's buffer, and holds back what may be the start of UTF-16.</summary>
    private int PassThrough(byte[] buffer, int offset, int count)
    {
        ReadOnlySpan<byte> read = buffer.AsSpan(offset, source.Read(buffer, offset, count));
        int plain = PlainLength(read);
        (_hasEnded, _start, _end) = (read.IsEmpty, 0, read.Length - plain);
        _held = _held.Length < _end ? new byte[_end + ChunkSize] : _held;
        read[plain..].CopyTo(_held);
        Remember(read[..plain]);
        return plain;
    }

    private void LookAhead()
    {
        while (!_hasEnded && _end - _start < 2 * Lookahead)
        {
            byte[] target = _held.Length < ChunkSize ? new byte[ChunkSize] : _held;
            Held.CopyTo(target);
            (_held, _end, _start) = (target, _end - _start, 0);
            int read = source.Read(_held, _end, _held.Length - _end);
            (_end, _hasEnded) = (_end + read, read == 0);
        }
    }

    private ReadOnlyMemory<byte> NextUtf8()
    {
        // Without a byte-order mark, the first half of the first character has already passed, as the same ASCII.
        int skipped = Held switch
        {
            [0xFF, 0xFE, not 0, 0, ..] when EndsRecord(_tail.Last) => 2,
            [0, (byte)'\n', 0, ..] when _tail.Last == '\r' && EndsRecord(_tail.BeforeLast) => 1,
            [0, not 0, _, ..] when OpensRecord(_tail.Last) && _tail.BeforeLast == '\n' => 1,
            [0, not 0, 0, ..] when OpensRecord(_tail.Last) && EndsRecord(_tail.BeforeLast) => 1,
            _ => 0,
        };
        if (skipped > 0)
        {
            (_start, _isUtf16, IsMixed) = (_start + skipped, true, true);
            return default;
        }

        int length = 1;
        while (length < Held.Length && Held[length] == 0)
        {
            length++;
        }

        ReadOnlyMemory<byte> plain = _held.AsMemory(_start, length + PlainLength(Held[length..]));
        Remember(plain.Span);
        _start += plain.Length;
        return plain;

        static bool EndsRecord(byte last) => last is (byte)'\n' or (byte)'>' or (byte)'}';
    }

    private ReadOnlyMemory<byte> NextUtf16()
    {
        int length = Math.Min(ChunkSize, _hasEnded ? Held.Length : (Held.Length - Lookahead) & ~1);
        ReadOnlySpan<char> units = MemoryMarshal.Cast<byte, char>(Held[..length]);
        for (int at = 0; _isUtf16 && units[at..].IndexOf('\n') is >= 0 and int next;)
        {
            at += next + 1;
            if (StartsNarrowLine(Held[(2 * at)..]))
            {
                (length, _isUtf16, IsMixed, _tail) = (2 * at, false, true, (0, (byte)'\n'));
            }
        }

        _start += length;
        return (_transcoder ??= new()).ToUtf8(_held, _start - length, length, isLast: _hasEnded && _start == _end);
    }

    private void Remember(ReadOnlySpan<byte> passed) => _tail = passed switch
    {
        [.., var beforeLast, var last] => (beforeLast, last),
        [var only] => (_tail.Last, only),
        _ => _tail,
    };

    private sealed class Transcoder
    {
        private readonly Decoder _decoder = Encoding.Unicode.GetDecoder();
        private char[] _chars = [];
        private byte[] _utf8 = [];

        /// <summary>The result is valid until the next call. The decoder keeps a surrogate pair that was cut.</summary>
        public ReadOnlyMemory<byte> ToUtf8(byte[] utf16, int start, int length, bool isLast)
        {
            GrowingArray.Reach(ref _chars, Encoding.Unicode.GetMaxCharCount(length));
            int count = _decoder.GetChars(utf16, start, length, _chars, 0, flush: isLast);
            GrowingArray.Reach(ref _utf8, TextEncodings.Utf8.GetMaxByteCount(count));
            return _utf8.AsMemory(0, TextEncodings.Utf8.GetBytes(_chars, 0, count, _utf8, 0));
        }
    }
}
