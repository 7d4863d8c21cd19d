using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>Keeps the best of the structures that it is given, for <c>-Top</c>.</summary>
internal interface ITopStructures
{
    IEnumerable<Structure> BestFirst { get; }

    void Add(Structure structure);
}

/// <summary>
/// Keeps a given number of structures with the highest scores. Ties are broken by pattern, so every miner ends up with
/// the same ones.
/// </summary>
internal sealed class TopStructures(int count) : ITopStructures
{
    private readonly SortedSet<Structure> _best = new(Comparer<Structure>.Create(
        (x, y) => x.Score != y.Score ? y.Score.CompareTo(x.Score) : string.CompareOrdinal(x.Pattern, y.Pattern)));

    private long _bar;

    /// <summary>The score that a structure needs for a chance to get in.</summary>
    public long Bar => Interlocked.Read(ref _bar);

    public IEnumerable<Structure> BestFirst => _best;

    public void Add(Structure structure)
    {
        _best.Add(structure);
        if (_best.Count > count)
        {
            _best.Remove(_best.Max!);
        }

        if (_best.Count == count)
        {
            Interlocked.Exchange(ref _bar, _best.Max!.Score);
        }
    }
}
