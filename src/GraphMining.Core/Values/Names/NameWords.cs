namespace GraphMining.Values;

/// <summary>Splits names such as <c>adminPassword</c>, <c>DB_PASSWORD</c> and <c>@api-key</c> into words.</summary>
internal static class NameWords
{
    /// <summary>The last word of a name. Digits and punctuation after it do not count.</summary>
    public static ReadOnlySpan<char> Last(ReadOnlySpan<char> name)
    {
        int end = name.Length;
        while (end > 0 && !char.IsLetter(name[end - 1]))
        {
            end--;
        }

        // A word is a run of capitals, or a run of small letters with at most one capital before it.
        bool isInCapitals = end > 0 && char.IsUpper(name[end - 1]);
        int start = end;
        while (start > 0 && char.IsLetter(name[start - 1]) && char.IsUpper(name[start - 1]) == isInCapitals)
        {
            start--;
        }

        return name[(!isInCapitals && start > 0 && char.IsUpper(name[start - 1]) ? start - 1 : start)..end];
    }

    /// <summary>Whether a text equals one of the words, in any case.</summary>
    public static bool IsAnyOf(this ReadOnlySpan<char> text, string[] words)
    {
        foreach (string word in words)
        {
            if (text.Length == word.Length && text.Equals(word.AsSpan(), StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A label without its <c>@</c> and its <c>{namespace}</c>.</summary>
    public static ReadOnlySpan<char> Bare(string label) => label.AsSpan(label.LastIndexOf('}') + 1).TrimStart('@');
}
