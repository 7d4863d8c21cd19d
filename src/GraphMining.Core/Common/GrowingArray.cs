using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>For arrays indexed by ids that are still being handed out.</summary>
internal static class GrowingArray
{
    /// <summary>Lengthens the array, if need be, so that it has this index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reach<T>(ref T[] array, int index)
    {
        if (index >= array.Length)
        {
            Array.Resize(ref array, 2 * (index + 8));
        }
    }
}
