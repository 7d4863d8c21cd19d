namespace GraphMining.Formats;

/// <summary>
/// Opens the external files of a DTD. A document must not be able to read arbitrary files, so only <c>.dtd</c>,
/// <c>.ent</c> and <c>.mod</c> files in or under the folder that was given are opened, and never through a link.
/// </summary>
internal static class DtdFiles
{
    /// <summary>
    /// Returns the path relative to the given folder, with <c>/</c> as the separator. It returns null for a URL, a
    /// rooted path, a path that leaves the folder, or another extension.
    /// </summary>
    public static string? Resolve(string systemId, string fromFolder)
    {
        string path = Uri.UnescapeDataString(systemId).Replace('\\', '/');
        if (path is [] or ['/', ..] || path.Any(c => c is < ' ' or ':' or '*' or '?' or '"' or '<' or '>' or '|'))
        {
            return null;
        }

        List<string> parts = [.. fromFolder.Split('/').Where(part => part.Length > 0)];
        foreach (string part in path.Split('/').Where(part => part is not ("" or ".")))
        {
            if (part == ".." && parts.Count > 0)
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else if (part[^1] is '.' or ' ')
            {
                // This rejects a ".." that leaves the folder, and names whose final dot or space Windows would trim.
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

    /// <summary>
    /// Returns the text at a path from <see cref="Resolve"/>, or null if the file is missing or unreadable.
    /// </summary>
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
            return origin.Archive?.GetEntry(path)?.Open();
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
