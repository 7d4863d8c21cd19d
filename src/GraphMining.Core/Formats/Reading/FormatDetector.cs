namespace GraphMining.Formats;

/// <summary>
/// Lists the formats, and finds the one that a text is in. The content counts before the extension. The extension
/// still matters: a broken <c>.xml</c> file gets an error that says what is wrong, while a <c>.txt</c> file is skipped.
/// </summary>
internal static class FormatDetector
{
    private const int SavedHeaderLength = 80;

    // The formats are asked in this order. A molecule's title may be any text, GraphML and CLIXML are also XML, and OEM
    // can look like XML or JSON, so those come first.
    public static readonly TextFormat[] Formats =
    [
        new SdfFormat(),
        new GSpanFormat(),
        new SubdueFormat(),
        new GraphMLFormat(),
        new ClixmlFormat(),
        new OemFormat(),
        new XmlFormat(),
        new JsonFormat(InputFormat.JsonLines, ".jsonl", ".ndjson"),
        new JsonFormat(InputFormat.Json, ".json", ".jsonc"),
        new YamlFormat(),
        new TuFormat(),
        new EdgeListFormat(),
    ];

    private static readonly string[] SavedNouns = ["GraphSummary", "DocumentSchema", "StructureRule", "StructureModel"];

    /// <summary>Returns the text's format, or null if it is in none that is supported.</summary>
    public static TextFormat? Detect(TextInput input, TreeSink sink)
    {
        InputFormat given = input.Origin.Format != InputFormat.Auto ? input.Origin.Format : input.Options.Format;
        if (given != InputFormat.Auto)
        {
            return Formats.First(format => format.Id == given);
        }

        (string head, string extension) = (input.Text.Head, input.Origin.Extension);
        if (Array.Find(Formats, format => format.IsChosenByName(input.Origin, head)) is { } chosen)
        {
            return chosen;
        }

        TextFormat? named = Array.Find(Formats, format => format.HasExtension(extension));
        bool isWipedIfBlank = named is not null
            ? input.Text.IsHeadWhole
            : WipedFiles.IsDocumentExtension(extension) || input.Origin is { IsListed: false, Path: not null };
        if (isWipedIfBlank && WipedFiles.IsBlank(head))
        {
            throw WipedFiles.Error(input);
        }

        input.IsFormatGuessed = input.Origin.IsListed && named is null;
        TextFormat? recognized = Array.Find(
            Formats,
            format => (sink.DetectsClixml || format is not ClixmlFormat) && format.Recognizes(head, extension));
        return recognized is OemFormat && named is TreeFormat
            ? OemOrNamed(input, recognized, named, sink.TakesGraphs)
            : recognized ?? named ?? Array.Find(Formats, format => format.MightBe(head));
    }

    /// <summary>
    /// Returns a message for the user if the JSON is a saved summary or schema, and otherwise null. Nobody means to
    /// mine such a file as data, unless they name its format.
    /// </summary>
    public static string? DescribeSavedResult(TextInput input)
    {
        string head = input.Text.Head;
        ReadOnlySpan<char> header = head.AsSpan(0, Math.Min(head.Length, SavedHeaderLength));
        if (input.Options.Format != InputFormat.Auto || header.IndexOf("GraphMining.".AsSpan()) < 0)
        {
            return null;
        }

        string start = string.Concat(header.ToString().Split());
        string? noun = Array.Find(
            SavedNouns, one => start.StartsWith($"{{\"format\":\"GraphMining.{one}\"", StringComparison.Ordinal));
        return noun is null
            ? null
            : $"was saved by Export-{noun}, and is not read as data. Import-{noun} reads it back; -Format Json reads "
                + "it as plain JSON.";
    }

    /// <summary>
    /// Decides on a file that looks like OEM but is named as XML or JSON. JSON without quotes around its keys is valid
    /// OEM but gives another graph, so the user is warned. A sink that cannot take OEM gets the named format, so that
    /// the file ends in a syntax error and is not skipped.
    /// </summary>
    private static TextFormat OemOrNamed(TextInput input, TextFormat oem, TextFormat named, bool takesGraphs)
    {
        if (takesGraphs && named is JsonFormat)
        {
            input.WarnOnce("format", "is not JSON, though it is named so, and was read as OEM.");
        }

        return takesGraphs ? oem : named;
    }
}
