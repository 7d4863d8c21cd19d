namespace GraphMining.Schemas;

/// <summary>
/// The three smallest values of a field in ordinal order. Keeping the smallest, and not the first that were read, makes
/// the result independent of the order of reading and merging.
/// </summary>
internal sealed class Samples
{
    public const int Capacity = 3;
    public const int MaxLength = 80;

    private readonly List<string> _values = [];

    public IReadOnlyList<string> Values => _values.AsReadOnly();

    public void Add(ReadOnlySpan<char> value)
    {
        if (value.Length > MaxLength)
        {
            int kept = char.IsHighSurrogate(value[MaxLength - 2]) ? MaxLength - 2 : MaxLength - 1;
            value = (value[..kept].ToString() + "…").AsSpan();
        }

        int place = 0;
        while (place < _values.Count && value.SequenceCompareTo(_values[place].AsSpan()) > 0)
        {
            place++;
        }

        if (place < Capacity && (place == _values.Count || !value.SequenceEqual(_values[place].AsSpan())))
        {
            _values.Insert(place, value.ToString());
            _values.RemoveRange(Math.Min(Capacity, _values.Count), Math.Max(0, _values.Count - Capacity));
        }
    }

    public void Add(Samples other) => other._values.ForEach(value => Add(value.AsSpan()));
}
