using System.Text;

namespace GraphMining.Formats;

/// <summary>
/// Mends, in place, what real JSON has and the parser refuses. Clean files pay nothing for it: a window is mended
/// only once the parser has stopped in it, and is then parsed again.
/// </summary>
internal static class JsonRepairs
{
    /// <summary>
    /// Python and JavaScript write these words as numbers. A zero of the same length stands in for each.
    /// </summary>
    private static readonly (string Word, string Placeholder)[] NonNumbers =
        [("NaN", "0E9"), ("Infinity", "0E999999"), ("-Infinity", "-0E999999")];

    /// <summary>Turns control characters, but for line breaks, into spaces. False if there was none.</summary>
    public static bool BlankControls(Span<byte> json) => Blank(json, below: ' ');

    /// <summary>
    /// Turns comments, but for their line breaks, into spaces, and puts stand-ins for words. The text must begin
    /// outside a string. It ends at a comment that is cut off, whose length is returned too.
    /// </summary>
    public static (bool HadComment, bool HadWord, int CutComment) RepairBetweenStrings(Span<byte> json)
    {
        (bool isInString, bool hadComment, bool hadWord) = (false, false, false);
        for (int i = 0; i < json.Length; i++)
        {
            switch ((char)json[i])
            {
                case '"':
                    isInString = !isInString;
                    break;
                case '\\':
                    i++;
                    break;
                case '/' when !isInString && CommentLength(json[i..]) is >= 0 and int length:
                    if (length == 0)
                    {
                        return (hadComment, hadWord, json.Length - i);
                    }

                    hadComment |= Blank(json.Slice(i, length), below: byte.MaxValue + 1);
                    break;
                case 'N' or 'I' when !isInString:
                    hadWord |= ReplaceWord(json[i..]);
                    break;
            }
        }

        return (hadComment, hadWord, 0);
    }

    /// <summary>The length of the start of such a word that the text ends in; else 0.</summary>
    public static int CutWordLength(ReadOnlySpan<byte> json) =>
        json.LastIndexOfAny((byte)'N', (byte)'I') is >= 0 and int start
        && ("NaN"u8.StartsWith(json[start..]) || "Infinity"u8.StartsWith(json[start..])) ? json.Length - start : 0;

    /// <summary>The word that a number stands in for, if it does.</summary>
    public static string? WordFor(string number) => Array.Find(NonNumbers, pair => pair.Placeholder == number).Word;

    /// <summary>
    /// The length of the comment that the text begins with; 0 if the text ends first, -1 if there is none.
    /// </summary>
    public static int CommentLength(ReadOnlySpan<byte> json) => json switch
    {
        [(byte)'/'] => 0,
        [(byte)'/', (byte)'/', ..] => json.IndexOfAny((byte)'\n', (byte)'\r') + 1,
        [(byte)'/', (byte)'*', ..] => json[2..].IndexOf("*/"u8) is >= 0 and int inner ? inner + 4 : 0,
        _ => -1,
    };

    private static bool Blank(Span<byte> json, int below)
    {
        bool hasBlanked = false;
        foreach (ref byte b in json)
        {
            if (b < below && b is not ((byte)'\n' or (byte)'\r'))
            {
                (b, hasBlanked) = ((byte)' ', true);
            }
        }

        return hasBlanked;
    }

    private static bool ReplaceWord(Span<byte> json)
    {
        foreach ((string word, string placeholder) in NonNumbers)
        {
            if (json.StartsWith(Encoding.ASCII.GetBytes(word)))
            {
                Encoding.ASCII.GetBytes(placeholder).CopyTo(json);
                return true;
            }
        }

        return false;
    }
}
