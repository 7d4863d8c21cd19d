using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphMining.Values;

/// <summary>
/// A 64-bit hash that is the same in every process, which <see cref="string.GetHashCode()"/> is not. Counts by hash can
/// therefore be merged between machines. It is not cryptographic, so it does not hide a secret.
/// </summary>
internal static class TextHash
{
    [MethodImpl(Jit.Hot)]
    public static ulong Of(ReadOnlySpan<char> text, ulong seed = 0)
    {
        ulong hash = seed + (ulong)text.Length;
        foreach (ulong fourLetters in MemoryMarshal.Cast<char, ulong>(text))
        {
            hash = Combine(hash, fourLetters);
        }

        ulong rest = 0;
        foreach (char letter in text[(text.Length & ~3)..])
        {
            rest = (rest << 16) | letter;
        }

        return Combine(hash, rest);
    }

    /// <summary>Mixes a value into a hash, with the finalizer of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Combine(ulong hash, ulong value)
    {
        ulong mixed = (hash * 0x9E3779B97F4A7C15) + value + 0x632BE59BD9B4E019;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}
