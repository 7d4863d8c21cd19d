using System.Text;

namespace GraphMining.Formats;

/// <summary>
/// Finds encodings by name or from a file's first bytes. It registers no encoding provider, because that would affect
/// the whole host process.
/// </summary>
internal static class TextEncodings
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>
    /// Windows-1252, the guess for bytes that are not UTF-8. The system's own code page is not used, so that results
    /// are the same on every machine.
    /// </summary>
    public static Encoding Ansi => field ??= Find("1252")!;

    /// <summary>The encoding of this name or code page, or null.</summary>
    public static Encoding? Find(string name)
    {
        bool isNumber = int.TryParse(name, out int codePage);
        try
        {
#if NET
            EncodingProvider legacy = CodePagesEncodingProvider.Instance;
            if ((isNumber ? legacy.GetEncoding(codePage) : legacy.GetEncoding(name)) is { } found)
            {
                return found;
            }
#endif
            return isNumber ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding? FromByteOrderMark(ReadOnlySpan<byte> head, out int markLength)
    {
        (Encoding? encoding, markLength) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => ((Encoding?)null, 0),
        };
        return encoding;
    }

    /// <summary>
    /// Detects UTF-16 or UTF-32 without a byte-order mark. Every format starts with an ASCII character, which these
    /// encodings pad with zero bytes.
    /// </summary>
    public static Encoding? FromZeros(ReadOnlySpan<byte> head) => head switch
    {
        [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>The encoding that an XML declaration in these bytes names, or null.</summary>
    public static string? DeclaredName(ReadOnlySpan<byte> head)
    {
        // A declaration that follows a tag, a brace or a quote is part of some value, and does not count.
        int start = head.IndexOf("<?xml "u8);
        int length = start < 0 ? 0 : head[start..].IndexOf((byte)'>');
        if (length <= 0 || head[..start].IndexOfAny("<{\""u8) >= 0)
        {
            return null;
        }

        ReadOnlySpan<byte> declaration = head.Slice(start, length);
        int at = declaration.IndexOf("encoding"u8);
        return at >= 0 && Encoding.ASCII.GetString(declaration[at..].ToArray()).Split('"', '\'') is [_, var name, _, ..]
            ? name.Trim()
            : null;
    }

    /// <summary>
    /// Whether the encoding uses only ASCII bytes, as ISO-2022-JP does, and so cannot be detected from them.
    /// </summary>
    public static bool IsSevenBit(Encoding encoding) => encoding.CodePage is (>= 50220 and <= 50229) or 52936;

    /// <summary>Whether the encoding is a code page other than ASCII and the forms of Unicode.</summary>
    public static bool IsLegacy(Encoding encoding) =>
        encoding.CodePage is not (65001 or 1200 or 1201 or 12000 or 12001 or 20127);
}
