#if NET
using System.Runtime.InteropServices;

#endif
namespace GraphMining;

/// <summary>The kind and the owner of a file on Linux or macOS, for which .NET has no public members.</summary>
/// <param name="IsPipeOrDevice">Whether it is neither a plain file nor a folder.</param>
/// <param name="Owner">The numbers of its user and its group.</param>
internal sealed record UnixFile(bool IsPipeOrDevice, (uint User, uint Group) Owner)
{
#if NET
    private const uint KindMask = 0xF000;
    private const uint Plain = 0x8000;
    private const uint Folder = 0x4000;

    // The runtime's record begins with flags, mode, user and group. The buffer has ample room for what follows.
    private const int StatusWords = 128;

    /// <summary>Follows links. Returns null on Windows, and if there is no such file.</summary>
    public static UnixFile? Find(string path)
    {
        var status = new uint[StatusWords];
        try
        {
            return FilePaths.IsWindows || SystemNative_Stat(Terminated(path), status) != 0
                ? null
                : new UnixFile((status[1] & KindMask) is not (Plain or Folder), (status[2], status[3]));
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Gives another file this one's owner, and returns false if the process may not.</summary>
    public bool TryGiveOwnerTo(string path) =>
        Find(path)?.Owner == Owner || ChangeOwner(Terminated(path), Owner.User, Owner.Group) == 0;

    private static byte[] Terminated(string path) => System.Text.Encoding.UTF8.GetBytes(path + '\0');

    // The runtime's own wrapper is used, because the layout of the C library's record differs between systems.
    [DllImport("libSystem.Native", ExactSpelling = true)]
    private static extern int SystemNative_Stat(byte[] path, [Out] uint[] status);

    [DllImport("libc", EntryPoint = "chown", ExactSpelling = true)]
    private static extern int ChangeOwner(byte[] path, uint user, uint group);
#else
    public static UnixFile? Find(string _) => null;
#endif
}
