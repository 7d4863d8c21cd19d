namespace GraphMining.Learning;

/// <summary>
/// Writes and reads the members that state a rule, for rule files and for other machines. A condition's path starts
/// with <c>/</c> if it is on the document, with <c>../</c> if it is on a sibling, and with <c>./</c> if on a child.
/// </summary>
internal static class RuleJson
{
    public static readonly string[] Members = ["path", "kind", "expected", "where", "is"];

    public static void WriteMembers(StableJsonWriter json, Rule rule)
    {
        json.Name("path").Value(rule.Part.ToString()).Name("kind").Value(rule.Kind.ToString());
        if (rule.Expected.Count > 0)
        {
            json.Name("expected").Values(rule.Expected);
        }

        if (rule.Condition is { } condition)
        {
            WriteCondition(json, condition, rule.IsAboutScope ? "./" : "../");
        }
    }

    public static void WriteCondition(StableJsonWriter json, Condition condition, string prefix = "")
    {
        json.Name("where").Value(condition.IsOnDocument ? condition.Place.ToString() : prefix + condition.Place.Name);
        json.Optional("is", condition.Value);
        if (condition.Kind is { } kind)
        {
            json.Name("documentKind").Value(kind);
        }
    }

    public static Condition ReadDocumentCondition(StoredValue stored) =>
        new(stored["where"].Place(), stored.Optional("is")?.Text(), IsOnDocument: true)
        {
            Kind = stored.Optional("documentKind")?.Index(int.MaxValue),
        };

    public static KindMap? ReadKinds(StoredValue question) =>
        question.Optional("kinds") is { } kinds ? KindMap.Read(kinds) : null;

    public static Rule Read(StoredValue stored)
    {
        (Place part, RuleKind kind) = (stored["path"].Place(), stored["kind"].Named<RuleKind>());
        StoredValue? where = stored.Optional("where");
        bool needsParent =
            Rule.CountsParents(kind) || where?.Text().StartsWith("../", StringComparison.Ordinal) == true;
        Place scope =
            !needsParent ? part : part.Parent ?? throw stored["path"].Fault("must name a part below the root");
        if (where is null && stored.Optional("is") is not null)
        {
            throw stored.Fault("has 'is', but lacks 'where'");
        }

        return new Rule(kind, scope, part)
        {
            Expected = ReadExpected(stored, kind, part),
            Condition = where is null ? null : ReadCondition(stored, scope, needsParent),
        };
    }

    public static Place Place(this StoredValue path) => Learning.Place.Top.Descendant(path.Text())
        ?? throw path.Fault("must be a path such as /settings/add[@key='Timeout']/@value");

    public static T Named<T>(this StoredValue name)
        where T : struct, Enum => Enum.TryParse(name.Text(), out T value) && name.Text() == value.ToString()
        && char.IsLetter(name.Text()[0])
        ? value
        : throw name.Fault($"must be one of {string.Join(", ", Enum.GetNames(typeof(T)))}");

    public static double Real(this StoredValue text) =>
        ValueFormats.NumberIn(text.Text()) ?? throw text.Fault("must be a number in quotes");

    public static StableJsonWriter Hash(this StableJsonWriter json, ulong hash) => json.Value(unchecked((long)hash));

    public static ulong Hash(this StoredValue hash) => unchecked((ulong)hash.Number(long.MinValue));

    public static StableJsonWriter Hashes(this StableJsonWriter json, IEnumerable<ulong> hashes) =>
        json.Values(hashes, hash => json.Hash(hash));

    public static IEnumerable<ulong> Hashes(this StoredValue hashes) => hashes.Items().Select(Hash);

    public static StableJsonWriter Optional(this StableJsonWriter json, string name, string? text) =>
        text is null ? json : json.Name(name).Value(text);

    /// <summary>Writes an array with an object on each line.</summary>
    public static StableJsonWriter Lines<T>(this StableJsonWriter json, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.BeginArray();
        foreach (T item in items)
        {
            json.BeginObject(oneLine: true);
            writeMembers(item);
            json.End();
        }

        return json.End();
    }

    private static Condition ReadCondition(StoredValue stored, Place scope, bool isOnParent)
    {
        (string text, string prefix) = (stored["where"].Text(), isOnParent ? "../" : "./");
        if (text is ['/', ..])
        {
            return ReadDocumentCondition(stored);
        }

        return text.StartsWith(prefix, StringComparison.Ordinal)
            && scope.Descendant(text[(prefix.Length - 1)..]) is { } place && place.Parent == scope
            ? new Condition(place, stored.Optional("is")?.Text(), IsOnDocument: false)
            : throw stored["where"].Fault($"must be a whole path, or {prefix} and one name");
    }

    private static string[] ReadExpected(StoredValue stored, RuleKind kind, Place part)
    {
        StoredValue[] items = [.. stored.Optional("expected")?.Items() ?? []];
        string? needed = kind switch
        {
            RuleKind.OnlyParts => items.All(item => part.Descendant("/" + item.Text()) is { Key: "" } named
                && named.Parent == part) ? null : "names with no key and no slash",
            RuleKind.OnlyKeys => items.All(item => part.Descendant("/entry" + item.Text()) is { Label: "entry" } keyed
                && keyed.Parent == part) ? null : "keys such as [@key='Timeout']",
            RuleKind.Value => items.Length > 0 ? null : "at least one value",
            RuleKind.Type => items is [var format] && format.Named<ValueFormat>() >= 0 ? null : "one format",
            RuleKind.Range => items is [var low, var high] && low.Real() <= high.Real() ? null : "two rising numbers",
            _ => items.Length == 0 ? null : "nothing",
        };
        return needed is null
            ? Array.ConvertAll(items, item => item.Text())
            : throw stored.Fault($"is of the kind {kind}, so 'expected' must hold {needed}");
    }
}
