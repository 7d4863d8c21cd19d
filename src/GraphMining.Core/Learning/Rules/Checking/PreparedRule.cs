using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>A rule with its places numbered and its expectations hashed, ready to be checked many times.</summary>
internal sealed class PreparedRule
{
    public PreparedRule(Rule rule, int number, PlaceIndex index)
    {
        (Definition, Number) = (rule, number);
        (Scope, Part) = (index.Add(rule.Scope), index.Add(rule.Part));
        Condition = rule.Condition is null ? -1 : index.Add(rule.Condition.Place);
        AllowedPlaces = rule.Kind switch
        {
            RuleKind.OnlyParts => [.. rule.Expected.Select(name => rule.Part.Child(PathText.Unescape(name)))],
            RuleKind.OnlyKeys =>
                [.. rule.Expected.Select(key => rule.Scope.Child(rule.Part.Label, PathText.PreferSingleQuotes(key)))],
            _ => [],
        };
        Allowed = rule.Kind != RuleKind.Value ? [.. AllowedPlaces.Select(place => place.LabelHash + place.KeyHash)]
            : rule.SecretHash is { } secret ? [secret]
            : [.. rule.Expected.Select(value => TextHash.Of(value.AsSpan()))];
        Format = rule.Kind == RuleKind.Type ? rule.Format : default;
        Ends = rule.Kind == RuleKind.Range ? [.. rule.Expected.Select(end => ValueFormats.NumberIn(end) ?? 0)] : [];
    }

    public Rule Definition { get; }

    public int Number { get; }

    public int Scope { get; }

    public int Part { get; }

    /// <summary>The number of the condition's place, or -1.</summary>
    public int Condition { get; }

    public Place[] AllowedPlaces { get; }

    /// <summary>
    /// The hashes of the allowed values. For a part, it is its label hash plus the hash of its own key.
    /// </summary>
    public HashSet<ulong> Allowed { get; }

    public ValueFormat Format { get; }

    public double[] Ends { get; }
}
