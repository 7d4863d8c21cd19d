using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>An <see cref="EntryKey"/> as text, so that it can be kept with rules and used on other documents.</summary>
/// <param name="Entry">The label path of the entries.</param>
/// <param name="Leaves">The one or two leaves, each as the steps from the entry.</param>
internal sealed record RuleKey(string Entry, string[] Leaves)
{
    public static RuleKey Of(EntryKey key) => new(key.Entry.ToString(), key.LeafNames);

    /// <summary>
    /// The keys of all these rules, ordered by path. It throws if two rules key one entry differently.
    /// </summary>
    public static List<RuleKey> SharedBy(IEnumerable<StructureRule> rules) =>
    [
        .. rules.Select(rule => rule.Keys).Distinct().SelectMany(keys => keys).GroupBy(key => key.Entry)
            .OrderBy(same => same.Key, StringComparer.Ordinal)
            .Select(same => same.All(key => key.Leaves.SequenceEqual(same.First().Leaves))
                ? same.First()
                : throw GraphMiningException.BadRequest(
                    "KeysDiffer",
                    $"These rules were learned with different keys for {same.Key}, so they cannot be used together. "
                    + "Learn them in one call, or with the same -KeyName.")),
    ];

    public EntryKey Under(LabelPath top)
    {
        LabelPath entry = top.Descendant(Entry);
        return new EntryKey(entry, Array.ConvertAll(Leaves, entry.Descendant));
    }
}
