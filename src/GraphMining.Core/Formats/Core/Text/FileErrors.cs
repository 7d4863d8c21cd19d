using System.Security;

namespace GraphMining.Formats;

/// <summary>Turns the exceptions of the file system and of archives into errors that name the file.</summary>
internal static class FileErrors
{
    /// <summary>Whether the exception comes from the file system or from a damaged archive.</summary>
    public static bool Includes(Exception error) =>
        error is IOException or UnauthorizedAccessException or SecurityException or InvalidDataException;

    /// <summary>Whether the exception concerns only one input, so that the other inputs can still be read.</summary>
    public static bool EndsInput(Exception error) => error is GraphMiningException || Includes(error);

    public static GraphMiningException Describe(Exception error, string path) => error switch
    {
        GraphMiningException described => described,
        FileNotFoundException or DirectoryNotFoundException => GraphMiningException.At(
            "PathNotFound", ErrorKind.NotFound, path, "no file or folder has this path.", inner: error),
        InvalidDataException => GraphMiningException.At(
            "DamagedArchive", ErrorKind.InvalidData, path, $"cannot be unpacked: {error.Message}", inner: error),
        _ => GraphMiningException.At(
            "ReadFailed", ErrorKind.ReadError, path, $"cannot be read: {error.Message}", inner: error),
    };
}
