using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>Something that nearly all documents, or nearly all entries of one kind, obey.</summary>
public sealed class StructureRule
{
    internal StructureRule(Rule definition, IReadOnlyList<RuleKey> keys) => (Definition, Keys) = (definition, keys);

    /// <summary>The rule as one sentence.</summary>
    public string Rule => InvisibleText.Escape(RuleWording.Sentence(Definition));

    /// <summary>The part that the rule is about. A step with no key stands for every entry of its kind.</summary>
    public string Path => Definition.Part.ToString();

    /// <summary>Where the rule applies, such as <c>@type is file</c>. It is null if the rule always does.</summary>
    public string? Condition => Definition.Condition is { } condition ? RuleWording.Clause(condition) : null;

    public RuleKind Kind => Definition.Kind;

    /// <summary>The allowed values, names or keys, the format, or the ends of the range, as the kind needs.</summary>
    public IReadOnlyList<string> Expected => Definition.Expected;

    /// <summary>How many of the <see cref="Peers"/> obey the rule.</summary>
    public long Support { get; internal init; }

    /// <summary>The documents or entries that the rule applied to when it was learned.</summary>
    public long Peers { get; internal init; }

    /// <summary>The share of the peers that obey, from 0 to 1. It is 1 for a rule that a user wrote.</summary>
    public double Confidence => Peers == 0 ? 1 : (double)Support / Peers;

    /// <summary>The confidence divided by the confidence without the condition.</summary>
    public double Lift => Definition.Lift;

    /// <summary>The names of the documents that broke the rule when it was learned. They are not stored.</summary>
    public IReadOnlyList<string> Exceptions { get; internal init; } = [];

    internal Rule Definition { get; }

    /// <summary>The keys that its paths were written with. All rules of one search or file share this list.</summary>
    internal IReadOnlyList<RuleKey> Keys { get; }

    public override string ToString() => Rule;
}
