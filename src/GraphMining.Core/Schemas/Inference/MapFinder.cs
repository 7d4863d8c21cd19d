namespace GraphMining.Schemas;

/// <summary>
/// Finds the maps that can be recognized only after all documents are read: objects with many keys whose values are
/// similar. More data can reverse that guess, so it is applied to a copy, never to the counts that are stored and
/// merged. The rules are listed in docs/schemas.md.
/// </summary>
internal static class MapFinder
{
    private const int ManyNumberedKeys = 16;
    private const int ManyKeys = 50;
    private const int TooManyForARecord = 128;

    public static void CollapseLikelyMaps(SchemaGraph graph)
    {
        // Inner maps are collapsed first, since that makes the objects around them look alike. Collapsing an outer map
        // can in turn reveal more inner maps, so the loop runs until nothing changes.
        for (bool found = !graph.NoMap; found;)
        {
            found = false;
            foreach (Content content in Enumerable.Reverse(graph.Contents()))
            {
                if (content.Current == content && LooksLikeMap(content))
                {
                    graph.Collapse(content);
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
                !stats.Name.IsXml && (stats.Name.Step() == step || (step == "*" && stats.Name.FlattensArrays))));
        }

        List<Content> maps = [.. found.Where(content => content != graph.Top && content.Objects.Count > 0)];
        maps.ForEach(graph.Collapse);
        return maps.Count > 0;
    }

    private static List<Content> ContentsOf(IEnumerable<FieldStats?> fields) =>
        [.. fields.Select(stats => stats?.Content).OfType<Content>().Distinct()];

    private static bool LooksLikeMap(Content content)
    {
        List<FieldStats> members = [.. content.Members];
        List<FieldStats> values = [.. content.Fields.Values.Where(stats => stats.Name.FlattensArrays)];
        if (members.Count == 0 || values.Select(JsonTypeOf).Where(type => type != default).Distinct().Count() > 1)
        {
            return false;
        }

        long dataKeys = content.Find(FieldName.MapEntry)?.Occurs.Max ?? 0;
        long keys = members.Count + dataKeys;
        bool areNumbered = 2 * (dataKeys + members.Count(stats => DataKeys.MayBeData(stats.Name.Local))) >= keys;
        bool areAlike = AreObjectsAlike(values);
        if (areNumbered && areAlike && keys >= 2)
        {
            return true;
        }

        long objects = content.Objects.Count;
        bool areFixed = objects > 1 && dataKeys == 0 && keys < TooManyForARecord && members.All(content.Requires);
        bool areRare = members.All(stats => 2 * stats.Occurs.Parents <= objects)
            && 10 * members.Sum(stats => (double)stats.Occurs.Parents) <= (double)objects * members.Count;
        return !areFixed && (areNumbered ? keys >= ManyNumberedKeys : keys >= ManyKeys && (areAlike || areRare));
    }

    private static (bool IsArray, Forms Forms) JsonTypeOf(FieldStats stats)
    {
        Forms forms = stats.Forms & ~Forms.Null;
        return stats.IsArray ? (true, Forms.None)
            : forms.Has(Forms.Strings | Forms.Empty) ? (false, Forms.String)
            : forms.Has(Forms.Numbers) ? (false, Forms.Integer)
            : (false, forms);
    }

    /// <summary>
    /// Whether the values are objects that each have, on average, over half of all the keys found among them.
    /// </summary>
    private static bool AreObjectsAlike(List<FieldStats> values)
    {
        List<Content> objects = [.. values.Select(stats => stats.Content).OfType<Content>()];
        long union = objects.SelectMany(content => content.Fields.Keys).Distinct().Count();
        return objects.Count > 1 && 2 * objects.Sum(content => (long)content.Fields.Count) > union * objects.Count;
    }
}
