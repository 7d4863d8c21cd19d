namespace GraphMining.Learning;

/// <summary>
/// Tells the differences of a small group from faults. Three test servers among forty differ from the rest in the same
/// few ways, while faults seldom come in the same combination.
/// </summary>
internal static class Groups
{
    /// <summary>
    /// Returns the differences that belong to a group: another document has the same one, and shares at least one more
    /// with this document.
    /// </summary>
    /// <param name="items">The differences.</param>
    /// <param name="describe">Gives a difference's document, and its breach.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static HashSet<T> Find<T>(
        IEnumerable<T> items, Func<T, (int Document, Breach Breach)> describe, CancellationToken cancellation)
    {
        // A group can be large, and some of its members are enough to recognise it by.
        const int MaxCompared = 32;
        var all =
            items.Select(item => (Item: item, describe(item).Document, Way: WayOf(describe(item).Breach))).ToList();
        var documentsWith = all.GroupBy(one => one.Way, one => one.Document)
            .ToDictionary(same => same.Key, same => same.Distinct().Take(MaxCompared).ToArray());
        HashSet<T> found = [];
        foreach (var own in all.GroupBy(one => one.Document))
        {
            cancellation.ThrowIfCancellationRequested();
            ILookup<int, int> shared = own.Select(one => one.Way).Distinct().SelectMany(way => documentsWith[way])
                .Where(other => other != own.Key).ToLookup(other => other);

            // Two documents may have had the same two edits, so a pair needs a third difference to be a group.
            found.UnionWith(own
                .Where(one => documentsWith[one.Way] is var others
                    && others.Any(other => shared[other].Count() >= (others.Length > 2 ? 2 : 3)))
                .Select(one => one.Item));
        }

        return found;
    }

    private static (string Path, string? Actual) WayOf(Breach breach) => (breach.Path, breach.Actual);
}
