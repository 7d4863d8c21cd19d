using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>A list that grows by chunks, so that it never copies itself and wastes at most one chunk.</summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    private const int Shift = 15;
    private const int ChunkSize = 1 << Shift;

    private T[][] _chunks = [new T[64]];
    private int _capacity = 64;

    /// <summary>Lower it to drop the items past that length.</summary>
    public int Count { get; set; }

    public T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _chunks[index >> Shift][index & (ChunkSize - 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        int index = Count;
        if (index == _capacity)
        {
            Grow();
        }

        _chunks[index >> Shift][index & (ChunkSize - 1)] = item;
        Count = index + 1;
    }

    private void Grow()
    {
        // The first chunk starts small, for the sake of small lists.
        if (_capacity < ChunkSize)
        {
            Array.Resize(ref _chunks[0], _capacity *= 2);
            return;
        }

        int next = _capacity >> Shift;
        if (next == _chunks.Length)
        {
            Array.Resize(ref _chunks, next * 2);
        }

        _chunks[next] = new T[ChunkSize];
        _capacity = checked(_capacity + ChunkSize);
    }
}
