namespace GraphMining.Formats;

/// <summary>Counts lines and columns, in bytes or in characters.</summary>
internal static class TextPlaces
{
    /// <summary>Returns the place that follows a text, given the place at which it starts.</summary>
    public static (long Line, long Column) After<T>((long Line, long Column) start, ReadOnlySpan<T> text, T lineBreak)
        where T : IEquatable<T> => text.LastIndexOf(lineBreak) is >= 0 and int last
        ? (start.Line + Count(text, lineBreak), text.Length - last)
        : (start.Line, start.Column + text.Length);

    private static int Count<T>(ReadOnlySpan<T> text, T wanted)
        where T : IEquatable<T>
    {
#if NET
        return text.Count(wanted);
#else
        int count = 0;
        for (int at; (at = text.IndexOf(wanted)) >= 0; text = text[(at + 1)..])
        {
            count++;
        }

        return count;
#endif
    }
}
