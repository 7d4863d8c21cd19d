using System.Runtime.CompilerServices;

namespace GraphMining.Values;

/// <summary>What a value looks like, as far as that bears on its use as a key.</summary>
internal enum KeyForm : byte
{
    Word,

    /// <summary>A whole number.</summary>
    Number,

    /// <summary>A GUID, a hash, a time or a fraction: something that a program produced.</summary>
    Generated,
}

/// <summary>
/// A fair sample of a leaf's distinct values, with the number of documents that hold each. It keeps the values with the
/// smallest hashes (a bottom-k sketch), so its size is fixed and two samples merge into exactly the sample of the
/// whole.
/// </summary>
internal sealed class ValueSample
{
    private const int Capacity = 64;

    private readonly List<ulong> _hashes = [];
    private readonly List<SampledValue> _values = [];

    /// <summary>The sampled values, by rising hash.</summary>
    public IReadOnlyList<SampledValue> Values => _values;

    /// <summary>Counts an occurrence of a value. The values of one document must come one after another.</summary>
    [MethodImpl(Jit.Hot)]
    public void Add(ulong hash, ReadOnlySpan<char> value, long document)
    {
        if (Find(hash) is { } sampled && sampled.LatestDocument != document)
        {
            sampled.Form = sampled.Documents++ == 0 ? FormOf(value) : sampled.Form;
            sampled.LatestDocument = document;
        }
    }

    public void Add(ValueSample other) => other._values.ForEach(value => Add(value.Hash, value.Form, value.Documents));

    /// <summary>Adds a value of a sample of other documents.</summary>
    public void Add(ulong hash, KeyForm form, long documents)
    {
        if (Find(hash) is { } sampled)
        {
            (sampled.Form, sampled.Documents) = (form, sampled.Documents + documents);
        }
    }

    /// <summary>The share of the sample that passes a test, with each value weighted by its documents.</summary>
    public double ShareOf(Func<SampledValue, bool> test) =>
        (double)_values.Where(test).Sum(value => value.Documents) / Math.Max(1, _values.Sum(value => value.Documents));

    private static KeyForm FormOf(ReadOnlySpan<char> value)
    {
        if (value.TrimStart('-').Trim("0123456789".AsSpan()).IsEmpty)
        {
            return KeyForm.Number;
        }

        bool isMeasure = value.Trim("0123456789-+.,:/ TZ".AsSpan()).IsEmpty;
        bool isHexadecimal = value.Length >= 8 && value.Trim("0123456789abcdefABCDEF-{}".AsSpan()).IsEmpty;
        return isMeasure || isHexadecimal || HoldsGuid(value) ? KeyForm.Generated : KeyForm.Word;
    }

    private static bool HoldsGuid(ReadOnlySpan<char> value)
    {
        const int GuidLength = 36;
        int run = 0;
        for (int i = 0; i < value.Length && run < GuidLength; i++)
        {
            run = value[i] == '-' || Uri.IsHexDigit(value[i]) ? run + 1 : 0;
        }

        return run == GuidLength;
    }

    /// <summary>Finds or adds the value with this hash. It is null if the hash is too large for the sample.</summary>
    private SampledValue? Find(ulong hash)
    {
        if (_hashes.Count == Capacity && hash > _hashes[Capacity - 1])
        {
            return null;
        }

        int place = _hashes.BinarySearch(hash);
        if (place < 0)
        {
            if (_hashes.Count == Capacity)
            {
                _hashes.RemoveAt(Capacity - 1);
                _values.RemoveAt(Capacity - 1);
            }

            _hashes.Insert(place = ~place, hash);
            _values.Insert(place, new SampledValue(hash));
        }

        return _values[place];
    }
}

internal sealed class SampledValue(ulong hash)
{
    public ulong Hash => hash;

    public KeyForm Form { get; set; }

    public long Documents { get; set; }

    /// <summary>The document that was counted last, so that a document counts once.</summary>
    public long LatestDocument { get; set; } = -1;
}
