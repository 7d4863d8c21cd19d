namespace GraphMining.Schemas;

/// <summary>Unfolds a <see cref="SchemaGraph"/> into the fields that users see, each place once.</summary>
internal static class FieldTree
{
    /// <summary>The graph becomes the fields' own, and must not change afterwards.</summary>
    public static List<SchemaField> Of(SchemaGraph graph)
    {
        graph.ForgetOverlappingCounts();
        var fields = new List<SchemaField>();
        var ancestors = new List<SchemaField>();
        var openers = new Dictionary<Content, SchemaField>();
        var clashes = new Dictionary<Content, HashSet<string>>();
        foreach ((Slot slot, int depth, bool opens) in graph.Walk())
        {
            ancestors.RemoveRange(depth, ancestors.Count - depth);
            SchemaField? parent = depth == 0 ? null : ancestors[depth - 1];
            Content container = parent?.Slot.Content ?? graph.Top;
            if (!clashes.TryGetValue(container, out HashSet<string>? ambiguous))
            {
                clashes.Add(container, ambiguous = AmbiguousSteps(container));
            }

            string path = PathOf(parent, slot.Name, ambiguous.Contains(slot.Name.Step()));
            SchemaField? recursesTo = opens || slot.Content is null ? null : openers[slot.Content];
            var field = new SchemaField(slot, container, parent, path, recursesTo);
            if (opens)
            {
                openers.Add(slot.Content!, field);
            }

            fields.Add(field);
            ancestors.Add(field);
        }

        ShareRecursiveTypes(fields);
        CountDocuments(fields, graph.Top.Objects.Count);
        return fields;
    }

    public static string PathOf(SchemaField? parent, FieldName name, bool qualified = false) =>
        name.Kind == FieldKind.Root ? "/"
        : $"{(parent?.Kind is null or FieldKind.Root ? "" : parent.Path)}/{name.Step(qualified)}";

    private static HashSet<string> AmbiguousSteps(Content content) =>
    [
        .. content.Slots.Keys.Where(name => name.IsXml).GroupBy(name => name.Step())
            .Where(twins => twins.Count() > 1).Select(twins => twins.Key),
    ];

    // An element has one type at every level of its recursion, though its deepest level may have been empty so far.
    private static void ShareRecursiveTypes(List<SchemaField> fields)
    {
        List<SchemaField> recursive = fields.FindAll(field => field.RecursesTo is not null && field.IsXml);
        recursive.ForEach(field => Share(field.Slot, field.Definition.Slot));
        recursive.ForEach(field => Share(field.Definition.Slot, field.Slot));

        static void Share(Slot from, Slot to)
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
            (field.Documents, field.IsExact) = field.Slot.Documents > 0
                ? (field.Slot.Documents, true)
                : DeriveDocuments(field, documentCount, reentered.Contains(field.Parent));
        }
    }

    private static (long Documents, bool IsExact) DeriveDocuments(SchemaField field, long all, bool hasOtherParents)
    {
        long holders = field.Slot.Occurs.Parents;
        if (hasOtherParents || field.Parent is not { } parent)
        {
            return (Math.Min(holders, all), Math.Min(holders, all) == 1);
        }

        long bound = Math.Min(holders, parent.Documents);
        bool isInEveryParent = field.IsRequired && parent.Slot.Values.Forms == Forms.Object;
        bool isOneParentEach = parent.Occurrences == parent.Documents
            && !(parent.Kind == FieldKind.MapEntry && parent.Slot.IsArray);
        return (bound, bound == 1 || (parent.IsExact && (isInEveryParent || isOneParentEach)));
    }
}
