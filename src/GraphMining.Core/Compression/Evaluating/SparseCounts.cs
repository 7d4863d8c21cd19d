using System.Runtime.CompilerServices;

namespace GraphMining.Compression;

/// <summary>
/// An array of counters of which only a few are in use at a time. It remembers which those are, so that listing or
/// clearing them does not scan the whole array.
/// </summary>
internal sealed class SparseCounts(int size)
{
    private readonly IntList _keys = new();
    private int[] _counts = new int[size];
    private bool[] _isListed = new bool[size];

    public ReadOnlySpan<int> Keys => _keys.Span;

    public int this[int key] => _counts[key];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int key, int amount)
    {
        _counts[key] += amount;
        if (!_isListed[key])
        {
            _isListed[key] = true;
            _keys.Add(key);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        foreach (int key in _keys.Span)
        {
            (_counts[key], _isListed[key]) = (0, false);
        }

        _keys.Clear();
    }

    /// <summary>Makes room for keys below <paramref name="keys"/>. Call it only while all counters are clear.</summary>
    public void Reserve(int keys)
    {
        if (keys > _counts.Length)
        {
            (_counts, _isListed) = (new int[2 * keys], new bool[2 * keys]);
        }
    }
}
