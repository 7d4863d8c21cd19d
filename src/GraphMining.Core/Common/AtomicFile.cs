using System.Text;

namespace GraphMining;

/// <summary>
/// Writes files so that a failure never leaves half a file. The content goes to a temporary draft in the same folder,
/// and the draft replaces the target only once it is complete. The target keeps its owner and its permissions.
/// </summary>
internal static class AtomicFile
{
    private const int Attempts = 5;
    private const int PauseMilliseconds = 50;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Writes UTF-8 with no byte-order mark and the same line ends on every system.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Writes a file, or replaces it if it exists.</summary>
    /// <param name="path">The file to write.</param>
    /// <param name="write">Writes the content to the stream that it is given.</param>
    /// <param name="replace">Moves the draft over an existing file. Tests pass one that fails.</param>
    public static void Write(string path, Action<Stream> write, Action<string, string>? replace = null)
    {
        if (UnixFile.Find(FilePaths.Full(path)) is { IsPipeOrDevice: true })
        {
            throw GraphMiningException.At(
                "NotAPlainFile", ErrorKind.WriteError, path, "is a pipe or a device. Name a plain file.");
        }

        string target = FollowLinks(FilePaths.Full(path));

        // The draft gets a short name, because Windows PowerShell refuses paths of more than 259 characters.
        string draft = Path.Combine(Path.GetDirectoryName(target) ?? ".", $".{Path.GetRandomFileName()}");
        bool isOnlyCopy = false;
        try
        {
            if (WriteDraft(draft, target, write))
            {
                Publish(draft, target, replace ?? Replace, ref isOnlyCopy);
            }
            else
            {
                CopyInto(draft, target, ref isOnlyCopy);
            }
        }
        catch (Exception error) when (IsFileError(error))
        {
            string cause = error is DirectoryNotFoundException
                ? "its folder does not exist."
                : error.Message.Replace(draft, path) + (isOnlyCopy ? $" The new file is whole, at {draft}." : "");
            throw GraphMiningException.At(
                "WriteFailed", ErrorKind.WriteError, path, $"cannot be written: {cause}", inner: error);
        }
        finally
        {
            if (!isOnlyCopy)
            {
                Discard(draft);
            }
        }
    }

    /// <summary>Returns whether the draft has the target's owner, and so may take its place.</summary>
    private static bool WriteDraft(string draft, string target, Action<Stream> write)
    {
        using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        bool hasOwner = KeepPermissions(target, draft);
        write(stream);
        stream.Flush(flushToDisk: true);
        return hasOwner;
    }

    // Only root may give a file away, so another user's file is overwritten in place, if its permissions allow that.
    private static void CopyInto(string draft, string target, ref bool isOnlyCopy)
    {
        using FileStream from = File.OpenRead(draft);
        using var to = new FileStream(target, FileMode.Truncate, FileAccess.Write);
        isOnlyCopy = true;
        from.CopyTo(to);
        to.Flush(flushToDisk: true);
        isOnlyCopy = false;
    }

    // On Windows a virus scanner or an indexer may lock a new file for a moment, so the move is tried several times. A
    // failed replacement may already have deleted the old file. The draft is then the only copy, and must be kept.
    private static void Publish(string draft, string target, Action<string, string> replace, ref bool isOnlyCopy)
    {
        bool wasThere = File.Exists(target);
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                (File.Exists(target) ? replace : File.Move)(draft, target);
                return;
            }
            catch (Exception error) when (IsFileError(error))
            {
                isOnlyCopy = wasThere && !File.Exists(target);
                if (attempt == Attempts)
                {
                    throw;
                }

                Thread.Sleep(attempt * PauseMilliseconds);
            }
        }
    }

    private static void Replace(string draft, string target) =>
        File.Replace(draft, target, destinationBackupFileName: null, ignoreMetadataErrors: true);

    private static void Discard(string draft)
    {
        try
        {
            File.Delete(draft);
        }
        catch (Exception error) when (IsFileError(error))
        {
            // This error is ignored, so that it does not hide the failure that left the draft behind.
        }
    }

    private static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException;

#if NET
    private static string FollowLinks(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? path;

    private static bool KeepPermissions(string target, string draft)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(target))
        {
            return true;
        }

        bool hasOwner = UnixFile.Find(target)?.TryGiveOwnerTo(draft) ?? true;
        File.SetUnixFileMode(
            draft, hasOwner ? File.GetUnixFileMode(target) : UnixFileMode.UserRead | UnixFileMode.UserWrite);
        return hasOwner;
    }
#else
    private static string FollowLinks(string path) => path;

    // On Windows, File.Replace keeps the target's access list.
    private static bool KeepPermissions(string _, string _1) => true;
#endif
}
