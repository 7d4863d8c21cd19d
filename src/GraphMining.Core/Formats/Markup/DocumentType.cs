namespace GraphMining.Formats;

/// <summary>Finds the end of a DOCTYPE declaration. Brackets inside its literals and comments do not count.</summary>
internal static class DocumentType
{
    /// <summary>
    /// Returns the length from <c>!DOCTYPE</c> to its closing <c>&gt;</c>, or -1 if the text ends first.
    /// </summary>
    public static int Length(ReadOnlySpan<char> text)
    {
        for (int i = 0, brackets = 0; i < text.Length; i++)
        {
            if (CloserAt(text[i..]) is { } closer)
            {
                int skipped = text[(i + 1)..].IndexOf(closer.AsSpan());
                if (skipped < 0)
                {
                    return -1;
                }

                i += skipped + closer.Length;
            }
            else if (text[i] == '>' && brackets <= 0)
            {
                return i + 1;
            }
            else
            {
                brackets += text[i] switch { '[' => 1, ']' => -1, _ => 0 };
            }
        }

        return -1;
    }

    /// <summary>
    /// If the text starts with a literal, a comment or a processing instruction, returns the string that closes it.
    /// </summary>
    public static string? CloserAt(ReadOnlySpan<char> text) => text switch
    {
        ['"', ..] => "\"",
        ['\'', ..] => "'",
        ['<', '!', '-', '-', ..] => "-->",
        ['<', '?', ..] => "?>",
        _ => null,
    };
}
