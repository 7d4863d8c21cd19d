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
    // WIN32_FIND_DATAW in words of 32 bits, and the place of dwReserved0, which holds the reparse tag.
    private const int FindDataWords = 148;
    private const int TagWord = 9;
    private const uint NameSurrogate = 0x20000000;

    // Everything in OneDrive is a reparse point too. Only its tag says whether one stands for another name.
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
