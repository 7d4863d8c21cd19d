using System.Text;

namespace GraphMining;

/// <summary>The one way a file is written: beside its target first, which it replaces only once it is whole.</summary>
internal static class AtomicFile
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Writes UTF-8 with no byte-order mark and the same line ends on every system.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    public static void Write(string path, Action<Stream> write)
    {
        string target = FollowLinks(Path.GetFullPath(path));
        string draft = Path.Combine(Path.GetDirectoryName(target) ?? ".", $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                KeepPermissions(target, draft);
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            if (File.Exists(target))
            {
                File.Replace(draft, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
            }
            else
            {
                File.Move(draft, target);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error is DirectoryNotFoundException
                ? "its folder does not exist."
                : error.Message.Replace(draft, path);
            throw GraphMiningException.At(
                "WriteFailed", ErrorKind.WriteError, path, $"cannot be written: {cause}", inner: error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

#if NET
    private static string FollowLinks(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? path;

    private static void KeepPermissions(string target, string draft)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }
    }
#else
    private static string FollowLinks(string path) => path;

    // On Windows, File.Replace keeps the target's access list.
    private static void KeepPermissions(string _, string _1)
    {
    }
#endif
}
