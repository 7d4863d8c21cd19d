using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>Hints for the just-in-time compiler.</summary>
internal static class Jit
{
    /// <summary>
    /// Marks a method to be fully optimized on its first call. A cmdlet usually runs once in its process, and would
    /// finish before tiered compilation optimized its inner loops. .NET Framework has neither tiers nor this option.
    /// </summary>
#if NET
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions Hot = 0;
#endif
}
