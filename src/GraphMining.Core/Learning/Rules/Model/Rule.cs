using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// What a rule demands. It is checked at each node of its <see cref="Scope"/> that meets its condition.
/// </summary>
/// <param name="Kind">What it says about the part.</param>
/// <param name="Scope">The part's parent, or the part itself if the rule needs nothing of the parent.</param>
/// <param name="Part">The place that the rule is about.</param>
internal sealed record Rule(RuleKind Kind, Place Scope, Place Part)
{
    public Condition? Condition { get; init; }

    /// <summary>The values, part names or keys that are allowed, a format's name, or the two ends of a range.</summary>
    public IReadOnlyList<string> Expected { get; init; } = [];

    /// <summary>
    /// The keyed hash of the expected value, if that is a secret. <see cref="Expected"/> then holds its mask. Such a
    /// rule serves findings, and is never emitted.
    /// </summary>
    public ulong? SecretHash { get; init; }

    /// <summary>The confidence divided by the confidence without the condition.</summary>
    public double Lift { get; init; } = 1;

    /// <summary>If its condition is a kind of document: how well that kind agrees in the scope, from 0 to 1.</summary>
    public double? AgreementInKind { get; init; }

    public ValueFormat Format => Enum.TryParse(Expected[0], out ValueFormat format) ? format : ValueFormat.Text;

    public bool IsAboutScope => Part.Id == Scope.Id;

    /// <summary>
    /// Whether the scope's nodes are counted, as they are for parts. For values, the part's nodes are.
    /// </summary>
    public static bool CountsParents(RuleKind kind) =>
        kind is RuleKind.Present or RuleKind.Absent or RuleKind.OnlyKeys or RuleKind.Once;
}

/// <summary>Limits a rule to where a part is present, or has a value.</summary>
/// <param name="Place">A child of the rule's scope, or any place if the condition is on the document.</param>
/// <param name="Value">The value that the part must have, or null if it only has to be present.</param>
/// <param name="IsOnDocument">Whether the part may lie anywhere in the document.</param>
internal sealed record Condition(Place Place, string? Value, bool IsOnDocument)
{
    /// <summary>
    /// The index of a kind of document, if the condition is to be of that kind. <see cref="Value"/> is then its name.
    /// Kinds belong to one set of documents, so such a rule serves findings, and is never stored.
    /// </summary>
    public int? Kind { get; init; }

    public ulong ValueHash { get; } = TextHash.Of(Value.AsSpan());
}
