using System.Runtime.CompilerServices;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// A name table with a cache in front of it. XmlReader spends a tenth of its time hashing the names of tags. The cache
/// hashes only the length and four characters, and a miss falls back to the ordinary table.
/// </summary>
internal sealed class CachingNameTable : XmlNameTable
{
    private const int BucketBits = 12;

    private readonly NameTable _all = new();
    private readonly string?[] _recent = new string?[1 << BucketBits];

    [MethodImpl(Jit.Hot)]
    public override string Add(char[] array, int offset, int length)
    {
        if (length == 0)
        {
            return "";
        }

        ReadOnlySpan<char> name = array.AsSpan(offset, length);
        int sample = length + (name[0] << 6) + (name[length >> 2] << 12) + (name[length >> 1] << 18) + (name[^1] << 24);
        ref string? recent = ref _recent[((uint)sample * 0x9E3779B1) >> (32 - BucketBits)];
        return name.SequenceEqual(recent.AsSpan()) ? recent! : recent = _all.Add(array, offset, length);
    }

    public override string Add(string array) => _all.Add(array);

    public override string? Get(char[] array, int offset, int length) => _all.Get(array, offset, length);

    public override string? Get(string array) => _all.Get(array);
}
