namespace GraphMining.Values;

/// <summary>
/// All that the choice of keys needs to know about the input. Counts of different documents merge by addition, so the
/// result is the same for any order of files and any division among threads or machines.
/// </summary>
internal sealed class KeyCounts
{
    public Dictionary<LabelPath, EntryCounts> Entries { get; } = [];

    /// <summary>Adds counts that were made with the same tree of label paths.</summary>
    public void Add(KeyCounts other)
    {
        foreach (KeyValuePair<LabelPath, EntryCounts> kind in other.Entries)
        {
            Entries.GetOrAdd(kind.Key).Add(kind.Value);
        }
    }
}

/// <summary>The counts for one kind of entry. A list is two or more siblings of this kind.</summary>
internal sealed class EntryCounts
{
    public long Lists { get; set; }

    /// <summary>The entries that have no sibling of their kind.</summary>
    public long Lone { get; set; }

    /// <summary>
    /// The entries whose leaves were counted: those in lists, and the lone ones that look like a list of one.
    /// </summary>
    public long Examined { get; set; }

    /// <summary>The examined entries that have a value of their own.</summary>
    public long WithText { get; set; }

    public Dictionary<LabelPath, LeafCounts> Leaves { get; } = [];

    public void Add(EntryCounts other)
    {
        Lists += other.Lists;
        Lone += other.Lone;
        Examined += other.Examined;
        WithText += other.WithText;
        foreach (KeyValuePair<LabelPath, LeafCounts> leaf in other.Leaves)
        {
            Leaves.GetOrAdd(leaf.Key).Add(leaf.Value);
        }
    }
}

/// <summary>The counts for one leaf that could be the key of one kind of entry.</summary>
internal sealed class LeafCounts
{
    /// <summary>The entries that have this leaf, with a value that could be a key.</summary>
    public long Present { get; set; }

    /// <summary>The entries whose value an earlier sibling has too.</summary>
    public long Collisions { get; set; }

    /// <summary>The entries in lists whose values are a counter: 0, 1, 2 and so on, or the same from 1.</summary>
    public long Sequential { get; set; }

    public long TotalLength { get; set; }

    public ValueSample Sample { get; } = new();

    /// <summary>For each other leaf, how many of the collisions a pair of the two would resolve.</summary>
    public Dictionary<LabelPath, long> ResolvedBy { get; } = [];

    public void Add(LeafCounts other)
    {
        Present += other.Present;
        Collisions += other.Collisions;
        Sequential += other.Sequential;
        TotalLength += other.TotalLength;
        Sample.Add(other.Sample);
        foreach (KeyValuePair<LabelPath, long> partner in other.ResolvedBy)
        {
            Resolve(partner.Key, partner.Value);
        }
    }

    public void Resolve(LabelPath partner, long collisions) =>
        ResolvedBy[partner] = collisions + (ResolvedBy.TryGetValue(partner, out long known) ? known : 0);
}
