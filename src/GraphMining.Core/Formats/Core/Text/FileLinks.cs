#if !NET
using System.Runtime.InteropServices;

#endif
namespace GraphMining.Formats;

/// <summary>Tells symbolic links and junctions from other files and folders.</summary>
internal static class FileLinks
{
#if NET
    public static bool IsLink(FileSystemInfo entry) => entry.LinkTarget is not null;
#else
    // The size of WIN32_FIND_DATAW in 32-bit words, and the index of its dwReserved0, which holds the reparse tag.
    private const int FindDataWords = 148;
    private const int TagWord = 9;
    private const uint NameSurrogate = 0x20000000;

    // Files in OneDrive are reparse points too. Only the tag shows whether a reparse point is a link.
    public static bool IsLink(FileSystemInfo entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
        && (!FilePaths.IsWindows || (TagOf(entry.FullName) & NameSurrogate) != 0);

    private static uint TagOf(string path)
    {
        var found = new uint[FindDataWords];
        IntPtr search = FindFirstFileW(path, found);
        if (search == new IntPtr(-1))
        {
            return NameSurrogate;
        }

        _ = FindClose(search);
        return found[TagWord];
    }

    [DllImport("kernel32.dll", CharSet = CharSet.Unicode, ExactSpelling = true)]
    private static extern IntPtr FindFirstFileW(string path, [Out] uint[] found);

    [DllImport("kernel32.dll", ExactSpelling = true)]
    private static extern int FindClose(IntPtr search);
#endif
}
