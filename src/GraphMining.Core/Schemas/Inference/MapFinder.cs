using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Applies <see cref="MapRules"/> to a schema, for the maps that can be recognized only after all documents are read.
/// More data can reverse such a guess, so it is applied to a copy, never to the counts that are stored and merged.
/// </summary>
internal static class MapFinder
{
    public static void CollapseLikelyMaps(SchemaGraph graph)
    {
        // Inner maps are collapsed first, since that makes the objects around them look alike. Collapsing an outer map
        // can in turn reveal more inner maps, so the loop runs until nothing changes.
        for (bool found = !graph.NoMap; found;)
        {
            found = false;
            foreach (Content content in Enumerable.Reverse(graph.Contents()))
            {
                graph.Cancellation.ThrowIfCancellationRequested();
                if (content.Current == content && content.Guess is null && RulesFor(content)?.Judge() is { } map
                    && EntriesOf(map, content) is [_, ..] entries)
                {
                    graph.Collapse(content, entries, map.TakesAnyKey);
                    found = true;
                }
            }
        }
    }

    /// <summary>
    /// Collapses the objects at a path, in which <c>*</c> matches any key. Returns false if there are none.
    /// </summary>
    public static bool CollapseAt(SchemaGraph graph, string path)
    {
        IEnumerable<Content> found = [graph.Top, .. ContentsOf([graph.Top.Find(FieldName.Root)])];
        foreach (string step in path.Split(['/'], StringSplitOptions.RemoveEmptyEntries))
        {
            found = ContentsOf(found.SelectMany(content => content.Fields.Values).Where(stats =>
                !stats.Name.IsXml && (stats.Name.ShownStep(isAmbiguous: false) == step
                    || (step == "*" && stats.Name.FlattensArrays))));
        }

        List<Content> maps = [.. found.Where(content => content != graph.Top && content.Objects.Count > 0)];
        maps.ForEach(graph.Collapse);
        return maps.Count > 0;
    }

    /// <summary>Returns the evidence on an object's members, or null if it has none.</summary>
    public static MapRules? RulesFor(Content content)
    {
        if (!content.Members.Any())
        {
            return null;
        }

        FieldStats? entry = content.Find(FieldName.MapEntry);
        return new(content.Objects.Count, [.. content.Members.Select(EvidenceOf)])
        {
            MostKeys = content.Keys.Max,
            DataEntry = entry is null ? null : EvidenceOf(entry),
            MostDataKeys = entry?.Occurs.Max ?? 0,
        };
    }

    /// <summary>Returns the members that a verdict makes entries, in order, less those that are pinned.</summary>
    public static List<FieldStats> EntriesOf(MapVerdict map, Content content) =>
    [
        .. FieldName.InOrder(map.Entries.Select(key => new FieldName(FieldKind.Member, key.Name)), name => name)
            .Where(name => content.Pinned?.Contains(name) != true).Select(name => content.Fields[name]),
    ];

    private static List<Content> ContentsOf(IEnumerable<FieldStats?> fields) =>
        [.. fields.Select(stats => stats?.Content).OfType<Content>().Distinct()];

    private static KeyEvidence EvidenceOf(FieldStats stats) => new(
        stats.Name.Local, stats.Occurs.Parents, stats.JsonType, stats.Content?.Fields.Keys.Select(key => key.Local));
}
