using System.Runtime.CompilerServices;

namespace GraphMining;

internal static class Jit
{
    /// <summary>
    /// <c>AggressiveOptimization</c>, which .NET Framework has no name for. A cmdlet usually runs once in its
    /// process, too briefly for tiered compilation to reach its inner loops.
    /// </summary>
#if NET
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions Hot = 0;
#endif
}
