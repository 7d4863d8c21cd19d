using System.Text;

namespace GraphMining.Formats;

/// <summary>
/// Repairs, in place, what real JSON files contain and Utf8JsonReader rejects. Valid files are not slowed down, because
/// a window is repaired only after parsing has failed in it, and is then parsed again.
/// </summary>
internal static class JsonRepairs
{
    /// <summary>
    /// Python and JavaScript write these words as numbers. Each is replaced by a placeholder of the same length, which
    /// is an unusual way to write zero, and is restored when its value is wanted.
    /// </summary>
    private static readonly (string Word, string Placeholder)[] NonNumbers =
        [("NaN", "0E9"), ("Infinity", "0E999999"), ("-Infinity", "-0E999999")];

    /// <summary>
    /// Replaces control characters other than line breaks by spaces, and returns whether there was any.
    /// </summary>
    public static bool BlankControls(Span<byte> json) => Blank(json, below: ' ');

    /// <summary>
    /// Replaces comments by spaces, keeping their line breaks, and <c>NaN</c> and <c>Infinity</c> by placeholders. The
    /// text must start outside a string. If it ends inside a comment, <c>CutComment</c> is the length of that
    /// unfinished comment. With <paramref name="byLine"/> a comment must end on its own line, so that a stray
    /// <c>/*</c> in a bad line cannot wipe out the records after it.
    /// </summary>
    public static (bool HadComment, bool HadWord, int CutComment) RepairBetweenStrings(Span<byte> json, bool byLine)
    {
        (bool isInString, bool hadComment, bool hadWord) = (false, false, false);
        for (int i = 0; i < json.Length; i++)
        {
            switch ((char)json[i])
            {
                case '"':
                    isInString = !isInString;
                    break;
                case '\n':
                    isInString = false;
                    break;
                case '\\' when json[i..] is not [_, (byte)'\n', ..]:
                    i++;
                    break;
                case '/' when byLine && !isInString && IsCommentPastLine(json[i..]):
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

    /// <summary>
    /// Returns the length of the unfinished <c>NaN</c> or <c>Infinity</c> that the text ends with, or 0.
    /// </summary>
    public static int CutWordLength(ReadOnlySpan<byte> json) =>
        json.LastIndexOfAny((byte)'N', (byte)'I') is >= 0 and int start
        && ("NaN"u8.StartsWith(json[start..]) || "Infinity"u8.StartsWith(json[start..])) ? json.Length - start : 0;

    /// <summary>Returns the word that this number is the placeholder for, or null.</summary>
    public static string? WordFor(string number) => Array.Find(NonNumbers, pair => pair.Placeholder == number).Word;

    /// <summary>
    /// Returns the length of the comment that the text starts with: 0 if it is unfinished, and -1 if there is none.
    /// </summary>
    public static int CommentLength(ReadOnlySpan<byte> json) => json switch
    {
        [(byte)'/'] => 0,
        [(byte)'/', (byte)'/', ..] => json.IndexOfAny((byte)'\n', (byte)'\r') + 1,
        [(byte)'/', (byte)'*', ..] => json[2..].IndexOf("*/"u8) is >= 0 and int inner ? inner + 4 : 0,
        _ => -1,
    };

    private static bool IsCommentPastLine(ReadOnlySpan<byte> json) =>
        json.IndexOf((byte)'\n') is >= 0 and int end && CommentLength(json[..(end + 1)]) == 0;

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
