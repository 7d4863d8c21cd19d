namespace GraphMining.Learning;

/// <summary>Puts rules into plain sentences.</summary>
internal static class RuleWording
{
    /// <summary>A longer list ends in the number of items that are left out.</summary>
    private const int MaxListed = 8;

    public static string Sentence(Rule rule)
    {
        string claim = rule.Kind switch
        {
            RuleKind.Present when rule.Part.IsItem => $"{WithoutKey(rule.Part)} includes {Value(rule.Part.ItemValue)}",
            RuleKind.Absent when rule.Part.IsItem => $"{WithoutKey(rule.Part)} lacks {Value(rule.Part.ItemValue)}",
            RuleKind.Present => $"{rule.Part} is present",
            RuleKind.Absent => $"{rule.Part} is absent",
            RuleKind.OnlyParts when rule.Expected.Count == 0 => $"{rule.Part} has no parts",
            RuleKind.OnlyParts => $"{rule.Part} has no parts but {List(rule.Expected, "and")}",
            RuleKind.OnlyKeys => $"{rule.Part} has no keys but {List(rule.Expected, "and")}",
            RuleKind.Once => $"{rule.Part} is not repeated",
            RuleKind.Unique => $"{rule.Part} is each document's own",
            _ => $"{rule.Part} is {Expectation(rule)}",
        };
        return rule.Condition is null ? $"{claim}." : $"Where {Clause(rule.Condition)}, {claim}.";
    }

    /// <summary>
    /// What a rule about values allows: <c>false</c>, <c>a number</c>, <c>a number between 10 and 90</c>.
    /// </summary>
    public static string Expectation(Rule rule) => rule.Kind switch
    {
        RuleKind.Type => rule.Format.Describe(),
        RuleKind.Range => $"a number between {rule.Expected[0]} and {rule.Expected[1]}",
        _ => List([.. rule.Expected.Select(Value)], "or"),
    };

    public static string Clause(Condition condition)
    {
        Place place = condition.Place;
        string name = condition.IsOnDocument ? place.ToString() : place.Name;
        return condition.Kind is not null ? $"the document is of the kind '{condition.Value}'"
            : place.IsItem ? $"{name[..^place.Key.Length]} includes {Value(place.ItemValue)}"
            : $"{name} is {(condition.Value is null ? "present" : Value(condition.Value))}";
    }

    /// <summary>A value as a sentence shows it. It gets quotes only where its ends would be unclear.</summary>
    public static string Value(string value) =>
        value.Length == 0 || value[^1] == '.' || value.Any(char.IsWhiteSpace)
            ? $"'{Wording.Excerpt(value)}'"
            : Wording.Excerpt(value);

    public static string List(IReadOnlyList<string> items, string conjunction) => items.Count switch
    {
        <= 1 => string.Concat(items),
        <= MaxListed => $"{string.Join(", ", items.Take(items.Count - 1))} {conjunction} {items[^1]}",
        _ => $"{string.Join(", ", items.Take(MaxListed - 1))} {conjunction} {items.Count - MaxListed + 1} more",
    };

    private static string WithoutKey(Place place) => place.ToString()[..^place.Key.Length];
}
