using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Asks the processor to load memory before it is needed. Embedding lists jump through the graph in steps that the
/// processor cannot predict, so without this the time for each edge rises once the graph outgrows the cache.
/// </summary>
internal static class Prefetch
{
    /// <summary>How many items ahead of the current one a loop should prefetch.</summary>
    public const int Distance = 16;

    /// <summary>
    /// Prefetches an address, which need not be valid. It does nothing except on x86 under modern .NET.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void At(void* address)
    {
#if NET
        if (System.Runtime.Intrinsics.X86.Sse.IsSupported)
        {
            System.Runtime.Intrinsics.X86.Sse.Prefetch0(address);
        }
#endif
    }
}
