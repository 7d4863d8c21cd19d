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
    private int _held;

    public int Missing => Math.Max(0, count - _held);

    public IEnumerable<Structure> BestFirst =>
        _keys.SelectMany(key => key == _keys.Max ? ByPattern(_ties[key]) : _ties[key]).Take(count);

    /// <summary>The number of structures that are held and have at least this support.</summary>
    public int CountFrom(long support) => _ties.Values.Sum(tie => tie[0].Support >= support ? tie.Count : 0);

    public void Add(Structure structure)
    {
        (long, int) key = (-structure.Support, structure.EdgeCount);
        if (!_ties.TryGetValue(key, out List<Structure>? tie))
        {
            _ties[key] = tie = [];
            _keys.Add(key);
        }

        tie.Add(structure);
        if (++_held >= count)
        {
            DropLosers();
        }
    }

    private static List<Structure> ByPattern(List<Structure> tie) =>
        tie.Count == 1 ? tie : [.. tie.OrderBy(structure => structure.Pattern, StringComparer.Ordinal)];

    private void DropLosers()
    {
        List<Structure> last = _ties[_keys.Max];
        for (; _held - last.Count >= count; last = _ties[_keys.Max])
        {
            _held -= last.Count;
            _ties.Remove(_keys.Max);
            _keys.Remove(_keys.Max);
        }

        bar.RaiseTo(last[0].Support, last[0].EdgeCount);

        // The last tie can be of any length, so its losers are dropped whenever they outnumber the winners.
        int losers = _held - count;
        if (losers > count)
        {
            _ties[_keys.Max] = ByPattern(last).GetRange(0, last.Count - losers);
            _held = count;
        }
    }
}
