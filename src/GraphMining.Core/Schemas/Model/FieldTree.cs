namespace GraphMining.Schemas;

/// <summary>
/// Turns a <see cref="SchemaGraph"/>, which may have cycles, into the tree of <see cref="SchemaField"/> objects that
/// users see. A cycle ends at a field that has <see cref="SchemaField.RecursesTo"/> set.
/// </summary>
internal static class FieldTree
{
    /// <summary>
    /// Lists the fields, parents first. This changes the graph, and the fields keep references into it, so the caller
    /// must not change it afterwards.
    /// </summary>
    public static List<SchemaField> Of(SchemaGraph graph)
    {
        graph.ForgetOverlappingCounts();
        var fields = new List<SchemaField>();
        var ancestors = new List<SchemaField>();
        var definitions = new Dictionary<Content, SchemaField>();
        var clashes = new Dictionary<Content, HashSet<string>>();
        foreach ((FieldStats stats, int depth, bool entersContent) in graph.Walk(graph.Cancellation))
        {
            ancestors.RemoveRange(depth, ancestors.Count - depth);
            SchemaField? parent = depth == 0 ? null : ancestors[depth - 1];
            Content container = parent?.Stats.Content ?? graph.Top;
            if (!clashes.TryGetValue(container, out HashSet<string>? ambiguous))
            {
                clashes.Add(container, ambiguous = AmbiguousSteps(container));
            }

            if (stats.Name.Kind == FieldKind.MapEntry && container.HasMergedSomeKeys)
            {
                stats.Occurs = container.EntryCounts();
            }

            string path = PathOf(parent, stats.Name, ambiguous.Contains(stats.Name.Step()));
            SchemaField? recursesTo = entersContent || stats.Content is null ? null : definitions[stats.Content];
            var field = new SchemaField(stats, container, parent, path, recursesTo);
            if (entersContent)
            {
                definitions.Add(stats.Content!, field);
            }

            fields.Add(field);
            ancestors.Add(field);
        }

        ShareRecursiveTypes(fields);
        CountDocuments(fields, graph.Top.Objects.Count);
        return fields;
    }

    public static string PathOf(SchemaField? parent, FieldName name, bool isAmbiguous = false) =>
        name.Kind == FieldKind.Root ? "/"
        : $"{(parent?.Kind is null or FieldKind.Root ? "" : parent.Path)}/{name.ShownStep(isAmbiguous)}";

    /// <summary>The steps that siblings share, as in different namespaces. Their paths must differ.</summary>
    private static HashSet<string> AmbiguousSteps(Content content) =>
    [
        .. content.Fields.Keys.GroupBy(name => (name.IsXml, Step: name.Step()))
            .Where(sameStep => sameStep.Count() > 1).Select(sameStep => sameStep.Key.Step),
    ];

    // A recursive element must have the same type at every level, even if its deepest level was always empty.
    private static void ShareRecursiveTypes(List<SchemaField> fields)
    {
        List<SchemaField> recursive = fields.FindAll(field => field.RecursesTo is not null && field.IsXml);
        recursive.ForEach(field => Share(field.Stats, field.Definition.Stats));
        recursive.ForEach(field => Share(field.Definition.Stats, field.Stats));

        static void Share(FieldStats from, FieldStats to)
        {
            to.Values.Add(from.Values);
            to.IsPadded |= from.IsPadded;
        }
    }

    private static void CountDocuments(List<SchemaField> fields, long documentCount)
    {
        var reentered = new HashSet<SchemaField?>(fields.Select(field => field.RecursesTo));
        foreach (SchemaField field in fields)
        {
            (field.Documents, field.IsExact) = field.Stats.Documents > 0
                ? (field.Stats.Documents, true)
                : DeriveDocuments(field, documentCount, reentered.Contains(field.Parent));
        }
    }

    /// <summary>
    /// Works out the document count of a field inside a collapsed map from its parent's count. The result is an upper
    /// bound, and is marked as exact where the other counts prove it to be.
    /// </summary>
    private static (long Documents, bool IsExact) DeriveDocuments(SchemaField field, long all, bool hasOtherParents)
    {
        long holders = field.Stats.Occurs.Parents;
        if (hasOtherParents || field.Parent is not { } parent)
        {
            return (Math.Min(holders, all), Math.Min(holders, all) == 1);
        }

        long bound = Math.Min(holders, parent.Documents);
        if (field.Kind == FieldKind.MapEntry && !field.Container.HasExactEntryCounts)
        {
            return (bound, false);
        }

        bool isInEveryParent = field.IsRequired && parent.Stats.Values.Forms == Forms.Object;
        bool isOneParentEach = parent.Occurrences == parent.Documents
            && !(parent.Kind == FieldKind.MapEntry && parent.Stats.IsArray);
        return (bound, bound == 1 || (parent.IsExact && (isInEveryParent || isOneParentEach)));
    }
}
