using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>Grows arrays that are indexed by ids whose final number is not known yet.</summary>
internal static class GrowingArray
{
    /// <summary>Enlarges the array if necessary, so that <paramref name="index"/> is valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reach<T>(ref T[] array, int index)
    {
        if (index >= array.Length)
        {
            Array.Resize(ref array, 2 * (index + 8));
        }
    }
}
