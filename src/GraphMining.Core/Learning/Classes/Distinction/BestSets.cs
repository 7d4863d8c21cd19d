using GraphMining.Structures;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>A set of documents, and the structures that exactly those hold.</summary>
internal sealed class HolderGroup(ulong[] holders, ClassScore score)
{
    public ulong[] Holders => holders;

    public ClassScore Score => score;

    public List<StructureGraph> Members { get; set; } = [];

    public double PValue { get; set; } = 1;

    /// <summary>Puts the members with the fewest edges first, and drops repeats.</summary>
    public void SortMembers() => Members =
    [
        .. Members.GroupBy(member => member.ToString(), (pattern, equal) => (Pattern: pattern, Member: equal.First()))
            .OrderBy(one => one.Member.EdgeCount).ThenBy(one => one.Pattern, StringComparer.Ordinal)
            .Select(one => one.Member),
    ];
}

/// <summary>
/// Keeps the sets of documents with the highest chi-square: a given number, and all that tie with the last.
/// </summary>
internal sealed class BestSets(int count, double floor)
{
    private readonly Dictionary<ulong[], HolderGroup> _groups = new(SetComparer.Instance);
    private readonly SortedDictionary<double, List<HolderGroup>> _byChiSquare = [];
    private double _bar = floor;

    /// <summary>The chi-square that a set needs to get in. It only rises, and any thread may read it.</summary>
    public double Bar => Volatile.Read(ref _bar);

    /// <summary>The score must reach <see cref="Bar"/>.</summary>
    public void Add(ulong[] holders, ClassScore score, IEnumerable<StructureGraph> structures)
    {
        if (!_groups.TryGetValue(holders, out HolderGroup? group))
        {
            _groups.Add(holders, group = new HolderGroup(holders, score));
            if (!_byChiSquare.TryGetValue(score.ChiSquare, out List<HolderGroup>? tied))
            {
                _byChiSquare.Add(score.ChiSquare, tied = []);
            }

            tied.Add(group);
            RaiseBar();
        }

        group.Members.AddRange(structures);
    }

    /// <summary>The best groups, with their members sorted. No tie depends on the order in which they came.</summary>
    public List<HolderGroup> Finish(CancellationToken cancellation)
    {
        foreach (HolderGroup group in _groups.Values)
        {
            cancellation.ThrowIfCancellationRequested();
            group.SortMembers();
        }

        return
        [
            .. _groups.Values.OrderByDescending(group => group.Score.ChiSquare).ThenBy(group => group.Score.Class)
                .ThenBy(group => group.Members[0].EdgeCount)
                .ThenBy(group => group.Members[0].ToString(), StringComparer.Ordinal).Take(count),
        ];
    }

    private void RaiseBar()
    {
        KeyValuePair<double, List<HolderGroup>> lowest = _byChiSquare.First();
        if (_groups.Count - lowest.Value.Count >= count)
        {
            lowest.Value.ForEach(group => _groups.Remove(group.Holders));
            _byChiSquare.Remove(lowest.Key);
        }

        if (_groups.Count >= count)
        {
            Volatile.Write(ref _bar, _byChiSquare.First().Key);
        }
    }
}

/// <summary>Compares bit sets by their members.</summary>
internal sealed class SetComparer : IEqualityComparer<ulong[]>
{
    public static SetComparer Instance { get; } = new();

    public static ulong Hash(ulong[] set) => set.Aggregate(0UL, TextHash.Combine);

    public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(ulong[] obj) => (int)Hash(obj);
}
