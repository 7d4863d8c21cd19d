using System.Security;

namespace GraphMining.Formats;

/// <summary>The failures of the file system and of archives, as errors that name the file.</summary>
internal static class FileErrors
{
    public static bool Includes(Exception error) =>
        error is IOException or UnauthorizedAccessException or SecurityException or InvalidDataException;

    /// <summary>Whether it is a fault of one input, in its content or in reading it, and so ends only that.</summary>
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
