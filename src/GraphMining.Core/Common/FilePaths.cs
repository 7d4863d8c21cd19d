namespace GraphMining;

/// <summary>Handles file paths where the rules differ between operating systems or .NET runtimes.</summary>
internal static class FilePaths
{
    public static bool IsWindows => Path.DirectorySeparatorChar == '\\';

    /// <summary>Compares full paths as text, ignoring case on Windows. It does not follow links.</summary>
    public static StringComparer Comparer => IsWindows ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <exception cref="GraphMiningException">No file can have this path.</exception>
    public static string Full(string path)
    {
        try
        {
            return Path.GetFullPath(path);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw Refused(path, error);
        }
    }

    /// <summary>
    /// Whether this is an exception by which .NET rejects a path as invalid. .NET Framework does so for a path that is
    /// too long, or that has a second colon, a pipe or a quote in it.
    /// </summary>
    public static bool IsRefusal(Exception error) =>
        error is ArgumentException or NotSupportedException or PathTooLongException;

    public static GraphMiningException Refused(string path, Exception error) => GraphMiningException.At(
        "InvalidPath", ErrorKind.InvalidArgument, Wording.Printable(path), $"is no valid path: {error.Message}",
        inner: error);

    /// <summary>
    /// Splits a path into folder and name without checking it. The path of a document in an archive or on another
    /// system may have characters that <see cref="Path"/> rejects on .NET Framework.
    /// </summary>
    public static (string Folder, string Name) Split(string path)
    {
        int at = path.LastIndexOfAny(['/', Path.DirectorySeparatorChar]);
        return (path[..Math.Max(0, at)], path[(at + 1)..]);
    }
}
