namespace GraphMining.Support;

/// <summary>
/// Counts the ways to map groups of twins to data vertices (items) without listing them. Each group picks as many items
/// as it has members, no item is picked twice, and a way counts as the product of the weights of its picks. This is
/// dynamic programming over the items, where a state is how many items each group still needs. All arithmetic saturates
/// at <see cref="long.MaxValue"/>.
/// </summary>
internal sealed class Selections(CancellationToken cancellation)
{
    private readonly List<(int Item, int Group, long Weight)> _offers = [];
    private readonly IntList _needs = new();
    private readonly IntList _supplies = new();

    public static long Sum(long x, long y) => x > long.MaxValue - y ? long.MaxValue : x + y;

    public static long Product(long x, long y) =>
        (x | y) <= int.MaxValue || y == 0 || x <= long.MaxValue / y ? x * y : long.MaxValue;

    public void AddGroup(int members)
    {
        _needs.Add(members);
        _supplies.Add(0);
    }

    /// <summary>Allows the group that was added last to pick this item.</summary>
    public void Offer(int item, long weight)
    {
        _offers.Add((item, _needs.Count - 1, weight));
        _supplies[_needs.Count - 1]++;
    }

    /// <summary>Returns the count, and clears the groups for the next use.</summary>
    public long Count()
    {
        long count = _needs.Count == 1 ? CountOneGroup(_needs[0]) : CountGroups();
        _offers.Clear();
        _needs.Clear();
        _supplies.Clear();
        return count;
    }

    private long CountOneGroup(int members)
    {
        Span<long> ways = members < 32 ? stackalloc long[32] : new long[members + 1];
        ways[0] = 1;
        foreach ((_, _, long weight) in _offers)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int picked = members; picked > 0; picked--)
            {
                ways[picked] = Sum(ways[picked], Product(ways[picked - 1], weight));
            }
        }

        return ways[members];
    }

    // Groups that share no item are independent. Counting them separately keeps the number of states small.
    private long CountGroups()
    {
        _offers.Sort();
        int[] clusters = UnionFind.Apart(_needs.Count);
        for (int i = 1; i < _offers.Count; i++)
        {
            if (_offers[i].Item == _offers[i - 1].Item)
            {
                clusters[ClusterOf(_offers[i].Group)] = ClusterOf(_offers[i - 1].Group);
            }
        }

        return _supplies.Span.IndexOf(0) >= 0
            ? 0
            : _offers.GroupBy(offer => ClusterOf(offer.Group)).Select(offers => CountCluster([.. offers]))
                .Aggregate(1L, Product);

        int ClusterOf(int group) => UnionFind.LeaderOf(clusters, group);
    }

    private long CountCluster((int Item, int Group, long Weight)[] offers)
    {
        var needs = new int[_needs.Count];
        Array.ForEach(offers, offer => needs[offer.Group] = _needs[offer.Group]);
        var states = new SequenceTable();
        Dictionary<int, long> ways = new() { [states.Intern(needs)] = 1 };
        for (int start = 0, end = 0; start < offers.Length; start = end)
        {
            for (; end < offers.Length && offers[end].Item == offers[start].Item; end++)
            {
                _supplies[offers[end].Group]--;
            }

            Dictionary<int, long> next = [];
            foreach (KeyValuePair<int, long> state in ways)
            {
                cancellation.ThrowIfCancellationRequested();
                states[state.Key].CopyTo(needs);
                Keep(next, state.Value);
                foreach ((_, int group, long weight) in offers.AsSpan(start, end - start))
                {
                    needs[group]--;
                    Keep(next, Product(state.Value, weight));
                    needs[group]++;
                }
            }

            ways = next;
        }

        // No items are left, so the only state that can remain is the one in which no group needs any.
        return ways.Values.SingleOrDefault();

        void Keep(Dictionary<int, long> next, long count)
        {
            for (int group = 0; group < needs.Length; group++)
            {
                if (needs[group] < 0 || needs[group] > _supplies[group])
                {
                    return;
                }
            }

            int state = states.Intern(needs);
            next[state] = Sum(count, next.TryGetValue(state, out long earlier) ? earlier : 0);
        }
    }
}
