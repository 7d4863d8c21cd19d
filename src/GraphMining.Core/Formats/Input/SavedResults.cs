namespace GraphMining.Formats;

/// <summary>Knows a saved summary or schema, which is JSON but whose own structure is not what anyone means.</summary>
internal static class SavedResults
{
    private const int HeaderLength = 80;

    private static readonly string[] Nouns = ["GraphSummary", "DocumentSchema"];

    /// <summary>What to tell the user if the text is a saved result and no format was asked for; else null.</summary>
    public static string? Describe(TextInput input)
    {
        string head = input.Text.Head;
        ReadOnlySpan<char> header = head.AsSpan(0, Math.Min(head.Length, HeaderLength));
        if (input.Options.Format != InputFormat.Auto || header.IndexOf("GraphMining.".AsSpan()) < 0)
        {
            return null;
        }

        string start = string.Concat(header.ToString().Split());
        string? noun = Array.Find(
            Nouns, one => start.StartsWith($"{{\"format\":\"GraphMining.{one}\"", StringComparison.Ordinal));
        return noun is null
            ? null
            : $"was saved by Export-{noun}, and is not read as data. Import-{noun} reads it back; -Format Json reads "
                + "it as plain JSON.";
    }
}
