using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// A pool of arrays for one thread, in lengths that are powers of two. An array counts against the shared budget from
/// its allocation until a pool discards it. Reusing an array therefore takes no lock.
/// </summary>
internal sealed unsafe class BudgetedPool<T>(MemoryBudget budget)
    where T : unmanaged
{
    private const int SmallestPower = 3;
    private const int LargestPower = 26;
    private const int MaxSpares = 64;

    private readonly T[]?[] _spares = new T[]?[(LargestPower + 1) * MaxSpares];
    private readonly int[] _counts = new int[LargestPower + 1];

    /// <summary>Returns an uncleared array of at least this length, or null if it is too large to have.</summary>
    [MethodImpl(Jit.Hot)]
    public T[]? TryRent(long length)
    {
        int power = SmallestPower;
        while (1L << power < length)
        {
            power++;
        }

        if (power > LargestPower)
        {
            return null;
        }

        if (_counts[power] == 0)
        {
            return budget.TryTakeForLists((long)sizeof(T) << power) ? Allocate(1 << power) : null;
        }

        ref T[]? cell = ref _spares[(power * MaxSpares) + --_counts[power]];
        (T[]? spare, cell) = (cell, null);
        return spare;
    }

    /// <summary>Replaces the array with one of at least this length, and copies the first <c>keep</c> items.</summary>
    public bool TryGrow(ref T[] items, long length, int keep)
    {
        if (TryRent(length) is not { } larger)
        {
            return false;
        }

        Array.Copy(items, larger, keep);
        Return(items);
        items = larger;
        return true;
    }

    [MethodImpl(Jit.Hot)]
    public void Return(T[]? items)
    {
        if (items is not { Length: > 0 })
        {
            return;
        }

        int power = Bits.LowestBit((ulong)items.Length);
        Debug.Assert(items.Length == 1 << power, "Only arrays from a pool may be returned.");
        if (_counts[power] < MaxSpares)
        {
            _spares[(power * MaxSpares) + _counts[power]++] = items;
        }
        else
        {
            budget.Free((long)sizeof(T) << power);
        }
    }

    public void DropSpares()
    {
        long items = 0;
        for (int power = SmallestPower; power <= LargestPower; power++)
        {
            Array.Clear(_spares, power * MaxSpares, _counts[power]);
            items += (long)_counts[power] << power;
            _counts[power] = 0;
        }

        budget.Free(items * sizeof(T));
    }

    // The array is left uncleared so that pages that are never written cost neither time nor physical memory.
    private static T[] Allocate(int length) =>
#if NET
        GC.AllocateUninitializedArray<T>(length);
#else
        new T[length];
#endif
}
