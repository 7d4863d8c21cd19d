using System.Buffers;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace GraphMining.Formats;

/// <summary>
/// Decodes a stream and detects its encoding on the way, so that the stream is read only once. A byte-order mark, the
/// user's choice or the zero bytes of UTF-16 and UTF-32 decide at the start. Otherwise the decision waits for the first
/// bytes that are not ASCII. They are read as UTF-8 if they are valid UTF-8, else in the code page that the XML
/// declares, else as Windows-1252.
/// </summary>
internal sealed class DecodedText : TextReader
{
    private const int HeadLength = 4096;
    private const int DeclarationLength = 64;
    private const int ChunkSize = 16 * 1024;

    private readonly InputStream _source;
    private readonly Action<string, string> _warn;
    private readonly string? _declaredName;
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(ChunkSize);
    private char[] _chars = ArrayPool<char>.Shared.Rent(2 * ChunkSize);
    private AnsiFallback? _fallback;
    private Decoder? _decoder;
    private int _position;
    private int _end;

    /// <param name="source">The bytes, of which none may have been read yet.</param>
    /// <param name="forced">The encoding that the user named, if any.</param>
    /// <param name="warn">Takes a topic and a message.</param>
    public DecodedText(InputStream source, Encoding? forced, Action<string, string> warn)
    {
        (_source, _warn) = (source, warn);
        Encoding? marked = TextEncodings.FromByteOrderMark(source.Head, out int markLength);
        source.SkipHead(markLength);
        Encoding? known = marked ?? forced ?? TextEncodings.FromZeros(source.Head);
        _declaredName = known is null ? TextEncodings.DeclaredName(source.Head) : null;
        known ??= DeclaredCodePage is { } declared && TextEncodings.IsSevenBit(declared) ? declared : null;
        bool isUtf16 = known?.CodePage == Encoding.Unicode.CodePage;
        IsUtf8 = isUtf16 || (known is null ? DeclaredCodePage is null : known.CodePage == TextEncodings.Utf8.CodePage);
        Bytes = IsUtf8 ? new MixedUnicodeStream(source, isUtf16) : source;
        _decoder = known is null ? null : (IsUtf8 ? Fallback.Utf8 : known).GetDecoder();
        Head = DecodeHead(known ?? DeclaredCodePage ?? TextEncodings.Utf8);
    }

    /// <summary>
    /// The start of the text, for detecting its format. It is decoded before the encoding is certain, so characters
    /// outside ASCII may be wrong.
    /// </summary>
    public string Head { get; }

    /// <summary>Whether <see cref="Head"/> is all of the text.</summary>
    public bool IsHeadWhole { get; private set; }

    /// <summary>Whether <see cref="Bytes"/> can be read as UTF-8, as far as the start of the text shows.</summary>
    public bool IsUtf8 { get; }

    /// <summary>The bytes, with UTF-16LE made UTF-8. A parser reads either this or the characters.</summary>
    public Stream Bytes { get; }

    /// <summary>Whether the text so far has changed between UTF-8 and UTF-16.</summary>
    public bool IsMixed => Bytes is MixedUnicodeStream { IsMixed: true };

    /// <summary>Whether some bytes were not valid UTF-8 and were read as Windows-1252.</summary>
    public bool HasGuessed => _fallback?.Uses > 0;

    private AnsiFallback Fallback => _fallback ??= new AnsiFallback();

    private Encoding? DeclaredCodePage =>
        _declaredName is not (null or "UTF-8" or "utf-8") && TextEncodings.Find(_declaredName) is { } found
        && TextEncodings.IsLegacy(found) ? found : null;

    public override int Peek() => _position < _end || Fill() ? _chars[_position] : -1;

    public override int Read() => _position < _end || Fill() ? _chars[_position++] : -1;

    public override int Read(char[] buffer, int index, int count)
    {
        count = _position < _end || Fill() ? Math.Min(count, _end - _position) : 0;
        Array.Copy(_chars, _position, buffer, index, count);
        _position += count;
        return count;
    }

    /// <summary>
    /// Decodes bytes from <see cref="Bytes"/> and returns the number of characters. The array must have room for one
    /// character for each byte.
    /// </summary>
    public unsafe int DecodeUtf8(ReadOnlySpan<byte> bytes, char[] chars)
    {
        if (bytes.IsEmpty)
        {
            return 0;
        }

        Debug.Assert(chars.Length >= bytes.Length, "Each byte can become one character.");
        fixed (byte* from = bytes)
        fixed (char* to = chars)
        {
            int count = Fallback.Utf8.GetChars(from, bytes.Length, to, chars.Length);
            WarnIfGuessed();
            return count;
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (_bytes.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_bytes);
            ArrayPool<char>.Shared.Return(_chars);
            (_bytes, _chars) = ([], []);
        }

        base.Dispose(disposing);
    }

    [MethodImpl(Jit.Hot)]
    private static bool IsAscii(ReadOnlySpan<byte> bytes)
    {
        ulong all = 0;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            all |= word;
        }

        foreach (byte last in bytes[(bytes.Length & ~7)..])
        {
            all |= last;
        }

        return (all & 0x8080808080808080) == 0;
    }

    private string DecodeHead(Encoding encoding)
    {
        int length = Math.Min(_source.Head.Length, HeadLength * encoding.GetByteCount("<"));

        // An XML declaration is enough to detect the format, unless the root may be GraphML's or CLIXML's. Decoding
        // only the declaration saves time when there are many small files.
        ReadOnlySpan<byte> start = _source.Head[..length];
        if (start.StartsWith("<?xml "u8) && start.IndexOf("graphml"u8) < 0 && start.IndexOf("Objs"u8) < 0)
        {
            length = Math.Min(length, DeclarationLength);
        }

        IsHeadWhole = length == _source.Head.Length && _source.HasEnded;
        _source.Head[..length].CopyTo(_bytes);
        return encoding.GetString(_bytes, 0, length).TrimStart('\uFEFF');
    }

    private bool Fill()
    {
        _position = _end = 0;
        for (bool hasEnded = false; _end == 0 && !hasEnded;)
        {
            int count = Bytes.Read(_bytes, 0, ChunkSize / 2);
            hasEnded = count == 0;
            if (_decoder is null && !IsAscii(_bytes.AsSpan(0, count)))
            {
                // Read further, so that a character cut in two at the chunk's end cannot decide the encoding.
                count += Bytes.Read(_bytes, count, ChunkSize - count);
                _decoder = Choose(count).GetDecoder();
            }

            _end = _decoder?.GetChars(_bytes, 0, count, _chars, 0, flush: hasEnded)
                ?? TextEncodings.Utf8.GetChars(_bytes, 0, count, _chars, 0);
            WarnIfGuessed();
        }

        return _end > 0;
    }

    private Encoding Choose(int count)
    {
        var trial = new AnsiFallback();
        int length = trial.Utf8.GetDecoder().GetChars(_bytes, 0, count, _chars, 0, flush: count < ChunkSize / 2);
        if (DeclaredCodePage is { } declared)
        {
            if (trial.Uses > 0 || IsUtf8ByChance(declared, count, _chars.AsSpan(0, length)))
            {
                return declared;
            }

            _warn("encoding", $"declares {_declaredName}, but its bytes are UTF-8, and it was read as that.");
        }
        else if (trial.Uses > 0 && 2 * trial.Uses > _chars.Take(length).Count(c => c > 0x7F))
        {
            WarnOfAnsi();
            return TextEncodings.Ansi;
        }

        return Fallback.Utf8;
    }

    /// <summary>
    /// Whether valid UTF-8 is better explained by the declared East Asian code page. About one Chinese character in ten
    /// is also a valid UTF-8 pair, so a few of them prove nothing, unless they are accented letters in a Latin word.
    /// </summary>
    private bool IsUtf8ByChance(Encoding declared, int count, ReadOnlySpan<char> asUtf8)
    {
        const int ConvincingCount = 8;
        const char LastOfTwoBytes = '\u07FF';
        int beyondAscii = 0;
        for (int i = 0; i < asUtf8.Length; i++)
        {
            bool isInWord = asUtf8[i] is >= 'À' and <= 'ÿ'
                && ((i > 0 && IsLatin(asUtf8[i - 1])) || (i + 1 < asUtf8.Length && IsLatin(asUtf8[i + 1])));
            if (isInWord || asUtf8[i] > LastOfTwoBytes || (asUtf8[i] > 0x7F && ++beyondAscii == ConvincingCount))
            {
                return false;
            }
        }

        return !declared.IsSingleByte
            && declared.GetBytes(declared.GetString(_bytes, 0, count)).AsSpan().SequenceEqual(_bytes.AsSpan(0, count));

        static bool IsLatin(char c) => c < 0x80 && char.IsLetter(c);
    }

    private void WarnIfGuessed()
    {
        if (HasGuessed)
        {
            WarnOfAnsi();
        }
    }

    private void WarnOfAnsi() =>
        _warn("encoding", "has bytes that are not UTF-8, which were read as Windows-1252. -Encoding names another.");
}
