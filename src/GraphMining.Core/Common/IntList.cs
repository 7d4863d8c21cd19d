using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>
/// A growable list of ints whose items can be used as a span. <c>List&lt;int&gt;</c> does not allow that on .NET
/// Framework. For speed, the indexer does not check its index against <see cref="Count"/>.
/// </summary>
internal sealed class IntList(int capacity = 16)
{
    private int[] _items = new int[Math.Max(capacity, 4)];

    /// <summary>The number of items. Setting it lower drops the items at the end.</summary>
    public int Count { get; set; }

    public Span<int> Span => _items.AsSpan(0, Count);

    public ref int this[int index] => ref _items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item)
    {
        if (Count == _items.Length)
        {
            Grow(1);
        }

        _items[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<int> items)
    {
        if (items.Length > _items.Length - Count)
        {
            Grow(items.Length);
        }

        items.CopyTo(_items.AsSpan(Count));
        Count += items.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pop() => _items[--Count];

    public void Clear() => Count = 0;

    public void Sort(int start = 0) => Array.Sort(_items, start, Count - start);

    /// <summary>Sorts the items from <paramref name="start"/> on, and removes the duplicates among them.</summary>
    [MethodImpl(Jit.Hot)]
    public void SortDistinct(int start = 0)
    {
        Sort(start);
        int kept = start;
        for (int i = start; i < Count; i++)
        {
            if (kept == start || _items[i] != _items[kept - 1])
            {
                _items[kept++] = _items[i];
            }
        }

        Count = kept;
    }

    public int[] ToArray() => Span.ToArray();

    private void Grow(int more) =>
        Array.Resize(ref _items, (int)Math.Max(checked(Count + more), Math.Min(2L * _items.Length, 0x7FEFFFFF)));
}
