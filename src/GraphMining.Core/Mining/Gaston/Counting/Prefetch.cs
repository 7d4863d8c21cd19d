using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Lists skip through the graph in steps that the processor cannot guess. Once the graph outgrows the cache, asking
/// for its arcs a little early is what keeps the time linear.
/// </summary>
internal static class Prefetch
{
    /// <summary>How many items ahead to ask.</summary>
    public const int Distance = 16;

    /// <summary>A hint, which does nothing where the processor or the runtime has none.</summary>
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
