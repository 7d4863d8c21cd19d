namespace GraphMining.Formats;

/// <summary>
/// Splits a DTD into tokens: words, quoted literals, <c>&lt;!</c>, <c>&gt;</c>, brackets and parentheses. Comments are
/// dropped. A pushed text, such as that of a parameter entity, is read before the rest of the current one.
/// </summary>
internal sealed class DtdTokens
{
    private readonly Stack<Source> _sources = new();

    /// <summary>The folder of the current text, relative to the given one. It is empty or ends in <c>/</c>.</summary>
    public string Folder => _sources.Count > 0 ? _sources.Peek().Folder : "";

    public int Nesting => _sources.Count;

    /// <summary>
    /// Returns the length from <c>!DOCTYPE</c> to its closing <c>&gt;</c>, or -1 if the text ends first.
    /// </summary>
    public static int DocumentTypeLength(ReadOnlySpan<char> text)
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

    public void Push(string text, string folder) => _sources.Push(new Source(text, folder));

    /// <summary>Returns the next token, or null at the end.</summary>
    public string? Next()
    {
        while (_sources.Count > 0)
        {
            Source source = _sources.Peek();
            ReadOnlySpan<char> rest = source.Text.AsSpan(source.Position).TrimStart();
            if (rest.IsEmpty)
            {
                _sources.Pop();
                continue;
            }

            int length = TokenLength(rest);
            source.Position = source.Text.Length - rest.Length + length;
            if (rest[0] != '<' || CloserAt(rest) is null)
            {
                return rest[..length].ToString();
            }
        }

        return null;
    }

    /// <summary>Skips the rest of an <c>IGNORE</c> section, together with the sections nested in it.</summary>
    public void SkipSection()
    {
        Source source = _sources.Peek();
        for (int open = 1; open > 0 && source.Position < source.Text.Length;)
        {
            int change = source.Text.AsSpan(source.Position) switch
            {
                ['<', '!', '[', ..] => 1,
                [']', ']', '>', ..] => -1,
                _ => 0,
            };
            (open, source.Position) = (open + change, source.Position + (change == 0 ? 1 : 3));
        }
    }

    private static int TokenLength(ReadOnlySpan<char> text)
    {
        if (CloserAt(text) is { } closer)
        {
            return text[1..].IndexOf(closer.AsSpan()) is >= 0 and int inner ? 1 + inner + closer.Length : text.Length;
        }

        if (IsMark(text[0]))
        {
            return text is ['<', '!', ..] ? 2 : 1;
        }

        int length = 1;
        while (length < text.Length && text[length - 1] != ';'
            && text[length] is > ' ' and not '%' && !IsMark(text[length]))
        {
            length++;
        }

        return length;
    }

    private static bool IsMark(char c) => c is '<' or '>' or '[' or ']' or '(' or ')' or '"' or '\'';

    private sealed class Source(string text, string folder)
    {
        public string Text => text;

        public string Folder => folder;

        public int Position { get; set; }
    }
}
