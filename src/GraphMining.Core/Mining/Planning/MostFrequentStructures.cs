using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// Keeps a given number of structures with the highest supports, smaller ones first, and raises the bar as they come.
/// A tie for the last places is broken by pattern, so every miner ends up with the same structures. Other ties keep
/// their order of arrival, because writing a pattern takes longer than finding its structure.
/// </summary>
internal sealed class MostFrequentStructures(int count, SupportBar bar) : ITopStructures
{
    // The key is the negated support and then the edges, so that the best tie comes first.
    private readonly Dictionary<(long, int), List<Structure>> _ties = [];
    private readonly SortedSet<(long, int)> _keys = [];

    public int Count { get; private set; }

    public int Missing => Math.Max(0, count - Count);

    public IEnumerable<Structure> BestFirst =>
        _keys.SelectMany(key => key == _keys.Max ? ByPattern(_ties[key]) : _ties[key]).Take(count);

    /// <summary>The support of the structure in this place, where the first is 1.</summary>
    public long SupportAt(int place) => _keys.SelectMany(key => _ties[key]).ElementAt(place - 1).Support;

    public void Add(Structure structure)
    {
        (long, int) key = (-structure.Support, structure.EdgeCount);
        if (!_ties.TryGetValue(key, out List<Structure>? tie))
        {
            _ties[key] = tie = [];
            _keys.Add(key);
        }

        tie.Add(structure);
        if (++Count >= count)
        {
            DropLosers();
        }
    }

    private static List<Structure> ByPattern(List<Structure> tie) =>
        tie.Count == 1 ? tie : [.. tie.OrderBy(structure => structure.Pattern, StringComparer.Ordinal)];

    private void DropLosers()
    {
        List<Structure> last = _ties[_keys.Max];
        for (; Count - last.Count >= count; last = _ties[_keys.Max])
        {
            Count -= last.Count;
            _ties.Remove(_keys.Max);
            _keys.Remove(_keys.Max);
        }

        bar.RaiseTo(last[0].Support, last[0].EdgeCount);

        // The last tie can be of any length, so its losers are dropped whenever they outnumber the winners.
        int losers = Count - count;
        if (losers > count)
        {
            _ties[_keys.Max] = ByPattern(last).GetRange(0, last.Count - losers);
            Count = count;
        }
    }
}
