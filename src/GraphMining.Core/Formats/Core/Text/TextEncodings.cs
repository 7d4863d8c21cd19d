using System.Text;

namespace GraphMining.Formats;

/// <summary>
/// Finds encodings by name and from bytes. It registers nothing, so the host process stays as it was.
/// </summary>
internal static class TextEncodings
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>
    /// The guess for bytes that are not UTF-8. It is fixed, so that no result depends on the machine.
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

    /// <summary>Every format begins with an ASCII character, which UTF-16 and UTF-32 pad with zeros.</summary>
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
        // After a tag, a brace or a quote, it would be part of a value.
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

    /// <summary>Whether it writes other scripts with ASCII bytes alone, so that only its name can tell.</summary>
    public static bool IsSevenBit(Encoding encoding) => encoding.CodePage is (>= 50220 and <= 50229) or 52936;

    /// <summary>Whether it is a code page, and not ASCII or a form of Unicode.</summary>
    public static bool IsLegacy(Encoding encoding) =>
        encoding.CodePage is not (65001 or 1200 or 1201 or 12000 or 12001 or 20127);
}
