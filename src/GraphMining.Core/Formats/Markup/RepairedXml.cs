using System.Buffers;
using System.Runtime.CompilerServices;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Real XML, made fit for an <see cref="XmlReader"/> that reads fragments and no DTD, and so can open nothing. On
/// the way it blanks a banner and control characters, turns declarations into processing instructions, takes out
/// each DOCTYPE and expands entities. Every line keeps its number.
/// </summary>
internal sealed class RepairedXml : TextReader
{
    /// <summary>The processing instruction that stands where a DOCTYPE did; see <see cref="TakeDtd"/>.</summary>
    public const string DtdMarker = "_DOCTYPE";

    private const int MaxCauseLength = 300;
    private const int BufferSize = 16 * 1024;

    /// <summary>
    /// How much is kept unscanned at the buffer's end, so that no opener or entity name is cut in two.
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

    public RepairedXml(TextInput input, DtdCache cache)
    {
        (_input, _cache, _buffer[0]) = (input, cache, ' ');
        Entities = new EntityExpander(input);
        _bannerLeft = XmlProlog.BannerLength(input.Text.Head);
        if (_bannerLeft > 0)
        {
            WarnOfStrayText(input);
        }
    }

    public EntityExpander Entities { get; }

    public static void WarnOfStrayText(TextInput input) =>
        input.WarnOnce("banner", "text outside the root elements, such as a banner, was ignored.");

    /// <summary>XmlReader's complaint, with its place in front instead of behind.</summary>
    public static GraphMiningException Describe(XmlException error, TextInput input)
    {
        // .NET Framework words the place in the language of Windows, so an empty complaint shows how.
        string place = new XmlException(" ", null, error.LineNumber, error.LinePosition).Message.Trim();
        string cause = (place.Length > 0 ? error.Message.Replace(place, "") : error.Message).TrimEnd();
        cause = cause.Length > MaxCauseLength ? cause[..MaxCauseLength] + "…" : cause;
        return input.Error("MalformedXml", cause, error.LineNumber, error.LinePosition);
    }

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
    /// The DTD that the marker just read stands for. Its faults are thrown here, where its line is known.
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

            // What is ready goes out before more is read, so that a read that fails loses nothing before it.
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

    /// <summary>Makes more text ready, once all that was ready is handed out. False at the end.</summary>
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

    /// <summary>Deals with the mark that the scan stands at. False if something must be handed out first.</summary>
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

            _closer = rest switch
            {
                ['?', ..] => "?>",
                ['!', '-', '-', ..] => "-->",
                ['!', '[', ..] => "]]>",
                _ => null,
            };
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
        while ((length = DocumentType.Length(_buffer.AsSpan(_scanned, _end - _scanned))) < 0
            && !_hasEnded && _end - _scanned < ReadLimits.DocumentTypeLength)
        {
            // The text at least doubles between tries, which keeps them linear in all.
            for (int wanted = 2 * (_end - _scanned); !_hasEnded && _end - _scanned < wanted;)
            {
                Fill();
            }
        }

        Span<char> declaration = _buffer.AsSpan(_scanned, length < 0 ? _end - _scanned : length);
        _dtds.Enqueue(Load(length < 0 ? null : declaration.ToString()));
        BlankOut(declaration);
        (_inserted, _scanned) = ($"?{DtdMarker}?>".AsMemory(), _scanned + declaration.Length);

        // The marker takes the place of as many blanks, so that columns stay true as well.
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

    /// <summary>Keeps one character before the position, to tell <c>&lt;!</c> from <c>!</c>.</summary>
    private void Fill()
    {
        int dropped = _position - 1;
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
