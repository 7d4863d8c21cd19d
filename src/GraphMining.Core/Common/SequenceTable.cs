using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>
/// Interns int sequences: each distinct sequence gets an id, counted from 0 in order of arrival. All sequences share
/// one array, so no object is allocated for each.
/// </summary>
internal sealed class SequenceTable
{
    private readonly IntList _items = new();
    private readonly IntList _ends = new();
    private readonly IntList _hashes = new();

    // This is a hash table with linear probing. An entry is a sequence's id plus 1, or 0 if it is empty.
    private int[] _slots = new int[16];

    public int Count => _ends.Count;

    public ReadOnlySpan<int> this[int id]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _items.Span[(id == 0 ? 0 : _ends[id - 1]).._ends[id]];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(ReadOnlySpan<int> sequence)
    {
        ulong hash = (ulong)sequence.Length;
        foreach (int item in sequence)
        {
            hash = ((hash ^ (hash >> 29)) + (uint)item) * 0x9E3779B97F4A7C15;
        }

        return (int)(hash >> 33);
    }

    /// <summary>Returns the sequence's id, or -1 if the table does not have it.</summary>
    public int Find(ReadOnlySpan<int> sequence) => _slots[SlotOf(sequence, Hash(sequence))] - 1;

    /// <summary>Returns the sequence's id, and adds the sequence first if it is new.</summary>
    [MethodImpl(Jit.Hot)]
    public int Intern(ReadOnlySpan<int> sequence)
    {
        int hash = Hash(sequence);
        int slot = SlotOf(sequence, hash);
        if (_slots[slot] != 0)
        {
            return _slots[slot] - 1;
        }

        _items.AddRange(sequence);
        _ends.Add(_items.Count);
        _hashes.Add(hash);
        _slots[slot] = Count;
        if (Count * 2 > _slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(ReadOnlySpan<int> sequence, int hash)
    {
        int mask = _slots.Length - 1;
        int slot = hash & mask;
        while (_slots[slot] - 1 is >= 0 and int id && (_hashes[id] != hash || !this[id].SequenceEqual(sequence)))
        {
            slot = (slot + 1) & mask;
        }

        return slot;
    }

    private void Grow()
    {
        _slots = new int[_slots.Length * 2];
        for (int id = 0; id < Count; id++)
        {
            int slot = _hashes[id] & (_slots.Length - 1);
            while (_slots[slot] != 0)
            {
                slot = (slot + 1) & (_slots.Length - 1);
            }

            _slots[slot] = id + 1;
        }
    }
}
