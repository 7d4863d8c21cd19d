namespace GraphMining.Formats;

/// <summary>
/// The only files that a document can have opened: DTDs in or under its own folder, reached by no link.
/// </summary>
internal static class DtdFiles
{
    /// <summary>
    /// The path from the document's folder, with <c>/</c>; null for a URL, or one that is rooted or leads out.
    /// </summary>
    public static string? Resolve(string systemId, string fromFolder)
    {
        string path = Uri.UnescapeDataString(systemId).Replace('\\', '/');
        if (path is [] or ['/', ..] || path.Any(c => c is < ' ' or ':' or '*' or '?' or '"' or '<' or '>' or '|'))
        {
            return null;
        }

        var parts = new List<string>();
        foreach (string part in (fromFolder + path).Split('/').Where(part => part is not ("" or ".")))
        {
            if (part == ".." && parts.Count > 0)
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else if (part[^1] is '.' or ' ')
            {
                // Besides a way out, this bars the names whose ends Windows would trim.
                return null;
            }
            else
            {
                parts.Add(part);
            }
        }

        path = string.Join("/", parts);
        return Path.GetExtension(path).ToUpperInvariant() is ".DTD" or ".ENT" or ".MOD" ? path : null;
    }

    /// <summary>The text at a path that <see cref="Resolve"/> gave; null if it is missing or unreadable.</summary>
    public static string? Read(string path, TextInput input)
    {
        try
        {
            using Stream? stream = Open(path, input.Origin);
            return stream is null ? null : ReadText(stream, input);
        }
        catch (Exception error) when (FileErrors.Includes(error) || FilePaths.IsRefusal(error))
        {
            return null;
        }
    }

    private static Stream? Open(string path, InputOrigin origin)
    {
        if (origin.Folder is not { } place || origin.Archive is not null)
        {
            return origin.Archive?.GetEntry(origin.Folder + path)?.Open();
        }

        foreach (string part in path.Split('/'))
        {
            place = Path.Combine(place, part);
            if (FileLinks.IsLink(new FileInfo(place)))
            {
                return null;
            }
        }

        return new FileInfo(place) is { Exists: true, Length: > 0 } ? InputStream.OpenFile(place) : null;
    }

    private static string ReadText(Stream stream, TextInput input)
    {
        using var bytes = new InputStream(stream, input.Run);
        using var text = new DecodedText(bytes, forced: null, warn: (_, _) => { });
        var whole = new System.Text.StringBuilder();
        var chunk = new char[4096];
        for (int count; (count = text.Read(chunk, 0, chunk.Length)) > 0;)
        {
            if (whole.Append(chunk, 0, count).Length > ReadLimits.DocumentTypeLength)
            {
                throw ReadLimits.Exceeded("DtdTooLong", "its DTD is longer than the limit of "
                    + $"{Wording.Number(ReadLimits.DocumentTypeLength)} characters.");
            }
        }

        return whole.ToString();
    }
}
