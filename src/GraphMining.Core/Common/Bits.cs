using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>
/// Operations on bit sets that are stored as plain <c>ulong</c> arrays. Two sets passed to the same method must have
/// the same length.
/// </summary>
internal static class Bits
{
    public static ulong[] Empty(int size) => new ulong[(size + 63) >> 6];

    public static ulong[] Full(int size)
    {
        ulong[] set = Empty(size);
        set.AsSpan().Fill(ulong.MaxValue);
        if ((size & 63) != 0)
        {
            set[^1] = (1UL << size) - 1;
        }

        return set;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ulong[] set, int index) => ((set[index >> 6] >> index) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ulong[] set, int index) => set[index >> 6] |= 1UL << index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(ulong[] set, int index) => set[index >> 6] &= ~(1UL << index);

    [MethodImpl(Jit.Hot)]
    public static bool IsSubset(ulong[] part, ulong[] whole)
    {
        for (int i = 0; i < part.Length; i++)
        {
            if ((part[i] & ~whole[i]) != 0)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    public static ulong[] Intersection(ulong[] first, ulong[] second)
    {
        var both = new ulong[first.Length];
        for (int i = 0; i < both.Length; i++)
        {
            both[i] = first[i] & second[i];
        }

        return both;
    }

    [MethodImpl(Jit.Hot)]
    public static int Count(ulong[] set)
    {
        int count = 0;
        foreach (ulong word in set)
        {
            count += PopCount(word);
        }

        return count;
    }

    /// <summary>Enumerates the indexes of the set bits in ascending order, without allocating.</summary>
    public static MemberEnumerator Members(ulong[] set) => new(set);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PopCount(ulong word)
    {
#if NET
        return System.Numerics.BitOperations.PopCount(word);
#else
        word -= (word >> 1) & 0x5555555555555555;
        word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
        return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
#endif
    }

    /// <summary>Returns the index of the lowest set bit, or 64 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LowestBit(ulong word) =>
#if NET
        System.Numerics.BitOperations.TrailingZeroCount(word);
#else
        PopCount(~word & (word - 1));
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LeadingZeros(ulong word)
    {
#if NET
        return System.Numerics.BitOperations.LeadingZeroCount(word);
#else
        for (int shift = 1; shift < 64; shift *= 2)
        {
            word |= word >> shift;
        }

        return PopCount(~word);
#endif
    }

    internal struct MemberEnumerator(ulong[] set)
    {
        private int _index = -1;
        private ulong _rest;

        public int Current { get; private set; }

        public readonly MemberEnumerator GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (_rest == 0)
            {
                if (++_index >= set.Length)
                {
                    return false;
                }

                _rest = set[_index];
            }

            Current = (_index << 6) + LowestBit(_rest);
            _rest &= _rest - 1;
            return true;
        }
    }
}
