using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>
/// A list for millions of items, stored in chunks of a fixed size. Unlike <c>List&lt;T&gt;</c>, it never copies more
/// than one chunk when it grows, and never has more than one chunk unused.
/// </summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    private const int Shift = 15;
    private const int ChunkSize = 1 << Shift;

    private readonly List<T[]> _full = [];
    private T[] _last = new T[64];
    private int _lastCount;

    public int Count => (_full.Count << Shift) + _lastCount;

    public T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ChunkOf(index)[index & (ChunkSize - 1)];
    }

    /// <summary>
    /// Returns the first contiguous part of the range from <paramref name="start"/> to <paramref name="end"/>. The span
    /// stops early if the range goes on in the next chunk.
    /// </summary>
    public ReadOnlySpan<T> Stretch(int start, int end)
    {
        int offset = start & (ChunkSize - 1);
        return ChunkOf(start).AsSpan(offset, Math.Min(end - start, ChunkSize - offset));
    }

    /// <summary>Returns the last contiguous part of the range, for reading it backwards.</summary>
    public ReadOnlySpan<T> StretchBefore(int start, int end) => Stretch(Math.Max(start, (end - 1) & -ChunkSize), end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (_lastCount == _last.Length)
        {
            Grow();
        }

        _last[_lastCount++] = item;
    }

    public void Truncate(int count)
    {
        int chunk = Math.Min(count >> Shift, _full.Count);
        (_last, _lastCount) = (ChunkOf(count), count - (chunk << Shift));
        _full.RemoveRange(chunk, _full.Count - chunk);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T[] ChunkOf(int index) => index >> Shift < _full.Count ? _full[index >> Shift] : _last;

    private void Grow()
    {
        // The first chunk starts small and doubles, so that a short list takes little memory.
        if (_last.Length < ChunkSize)
        {
            Array.Resize(ref _last, 2 * _last.Length);
            return;
        }

        _full.Add(Count < int.MaxValue - (2 * ChunkSize) ? _last : throw new OverflowException("The list is full."));
        (_last, _lastCount) = (new T[ChunkSize], 0);
    }
}
