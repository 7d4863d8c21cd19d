using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Leaves out the rules that sound new documents would break. Among thousands of rules, many hold by accident, and
/// together they would flag every other file. So rules are taken from the safest on, for as long as few of the
/// documents that they were learned from break one. Those documents show what new ones will do.
/// </summary>
internal sealed class ReliableRules(List<Rule> rules, CheckResult result, Neighbourhoods neighbourhoods)
{
    /// <summary>
    /// A rule with at most this risk is always kept, so that a few faulty files among uniform ones do not remove the
    /// rules that they break.
    /// </summary>
    private const double NegligibleRisk = 0.003;
    private const double ShareOfExceptions = 0.05;

    private readonly ILookup<int, CheckedDocument> _exceptions = result.Exceptions();

    /// <summary>Returns those of the candidates, by their index, that are worth storing.</summary>
    public List<int> Among(List<int> candidates, DocumentSource documents, RuleStandard standard)
    {
        // A user who lowers the confidence asks for rules with more exceptions.
        double share = standard.MinimumConfidence < 0.9 ? 1 - standard.MinimumConfidence : ShareOfExceptions;

        // If the share comes to less than one document, two are allowed, or a fault or two would remove most rules.
        double allowed = (share * documents.Count) + 1e-9 is >= 1 and double some ? some : 2;
        HashSet<int> brokenByGroups = BrokenByGroups(documents.Context.Cancellation);
        HashSet<int> flagged = [];
        List<int> kept = [];
        foreach (IGrouping<double, int> alike in candidates.Where(rule => !brokenByGroups.Contains(rule))
            .GroupBy(Risk).OrderBy(alike => alike.Key))
        {
            flagged.UnionWith(alike.SelectMany(rule => _exceptions[rule]).Select(document => document.Number));
            if (alike.Key > NegligibleRisk && flagged.Count > allowed)
            {
                break;
            }

            kept.AddRange(alike);
        }

        return [.. kept.Union(candidates.Where(rule => !brokenByGroups.Contains(rule) && IsOutline(rule, documents)))];
    }

    /// <summary>
    /// Whether the rule demands a part, with no key, that all the documents but one have. Such parts are the outline of
    /// the format, and a check that let a file lack one would be of little use.
    /// </summary>
    private bool IsOutline(int rule, DocumentSource documents) =>
        rules[rule] is { Kind: RuleKind.Present, Condition: null, Part.KeyCount: 0 }
        && result.Counts[rule].Documents == documents.Count && _exceptions[rule].Count() <= 1;

    /// <summary>
    /// How likely a sound new document is to break the rule. The risk rises with the share of exceptions, and with how
    /// much the documents vary around the rule's place. No exception and one count the same, since the rule would look
    /// perfect without that one document.
    /// </summary>
    private double Risk(int rule) => Math.Pow(1 - neighbourhoods.AgreementIn(rules[rule].Scope), 2)
        * Math.Max(1, _exceptions[rule].Count()) / (result.Counts[rule].Documents + 2);

    /// <summary>A rule whose exceptions form a group is no rule, since that group would break it again.</summary>
    private HashSet<int> BrokenByGroups(CancellationToken cancellation) =>
    [
        .. Groups.Find(
                result.Documents.SelectMany(one => one.Breaches, (document, breach) => (document.Number, breach)),
                one => one, cancellation)
            .Select(one => one.breach.Rule),
    ];
}
