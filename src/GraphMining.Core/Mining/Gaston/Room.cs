using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

internal static class Room
{
    /// <summary>Makes the array at least this long, keeping its items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void For<T>(ref T[] items, int length)
    {
        if (items.Length < length)
        {
            Array.Resize(ref items, 2 * length);
        }
    }
}
