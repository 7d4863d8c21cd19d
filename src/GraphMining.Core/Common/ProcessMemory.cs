#if !NET
using System.Runtime.InteropServices;

#endif
namespace GraphMining;

/// <summary>Tells how much memory this process has, under any limit of its container or runtime.</summary>
internal static class ProcessMemory
{
    /// <summary>
    /// A busy machine can still swap or drop its caches, so at least the total divided by this counts as free.
    /// </summary>
    private const int MinFreeDivisor = 8;

#if NET
    public static long Total => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private static long FreeOnMachine =>
        GC.GetGCMemoryInfo().HighMemoryLoadThresholdBytes - GC.GetGCMemoryInfo().MemoryLoadBytes;
#else
    public static long Total => Status().Total;

    private static long FreeOnMachine => Status().Free;
#endif

    /// <summary>The bytes by which the heap can still grow.</summary>
    public static long Free => Math.Max(0, Math.Min(
        Total - GC.GetTotalMemory(forceFullCollection: false), Math.Max(FreeOnMachine, Total / MinFreeDivisor)));

    public static string Megabytes(long bytes) => $"{Wording.Number(bytes >> 20)} MB";

#if !NET
    // MEMORYSTATUSEX is eight 64-bit words, the first of which starts with its size. Mono is taken to have 4 GB.
    private static (long Total, long Free) Status()
    {
        const int Physical = 1, FreePhysical = 2, Addressable = 5, FreeAddressable = 6;
        long[] status = [64, 0, 0, 0, 0, 0, 0, 0];
        return FilePaths.IsWindows && GlobalMemoryStatusEx(status) != 0
            ? (Math.Min(status[Physical], status[Addressable]), Math.Min(status[FreePhysical], status[FreeAddressable]))
            : (4L << 30, 4L << 30);
    }

    [DllImport("kernel32.dll", ExactSpelling = true)]
    private static extern int GlobalMemoryStatusEx([In, Out] long[] status);
#endif
}
