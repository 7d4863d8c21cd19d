using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Decides which JSON objects of two schemas are maps, so that a key is a map entry on both sides or on neither. Each
/// side is judged on its own counts, but a key that one side has shown to be a member stays one on both.
/// </summary>
internal static class MapAlignment
{
    /// <summary>
    /// A key that all of at least this many objects have is a member, provided that the other keys are rare. If they
    /// are common, it may be just the commonest entry, as <c>test</c> is among the scripts of npm packages.
    /// </summary>
    private const int ObjectsThatProveAMember = 20;

    public static void Align(SchemaGraph before, SchemaGraph after)
    {
        before.NoMap = after.NoMap = before.NoMap || after.NoMap;
        foreach ((Content old, Content now) in Pairs(before, after))
        {
            List<FieldName> firm = [.. FirmMembers(old, now), .. FirmMembers(now, old)];
            old.Pinned = now.Pinned = firm.Count == 0 ? null : [.. firm];
        }

        MapFinder.CollapseLikelyMaps(before);
        MapFinder.CollapseLikelyMaps(after);
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach ((Content old, Content now) in Pairs(before, after))
            {
                changed |= Follow(before, old.Current, now.Current) | Follow(after, now.Current, old.Current);
            }
        }
    }

    /// <summary>Lists the contents that equal paths lead to. The caller may collapse each pair as it comes.</summary>
    private static IEnumerable<(Content Old, Content New)> Pairs(SchemaGraph before, SchemaGraph after)
    {
        var seen = new HashSet<(Content, Content)>();
        var waiting = new Stack<(Content Old, Content New)>([(before.Top, after.Top)]);
        while (waiting.Count > 0)
        {
            before.Cancellation.ThrowIfCancellationRequested();
            (Content old, Content now) = waiting.Pop();
            if (old != before.Top)
            {
                yield return (old, now);
            }

            foreach (FieldStats stats in old.Current.SortedFields().Where(stats => !stats.Name.IsXml))
            {
                if (stats.Content is { } left && now.Current.Find(stats.Name)?.Content is { } right
                    && seen.Add((left, right)))
                {
                    waiting.Push((left, right));
                }
            }
        }
    }

    private static IEnumerable<FieldName> FirmMembers(Content content, Content other)
    {
        if (MapFinder.RulesFor(content) is not { } rules)
        {
            return [];
        }

        MapVerdict? map = rules.Judge();
        IEnumerable<FieldStats> firm = map is null && rules.KeysAreSettled ? content.Members.Concat(other.Members)
            : content.Objects.Count < ObjectsThatProveAMember || map?.Entries.TrueForAll(rules.IsRare) == false ? []
            : content.Members.Where(content.Requires);
        return firm.Select(stats => stats.Name);
    }

    /// <summary>Makes entries of the members that the other side takes as entries. Returns whether any were.</summary>
    private static bool Follow(SchemaGraph graph, Content content, Content other)
    {
        if (other.IsCollapsed && content.Members.Any())
        {
            graph.Collapse(content);
            return true;
        }

        if (content.MembersThatFit(other) is [_, ..] entries)
        {
            graph.Collapse(content, entries, other.TakesAnyKey);
            return true;
        }

        return false;
    }
}
