using System.Buffers;
using System.Runtime.CompilerServices;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Repairs XML text on its way to an <see cref="XmlReader"/>. That reader accepts several roots and processes no DTD,
/// so it can never open a file or a connection. This class blanks out a banner and control characters, turns XML
/// declarations into ordinary processing instructions, parses and removes each DOCTYPE, and expands entities. Every
/// line keeps its number.
/// </summary>
internal sealed class RepairedXml : TextReader
{
    /// <summary>The name of the processing instruction that replaces a DOCTYPE. See <see cref="TakeDtd"/>.</summary>
    public const string DtdMarker = "_DOCTYPE";

    private const int BufferSize = 16 * 1024;

    /// <summary>
    /// This many characters at the end of the buffer are left unscanned until more are read, so that the scan never
    /// sees half of a <c>&lt;!DOCTYPE</c> or of an entity's name.
    /// </summary>
    private const int Lookahead = 256;

    private readonly TextInput _input;
    private readonly DtdCache _cache;
    private readonly Queue<Func<Dtd>> _dtds = new();
    private char[] _buffer = ArrayPool<char>.Shared.Rent(BufferSize);
    private int _position = 1;
    private int _scanned = 1;
    private int _end = 1;
    private bool _hasEnded;
    private int _bannerLeft;
    private string? _closer;
    private ReadOnlyMemory<char> _inserted;
    private Dtd _dtd = Dtd.None;

    /// <summary>The line and column of the buffer's first character after the one that is kept.</summary>
    private (long Line, long Column) _bufferStart = (1, 1);

    public RepairedXml(TextInput input, DtdCache cache)
    {
        (_input, _cache, _buffer[0]) = (input, cache, ' ');
        Entities = new EntityExpander(input, Place);
        _bannerLeft = XmlProlog.BannerLength(input.Text.Head);
        if (_bannerLeft > 0)
        {
            WarnOfStrayText(input);
        }
    }

    public EntityExpander Entities { get; }

    public static void WarnOfStrayText(TextInput input) =>
        input.WarnOnce("banner", "text outside the root elements, such as a banner, was ignored.");

    public XmlReader Open(XmlNameTable names, bool keepsWhitespace)
    {
        var settings = new XmlReaderSettings
        {
            ConformanceLevel = ConformanceLevel.Fragment,
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreWhitespace = !keepsWhitespace,
            CloseInput = true,
        };
        var namespaces = new LenientNamespaces(names, _input, () => _dtd);
        return XmlReader.Create(this, settings, new XmlParserContext(names, namespaces, null, XmlSpace.None));
    }

    /// <summary>
    /// Returns the DTD for the marker that was just read. An error in the DTD is thrown only now, because now the
    /// reader is on its line.
    /// </summary>
    public Dtd? TakeDtd() => _dtds.Count > 0 ? _dtds.Dequeue()() : null;

    public override int Read(char[] buffer, int index, int count)
    {
        Span<char> room = buffer.AsSpan(index, count);
        while (!room.IsEmpty)
        {
            ReadOnlySpan<char> ready =
                _inserted.IsEmpty ? _buffer.AsSpan(_position, _scanned - _position) : _inserted.Span;
            int length = Math.Min(ready.Length, room.Length);
            ready[..length].CopyTo(room);
            room = room[length..];
            _position += _inserted.IsEmpty ? length : 0;
            _inserted = _inserted.IsEmpty ? default : _inserted[length..];

            // Return the text that is ready before reading more, so that a failed read loses none of it.
            if (length == 0 && ((room.Length < count && _end - _scanned <= Lookahead) || !Advance()))
            {
                break;
            }
        }

        return count - room.Length;
    }

    protected override void Dispose(bool disposing)
    {
        if (_buffer.Length > 0)
        {
            ArrayPool<char>.Shared.Return(_buffer);
            _buffer = [];
        }

        base.Dispose(disposing);
    }

    private static void BlankOut(Span<char> text)
    {
        foreach (ref char c in text)
        {
            c = c is '\n' or '\r' ? c : ' ';
        }
    }

    /// <summary>
    /// Scans more text, once all scanned text has been returned. Returns false at the end of the input.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool Advance()
    {
        while (!_hasEnded && _end - _scanned <= Lookahead)
        {
            Fill();
        }

        for (int limit = _hasEnded ? _end : _end - Lookahead; _scanned < limit;)
        {
            if (_closer is not null)
            {
                SkipToCloser(limit);
                continue;
            }

            int next = _buffer.AsSpan(_scanned, limit - _scanned).IndexOfAny('&', '!', '?');
            _scanned = next < 0 ? limit : _scanned + next;
            if (next >= 0 && !PassMarkup())
            {
                return true;
            }
        }

        return _scanned > _position;
    }

    private void SkipToCloser(int limit)
    {
        int at = _buffer.AsSpan(_scanned, _end - _scanned).IndexOf(_closer.AsSpan());
        (_scanned, _closer) = at < 0 ? (limit, _closer) : (_scanned + at + _closer!.Length, null);
    }

    /// <summary>
    /// Handles the <c>&amp;</c>, <c>!</c> or <c>?</c> at the scan position. Returns false if the scan must pause until
    /// the text before it, or its replacement, has been returned.
    /// </summary>
    private bool PassMarkup()
    {
        Span<char> rest = _buffer.AsSpan(_scanned, _end - _scanned);
        if (rest[0] == '&')
        {
            return PassEntity(rest);
        }

        if (_buffer[_scanned - 1] == '<')
        {
            if (rest.StartsWith("!DOCTYPE".AsSpan()))
            {
                return _scanned == _position && ReplaceDocumentType();
            }

            _closer = XmlProlog.CloserOf(rest);
            if (rest is ['?', 'x' or 'X', 'm' or 'M', 'l' or 'L', <= ' ' or '?', ..])
            {
                rest[1] = '_';
            }
        }

        _scanned += _closer == "-->" ? 3 : 1;
        return true;
    }

    private bool PassEntity(ReadOnlySpan<char> rest)
    {
        int length = EntityExpander.ReferenceLength(rest[..Math.Min(rest.Length, Lookahead)]);
        if (length == 0)
        {
            _scanned++;
            return true;
        }

        if (_scanned == _position)
        {
            _inserted = Entities.Expand(rest[..length].ToString(), _dtd).AsMemory();
            _position = _scanned += length;
        }

        return false;
    }

    private bool ReplaceDocumentType()
    {
        int length;
        while ((length = DtdTokens.DocumentTypeLength(_buffer.AsSpan(_scanned, _end - _scanned))) < 0
            && !_hasEnded && _end - _scanned < ReadLimits.DocumentTypeLength)
        {
            // The text at least doubles between attempts, so that the total time stays linear.
            for (int wanted = 2 * (_end - _scanned); !_hasEnded && _end - _scanned < wanted;)
            {
                Fill();
            }
        }

        Span<char> declaration = _buffer.AsSpan(_scanned, length < 0 ? _end - _scanned : length);
        _dtds.Enqueue(Load(length < 0 ? null : declaration.ToString()));
        BlankOut(declaration);
        (_inserted, _scanned) = ($"?{DtdMarker}?>".AsMemory(), _scanned + declaration.Length);

        // Skip as many blanks as the marker is long, so that column numbers stay true as well.
        int firstLine = declaration.IndexOfAny('\n', '\r');
        _position += Math.Min(_inserted.Length, firstLine < 0 ? declaration.Length : firstLine);
        return false;
    }

    private Func<Dtd> Load(string? declaration)
    {
        try
        {
            Dtd dtd = _dtd = declaration is null
                ? throw new GraphMiningException("MalformedXml", ErrorKind.InvalidData, "the DOCTYPE never ends.")
                : _cache.Load(declaration, _input, Entities);
            return () => dtd;
        }
        catch (GraphMiningException error)
        {
            return () => throw error;
        }
    }

    private string Place()
    {
        (long line, long column) = PlaceOf(_scanned);
        return $"line {line}, column {column}";
    }

    private (long Line, long Column) PlaceOf(int index) =>
        TextPlaces.After<char>(_bufferStart, _buffer.AsSpan(1, index - 1), '\n');

    /// <summary>
    /// Reads more text into the buffer. It keeps one character before the position, to tell <c>&lt;!</c> from <c>!</c>.
    /// </summary>
    private void Fill()
    {
        int dropped = _position - 1;
        _bufferStart = PlaceOf(_position);
        char[] target = _end - dropped > _buffer.Length / 2 ? ArrayPool<char>.Shared.Rent(2 * _buffer.Length) : _buffer;
        Array.Copy(_buffer, dropped, target, 0, _end - dropped);
        (_buffer, _position, _scanned, _end) = (target, 1, _scanned - dropped, _end - dropped);

        Span<char> added = _buffer.AsSpan(_end, _input.Text.Read(_buffer, _end, _buffer.Length - _end));
        (_end, _hasEnded) = (_end + added.Length, added.IsEmpty);
        Entities.AddInput(added.Length);
        BlankOut(added[..Math.Min(_bannerLeft, added.Length)]);
        _bannerLeft = Math.Max(0, _bannerLeft - added.Length);
        if (ControlCharacters.Blank(added))
        {
            _input.WarnOnce("controls", "control characters, which XML forbids, were read as spaces.");
        }
    }
}
