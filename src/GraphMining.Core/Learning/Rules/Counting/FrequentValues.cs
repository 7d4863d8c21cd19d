using System.Runtime.CompilerServices;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>One value of a place. The text of a secret is its mask.</summary>
internal sealed class CountedValue(ulong hash, string text, bool isSecret) : Occurrences
{
    public ulong Hash => hash;

    public string Text => text;

    public bool IsSecret => isSecret;
}

/// <summary>
/// The frequent values of a place, in a fixed space (Misra and Gries, 1982). While all values fit, their counts are
/// exact. After that, a count is too low by at most one part in <see cref="Capacity"/> of all nodes, so every frequent
/// value is still here, whatever the order of the documents.
/// </summary>
internal sealed class FrequentValues
{
    public const int Capacity = 64;

    private readonly List<CountedValue> _values = [];

    public IReadOnlyList<CountedValue> Values => _values;

    /// <summary>Whether the place has more values than fit.</summary>
    public bool HasOverflowed { get; private set; }

    [MethodImpl(Jit.Hot)]
    public void Add(DocumentView view, int node)
    {
        ulong hash = view.ValueHash(node);
        CountedValue? value = Find(hash);
        if (value is null && _values.Count == Capacity)
        {
            Subtract(1);
            return;
        }

        if (value is null)
        {
            KeyedDocument document = view.Document.Keyed;
            _values.Add(value = new CountedValue(hash, document.Masked(node), document.HasSecret(node)));
        }

        value.AddNode(view.Document.Number);
    }

    public void Add(FrequentValues other)
    {
        HasOverflowed |= other.HasOverflowed;
        foreach (CountedValue value in other._values)
        {
            if (Find(value.Hash) is { } known)
            {
                known.AddCounts(value);
            }
            else
            {
                _values.Add(value);
            }
        }

        if (_values.Count > Capacity)
        {
            Subtract(_values.Select(value => value.Nodes).OrderByDescending(nodes => nodes).ElementAt(Capacity));
        }
    }

    public void Write(StableJsonWriter json) => json.Name("overflowed").Value(HasOverflowed).Name("values").Lines(
        _values,
        value => value.WriteCounts(
            json.Name("hash").Hash(value.Hash).Name("text").Value(value.Text).Name("secret").Value(value.IsSecret)));

    public void Read(StoredValue stored, DocumentRange range)
    {
        HasOverflowed = stored["overflowed"].Flag();
        foreach (StoredValue item in stored["values"].Items())
        {
            var value = new CountedValue(item["hash"].Hash(), item["text"].Text(), item["secret"].Flag());
            value.ReadCounts(item, range);
            _values.Add(_values.Count < Capacity && Find(value.Hash) is null ? value : throw item.Fault("is too many"));
        }
    }

    [MethodImpl(Jit.Hot)]
    private CountedValue? Find(ulong hash)
    {
        foreach (CountedValue value in _values)
        {
            if (value.Hash == hash)
            {
                return value;
            }
        }

        return null;
    }

    private void Subtract(long nodes)
    {
        HasOverflowed = true;
        _values.RemoveAll(value => (value.Nodes -= nodes) <= 0);
    }
}
