namespace GraphMining.Formats;

/// <summary>Finds the bounds of a DOCTYPE declaration, whose literals and comments may hold any bracket.</summary>
internal static class DocumentType
{
    /// <summary>Its length, from <c>!DOCTYPE</c> to its <c>&gt;</c>; -1 if the text ends first.</summary>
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
    /// What ends the literal, comment or processing instruction that the text begins with, if it does.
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
