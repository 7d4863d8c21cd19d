using System.Security;

namespace GraphMining.Formats;

/// <summary>The failures of the file system and of archives, as errors that name the file.</summary>
internal static class FileErrors
{
    public static bool Includes(Exception error) =>
        error is IOException or UnauthorizedAccessException or SecurityException or InvalidDataException;

    public static GraphMiningException Describe(Exception error, string path) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => GraphMiningException.At(
            "PathNotFound", ErrorKind.NotFound, path, "no file or folder has this path.", inner: error),
        InvalidDataException => GraphMiningException.At(
            "DamagedArchive", ErrorKind.InvalidData, path, $"cannot be unpacked: {error.Message}", inner: error),
        _ => GraphMiningException.At(
            "ReadFailed", ErrorKind.ReadError, path, $"cannot be read: {error.Message}", inner: error),
    };
}
