using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Lists the differences between two schemas by walking them side by side. It compares whether a field exists, its
/// type, and whether it is optional or repeated. It never compares counts, so more documents of the same kind are not a
/// change.
/// </summary>
internal sealed class SchemaComparer(bool isEitherVersion1)
{
    private readonly List<SchemaChange> _changes = [];
    private readonly List<string> _uncomparedMaps = [];
    private readonly HashSet<(SchemaField, SchemaField)> _opened = [];
    private readonly Stack<(SchemaField? Old, SchemaField? New)> _waiting = new();

    /// <summary>Compares the counts of two schemas. They must be copies, since their maps will be collapsed.</summary>
    public static List<SchemaChange> Compare(SchemaGraph before, SchemaGraph after, RunContext context)
    {
        MapAlignment.Align(before, after);
        var comparer = new SchemaComparer(before.IsVersion1 || after.IsVersion1);
        comparer.Pair(RootsOf(before), RootsOf(after));
        while (comparer._waiting.Count > 0)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            (SchemaField? old, SchemaField? now) = comparer._waiting.Pop();
            comparer.Compare(old, now);
        }

        UncheckedParts.WarnOfUncomparedKeys(comparer._uncomparedMaps, context);

        // If only one schema is recursive, one of its fields is paired with several others, and can repeat a row.
        var listed = new HashSet<(string, SchemaChangeKind, string?, string?)>();
        return comparer._changes.FindAll(row => listed.Add((row.Path, row.Change, row.Before, row.After)));
    }

    private static List<SchemaField> RootsOf(SchemaGraph graph) =>
        FieldTree.Of(graph).FindAll(field => field.Parent is null);

    private static string Summary(SchemaField field) =>
        field.HasOwnNamespace ? $"{field.TypeText} in {field.Namespace}" : field.TypeText;

    private static string Range(SchemaField field) => $"{field.MinOccurs}..{field.MaxOccurs}";

    /// <summary>A document with a value of this field that the other field's type does not admit.</summary>
    private static GraphDocument? ExampleOfMismatch(SchemaField field, SchemaField other)
    {
        (FieldStats stats, FieldStats rule) = (field.Stats, other.Stats);
        bool areArrays = stats.IsArray && rule.IsArray;
        Forms bare = TypeRules.Admitted(areArrays ? rule.BareForms : rule.Forms, other.IsXml);
        Forms items = TypeRules.Admitted(areArrays ? rule.Items.Forms : rule.Forms, other.IsXml);
        return ExampleRule.Pick(stats.Values.ExampleOf(stats.BareForms & ~bare), stats.Items.ExampleOf(~items));
    }

    private static bool HaveSameType(SchemaField old, SchemaField now, Func<Forms, Forms> read)
    {
        // An empty element that gains children is reported as added children, and a value that becomes an array as
        // BecameRepeated. Neither is also a change of type.
        Forms ignored = old.IsXml && !(old.Stats.Forms | now.Stats.Forms).Has(Forms.Scalars)
            ? Forms.Object | Forms.Empty
            : Forms.None;
        return old.Stats.IsArray && now.Stats.IsArray
            ? TypeRules.Describe(old.Stats, read) == TypeRules.Describe(now.Stats, read)
            : TypeRules.Describe(read(old.Stats.Forms) & ~ignored, old.IsXml)
                == TypeRules.Describe(read(now.Stats.Forms) & ~ignored, now.IsXml);
    }

    private static Forms WholeAsInteger(Forms forms) => forms.Replace(Forms.WholeDecimal, Forms.Integer);

    private static Forms AsInVersion1(Forms forms) => forms.Replace(Forms.StringsInVersion1, Forms.String);

    // 1.0 equals both an integer and a decimal. What version 1 stored as a string may have been a number such as NaN.
    private bool MayHaveSameType(SchemaField old, SchemaField now) =>
        HaveSameType(old, now, forms => forms) || HaveSameType(old, now, WholeAsInteger)
        || (isEitherVersion1 && HaveSameType(old, now, AsInVersion1));

    private void Pair(IReadOnlyList<SchemaField> oldFields, IReadOnlyList<SchemaField> newFields)
    {
        var olds = oldFields.ToDictionary(field => field.Stats.Name);
        var news = newFields.ToDictionary(field => field.Stats.Name);
        IEnumerable<FieldName> names = olds.Keys.Union(news.Keys).Where(name => !name.IsValidatorHint);
        foreach (FieldName name in FieldName.InOrder(names, name => name).Reverse())
        {
            olds.TryGetValue(name, out SchemaField? old);
            news.TryGetValue(name, out SchemaField? now);
            _waiting.Push((old, now));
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
            if (now.Kind == FieldKind.MapEntry && UncheckedParts.KeyDifference(old, now) is { } difference)
            {
                _uncomparedMaps.Add(difference);
            }

            // A JSON value that becomes an object is one change of type. The object's members are not listed.
            bool areContainers = old.IsXml || (old.Stats.Content is not null && now.Stats.Content is not null);
            if (areContainers && _opened.Add((old.Definition, now.Definition)))
            {
                Pair(old.Definition.Children, now.Definition.Children);
            }
        }
    }

    private void CompareTypes(SchemaField old, SchemaField now)
    {
        bool isReportedAbove = old is { IsXml: true, RecursesTo: not null } && now.RecursesTo is not null;
        if (!isReportedAbove && !MayHaveSameType(old, now))
        {
            GraphDocument example = ExampleOfMismatch(now, old) ?? ExampleOfMismatch(old, now) ?? now.Example;
            _changes.Add(new SchemaChange(now.Path, SchemaChangeKind.TypeChanged, old.TypeText, now.TypeText, example));
        }
    }

    private void CompareTypeNames(SchemaField old, SchemaField now)
    {
        if (old.Stats.TypeNames is { } before && now.Stats.TypeNames is { } after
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
        // A root is optional only because other documents have another root, which is reported as added or removed.
        if (old.IsRequired != now.IsRequired && now.Stats.Name.IsNamed && now.Parent is not null)
        {
            SchemaChangeKind kind = old.IsRequired ? SchemaChangeKind.BecameOptional : SchemaChangeKind.BecameRequired;
            _changes.Add(
                new SchemaChange(now.Path, kind, Range(old), Range(now), now.Stats.LackingIn ?? old.Stats.LackingIn!));
        }
    }

    private void CompareRepetition(SchemaField old, SchemaField now)
    {
        FieldStats repeated = (now.Stats.IsArray || now.Stats.RepeatedIn is not null ? now : old).Stats;
        if (old.Stats.IsArray != now.Stats.IsArray || (old.Stats.RepeatedIn is null) != (now.Stats.RepeatedIn is null))
        {
            var kind = repeated == now.Stats ? SchemaChangeKind.BecameRepeated : SchemaChangeKind.BecameSingle;
            (string before, string after) = now.IsXml ? (Range(old), Range(now)) : (old.TypeText, now.TypeText);
            GraphDocument example = repeated.RepeatedIn ?? repeated.Values.ExampleOf(Forms.Array)!;
            _changes.Add(new SchemaChange(now.Path, kind, before, after, example));
        }
    }
}
