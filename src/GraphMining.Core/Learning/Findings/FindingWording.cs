using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>Makes findings, and puts them into plain words.</summary>
internal static class FindingWording
{
    /// <param name="suspect">The breach.</param>
    /// <param name="score">Its score.</param>
    /// <param name="isStored">Whether the rule was given, so that its counts are not those of these documents.</param>
    public static Finding Of(Suspect suspect, double score, bool isStored) => new(suspect.Document)
    {
        Path = suspect.Breach.Path,
        Kind = suspect.Kind,
        Expected = Expected(suspect),
        Actual = suspect.Breach.Actual,
        Agreeing = suspect.Agreeing,
        Peers = suspect.Peers,
        Score = score,
        Rule = RuleWording.Sentence(suspect.Rule),
        Definition = suspect.Rule,
        Message = InvisibleText.Escape(Message(suspect, isStored)),
        Line = suspect.Breach.Line,
        Location = suspect.Breach.Location,
    };

    public static Finding Unlike(CheckedDocument document, string message, long agreeing, long peers, double score) =>
        new(document)
        {
            Kind = FindingKind.Unlike,
            Agreeing = agreeing,
            Peers = peers,
            Score = score,
            Rule = "A document resembles some other.",
            Message = InvisibleText.Escape(message),
            Location = "/",
        };

    private static string? Expected(Suspect suspect) => suspect switch
    {
        { Kind: FindingKind.Misspelt } => suspect.Breach.Intended,
        { Kind: FindingKind.Missing, Rule.Part: var part } => part.IsItem ? part.ItemValue : part.Name,
        { Rule: { Kind: RuleKind.Value, Expected: [var only] } } => only,
        { Kind: FindingKind.Value or FindingKind.Type } => RuleWording.Expectation(suspect.Rule),
        _ => null,
    };

    private static string Message(Suspect suspect, bool isStored)
    {
        (Rule rule, Breach breach) = (suspect.Rule, suspect.Breach);
        string actual = breach.Actual == ValueFormat.Structure.Describe()
            ? breach.Actual
            : RuleWording.Value(breach.Actual ?? "");
        string peers = suspect.Peers - suspect.Agreeing == 1
            ? $"the other {Wording.Number(suspect.Agreeing)}"
            : $"{Wording.Number(suspect.Agreeing)} of {Wording.Number(suspect.Peers)}";
        if (suspect.Kind == FindingKind.Misspelt)
        {
            string holders =
                isStored ? "the rules expect" : rule.Kind == RuleKind.Present ? $"{peers} have" : "others have";
            return $"{breach.Path} looks like a misspelling of {breach.Intended}, which {holders}.";
        }

        (string fault, string usual, string required) = rule.Kind switch
        {
            RuleKind.Present when rule.Part.IsItem =>
                ($"lacks {RuleWording.Value(rule.Part.ItemValue)}", "include it", "requires it"),
            RuleKind.Present => ("is missing", "have it", "requires it"),
            RuleKind.Absent when rule.Part.IsItem => ($"includes {actual}", "do not", "does not allow it"),
            RuleKind.Absent or RuleKind.OnlyParts or RuleKind.OnlyKeys =>
                ("is unexpected", "do not have it", "does not allow it"),
            RuleKind.Once => ("is repeated", "have no repeat", "allows it once"),
            RuleKind.Unique =>
                ($"is {actual}, as in {suspect.SharesWith?.FullName}", "have their own", "wants each to have its own"),
            RuleKind.Value when rule.SecretHash is not null && breach.Actual == rule.Expected[0] =>
                ("differs", "have the same secret", ""),
            _ => ($"is {actual}", $"have {RuleWording.Expectation(rule)}", $"expects {RuleWording.Expectation(rule)}"),
        };
        string norm = isStored ? $"the rule {required}" : $"{peers} {usual}";
        string repeats = suspect.Repeats == 0 ? "" : $", here and {Wording.Count(suspect.Repeats, "more time")}";

        // A condition that only says that the entry's own list is present is left out of the message.
        return rule.Condition is not { } condition || condition.Place.Id == rule.Part.Id - rule.Part.KeyHash
            ? $"{breach.Path} {fault}{repeats}. {char.ToUpperInvariant(norm[0])}{norm[1..]}."
            : $"{breach.Path} {fault}{repeats}. Where {RuleWording.Clause(condition)}, {norm}.";
    }
}
