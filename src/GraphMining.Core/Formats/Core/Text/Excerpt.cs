namespace GraphMining.Formats;

/// <summary>Quotes a piece of the data for a message, shortened and without control characters.</summary>
internal static class Excerpt
{
    private const int MaxLength = 40;

    public static string Of(ReadOnlySpan<char> text)
    {
        char[] shown = Array.ConvertAll(
            text[..Math.Min(text.Length, MaxLength)].ToArray(), c => char.IsControl(c) ? '\uFFFD' : c);
        return $"'{new string(shown)}{(text.Length > MaxLength ? "..." : "")}'";
    }

    public static string Of(string text) => Of(text.AsSpan());
}
