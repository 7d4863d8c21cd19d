using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Walks two schemas side by side. It compares what a field is (there or not, its type, optional, repeated) and never
/// how many there are, so more documents of the same kind are no change.
/// </summary>
internal sealed class SchemaComparer
{
    private readonly List<SchemaChange> _changes = [];
    private readonly HashSet<(SchemaField, SchemaField)> _opened = [];
    private readonly Stack<(SchemaField? Old, SchemaField? New)> _waiting = new();

    public static List<SchemaChange> Compare(DocumentSchema reference, DocumentSchema difference)
    {
        SchemaGraph before = reference.Outline();
        SchemaGraph after = difference.Outline();
        while (AlignMaps(before, after))
        {
        }

        var comparer = new SchemaComparer();
        comparer.Pair(RootsOf(before), RootsOf(after));
        while (comparer._waiting.Count > 0)
        {
            (SchemaField? old, SchemaField? now) = comparer._waiting.Pop();
            comparer.Compare(old, now);
        }

        // Where only one side recurs, one of its fields meets several of the other's.
        var listed = new HashSet<(string, SchemaChangeKind, string?, string?)>();
        return comparer._changes.FindAll(row => listed.Add((row.Path, row.Change, row.Before, row.After)));
    }

    /// <summary>What is a map on either side is compared as one. Returns whether that changed anything.</summary>
    private static bool AlignMaps(SchemaGraph before, SchemaGraph after)
    {
        bool changed = false;
        var seen = new HashSet<(Content, Content)>();
        var waiting = new Stack<(Content Old, Content New)>([(before.Top, after.Top)]);
        while (waiting.Count > 0)
        {
            (Content old, Content now) = waiting.Pop();
            if ((old.Current.IsMap && now.Current.Members.Any()) || (now.Current.IsMap && old.Current.Members.Any()))
            {
                before.Collapse(old);
                after.Collapse(now);
                changed = true;
            }

            foreach (Slot slot in old.Current.SortedSlots())
            {
                if (slot.Content is { } left && now.Current.Find(slot.Name)?.Content is { } right
                    && seen.Add((left, right)))
                {
                    waiting.Push((left, right));
                }
            }
        }

        return changed;
    }

    private static List<SchemaField> RootsOf(SchemaGraph graph) =>
        FieldTree.Of(graph).FindAll(field => field.Parent is null);

    private static string Summary(SchemaField field) =>
        field.HasOwnNamespace ? $"{field.TypeText} in {field.Namespace}" : field.TypeText;

    private static string Range(SchemaField field) => $"{field.MinOccurs}..{field.MaxOccurs}";

    /// <summary>A document with a value of this field that the other field's type does not admit.</summary>
    private static GraphDocument? Misfit(SchemaField field, SchemaField other)
    {
        (Slot slot, Slot rule) = (field.Slot, other.Slot);
        bool areArrays = slot.IsArray && rule.IsArray;
        Forms bare = TypeRules.Admitted(areArrays ? rule.BareForms : rule.Forms, other.IsXml);
        Forms items = TypeRules.Admitted(areArrays ? rule.Items.Forms : rule.Forms, other.IsXml);
        return Witness.First(slot.Values.ExampleOf(slot.BareForms & ~bare), slot.Items.ExampleOf(~items));
    }

    private static bool HaveSameType(SchemaField old, SchemaField now)
    {
        // An empty element that gains children shows as those children, and a new array as BecameRepeated.
        Forms ignored = old.IsXml && !(old.Slot.Forms | now.Slot.Forms).Has(Forms.Scalars)
            ? Forms.Object | Forms.Empty
            : Forms.None;
        return old.Slot.IsArray && now.Slot.IsArray
            ? old.TypeText == now.TypeText
            : TypeRules.Describe(old.Slot.Forms & ~ignored, old.IsXml)
                == TypeRules.Describe(now.Slot.Forms & ~ignored, now.IsXml);
    }

    private void Pair(IReadOnlyList<SchemaField> oldFields, IReadOnlyList<SchemaField> newFields)
    {
        var olds = oldFields.ToDictionary(field => field.Slot.Name);
        var news = newFields.ToDictionary(field => field.Slot.Name);
        foreach (FieldName name in FieldName.InOrder(olds.Keys.Union(news.Keys), name => name).Reverse())
        {
            if (!name.IsHint)
            {
                olds.TryGetValue(name, out SchemaField? old);
                news.TryGetValue(name, out SchemaField? now);
                _waiting.Push((old, now));
            }
        }
    }

    private void Compare(SchemaField? old, SchemaField? now)
    {
        if (old is null)
        {
            _changes.Add(new SchemaChange(now!.Path, SchemaChangeKind.Added, null, Summary(now), now.Example));
        }
        else if (now is null)
        {
            _changes.Add(new SchemaChange(old.Path, SchemaChangeKind.Removed, Summary(old), null, old.Example));
        }
        else
        {
            CompareTypes(old, now);
            CompareTypeNames(old, now);
            ComparePresence(old, now);
            CompareRepetition(old, now);

            // A JSON value that turns into an object is one change of type, whatever the object holds.
            bool areContainers = old.IsXml || (old.Slot.Content is not null && now.Slot.Content is not null);
            if (areContainers && _opened.Add((old.Definition, now.Definition)))
            {
                Pair(old.Definition.Children, now.Definition.Children);
            }
        }
    }

    private void CompareTypes(SchemaField old, SchemaField now)
    {
        bool isReportedAbove = old is { IsXml: true, RecursesTo: not null } && now.RecursesTo is not null;
        if (!isReportedAbove && !HaveSameType(old, now))
        {
            GraphDocument example = Misfit(now, old) ?? Misfit(old, now) ?? now.Example;
            _changes.Add(new SchemaChange(now.Path, SchemaChangeKind.TypeChanged, old.TypeText, now.TypeText, example));
        }
    }

    private void CompareTypeNames(SchemaField old, SchemaField now)
    {
        if (old.Slot.TypeNames is { } before && now.Slot.TypeNames is { } after
            && !before.Keys.SequenceEqual(after.Keys))
        {
            string name = after.Keys.Except(before.Keys).Concat(before.Keys.Except(after.Keys)).First();
            bool qualified = Listed(before.Keys, qualified: false) == Listed(after.Keys, qualified: false);
            _changes.Add(new SchemaChange(
                now.Path, SchemaChangeKind.TypeChanged, Listed(before.Keys, qualified), Listed(after.Keys, qualified),
                (after.ContainsKey(name) ? after : before)[name]));
        }

        static string Listed(IEnumerable<string> names, bool qualified) =>
            string.Join(" or ", names.Select(name => qualified ? name : name[(name.LastIndexOf('}') + 1)..]));
    }

    private void ComparePresence(SchemaField old, SchemaField now)
    {
        // A root is "optional" only in that other documents have another root, which is a change of its own.
        if (old.IsRequired != now.IsRequired && now.Slot.Name.IsProper && now.Parent is not null)
        {
            SchemaChangeKind kind = old.IsRequired ? SchemaChangeKind.BecameOptional : SchemaChangeKind.BecameRequired;
            _changes.Add(
                new SchemaChange(now.Path, kind, Range(old), Range(now), now.Slot.LackingIn ?? old.Slot.LackingIn!));
        }
    }

    private void CompareRepetition(SchemaField old, SchemaField now)
    {
        Slot repeated = (now.Slot.IsArray || now.Slot.RepeatedIn is not null ? now : old).Slot;
        if (old.Slot.IsArray != now.Slot.IsArray || (old.Slot.RepeatedIn is null) != (now.Slot.RepeatedIn is null))
        {
            var kind = repeated == now.Slot ? SchemaChangeKind.BecameRepeated : SchemaChangeKind.BecameSingle;
            (string before, string after) = now.IsXml ? (Range(old), Range(now)) : (old.TypeText, now.TypeText);
            GraphDocument example = repeated.RepeatedIn ?? repeated.Values.ExampleOf(Forms.Array)!;
            _changes.Add(new SchemaChange(now.Path, kind, before, after, example));
        }
    }
}
