using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using static System.Buffers.Binary.BinaryPrimitives;

namespace GraphMining.Formats;

/// <summary>
/// Caches the <see cref="TreeName"/> of each key by its raw bytes, so that a key is seldom decoded twice.
/// </summary>
internal sealed class JsonKeyCache
{
    private const int BucketBits = 13;

    private readonly Entry[] _entries = new Entry[1 << BucketBits];

    /// <summary>
    /// Returns the key's name, or null if it is not cached. A bucket holds the two keys that were added last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TreeName? Find(Vocabulary vocabulary, ReadOnlySpan<byte> key)
    {
        int bucket = BucketOf(key);
        return _entries[bucket].Is(vocabulary, key) ? _entries[bucket].Name
            : _entries[bucket + 1].Is(vocabulary, key) ? _entries[bucket + 1].Name
            : null;
    }

    public void Add(Vocabulary vocabulary, ReadOnlySpan<byte> key, TreeName name)
    {
        int bucket = BucketOf(key);
        (_entries[bucket + 1], _entries[bucket]) = (_entries[bucket], new Entry(vocabulary, key.ToArray(), name));
    }

    /// <summary>
    /// Hashes the key's length and its first and last bytes to the even index at which its bucket starts.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketOf(ReadOnlySpan<byte> key)
    {
        ulong ends = key.Length switch
        {
            >= 8 => (ReadUInt64LittleEndian(key) * 31) + ReadUInt64LittleEndian(key[^8..]),
            >= 4 => ((ulong)ReadUInt32LittleEndian(key) << 32) | ReadUInt32LittleEndian(key[^4..]),
            > 0 => (ulong)((key[0] << 24) | (key[key.Length >> 1] << 16) | (key[^1] << 8)),
            _ => 0,
        };
        return (int)(((ends + (ulong)key.Length) * 0x9E3779B97F4A7C15) >> (64 - BucketBits)) & ~1;
    }

    private readonly record struct Entry(Vocabulary Vocabulary, byte[] Key, TreeName Name)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Is(Vocabulary vocabulary, ReadOnlySpan<byte> key) =>
            Vocabulary == vocabulary && key.SequenceEqual(Key);
    }
}
