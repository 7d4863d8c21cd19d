namespace GraphMining.PowerShell;

/// <summary>Turns what users type into file system paths, through the session's location and drives.</summary>
internal static class SessionPaths
{
    public const string FileSystem = "FileSystem";

    /// <summary>Resolves a path without expanding wildcards. The file does not have to exist.</summary>
    public static string Literal(PSCmdlet cmdlet, string path)
    {
        RefuseEmpty(path);
        try
        {
            string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(
                path, out ProviderInfo provider, out _);
            return provider.Name == FileSystem ? FilePaths.Full(resolved) : throw NotAFile(path);
        }
        catch (SessionStateException error)
        {
            throw GraphMiningException.At("PathNotFound", ErrorKind.NotFound, path, error.Message, inner: error);
        }
        catch (Exception error) when (FilePaths.IsRefusal(error))
        {
            throw FilePaths.Refused(path, error);
        }
    }

    /// <summary>
    /// Returns the files and folders that a path with wildcards matches. If a file has exactly that name, it is the
    /// only match, so users do not have to escape brackets.
    /// </summary>
    public static IReadOnlyList<string> Existing(PSCmdlet cmdlet, string path)
    {
        // .NET Framework refuses a literal path that has * or ?, and no Windows file has them in its name.
        if (!HasWildcard(path) && Literal(cmdlet, path) is var literal
            && (File.Exists(literal) || Directory.Exists(literal)))
        {
            return [literal];
        }

        try
        {
            var matches = cmdlet.GetResolvedProviderPathFromPSPath(path, out ProviderInfo provider);
            return matches.Count == 0 ? throw NothingAt(path)
                : provider.Name == FileSystem ? matches : throw NotAFile(path);
        }
        catch (Exception error) when (error is SessionStateException or WildcardPatternException)
        {
            throw NothingAt(path);
        }
    }

    /// <summary>The question mark in <c>\\?\</c>, Windows' prefix for long paths, is not a wildcard.</summary>
    public static bool HasWildcard(string path) =>
        path.IndexOfAny(['*', '?'], path.StartsWith(@"\\?\", StringComparison.Ordinal) ? 4 : 0) >= 0;

    /// <summary>PowerShell reads an empty path as the current folder, but it is likely an unset variable.</summary>
    public static void RefuseEmpty(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw GraphMiningException.BadRequest("EmptyPath", "A path is empty. For the current folder, give '.'.");
        }
    }

    public static GraphMiningException NothingAt(string path) =>
        GraphMiningException.At("PathNotFound", ErrorKind.NotFound, path, "no file or folder has this path.");

    public static GraphMiningException NotAFile(string path) =>
        GraphMiningException.At("NotAFilePath", ErrorKind.InvalidArgument, path, "is not a path in the file system.");
}
