using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Judges documents by rules that were given. Every breach is a finding, and its score is the confidence.
/// </summary>
internal static class RuleReview
{
    private const int MaxBreachesOfUnfamiliar = 3;

    public static IEnumerable<Finding> Find(DocumentSource documents, IReadOnlyList<StructureRule> given)
    {
        if (given.Count == 0)
        {
            throw GraphMiningException.BadRequest(
                "NoRules", "There are no rules to check, so any document would pass.");
        }

        if (documents.Options is { NoKey: true } or { KeyName.Count: > 0 })
        {
            documents.Context.Warn("-KeyName and -NoKey do nothing with -Rule, since rules bring their own keys.");
        }

        // A path means what it meant when the rule was learned only with the same keys.
        documents.UseKeys([.. RuleKey.SharedBy(given).Select(key => key.Under(documents.Top))]);
        var ignored = new PathFilter(documents.Options.IgnorePath);
        List<StructureRule> rules =
        [
            .. given.Where(rule => !ignored.Selects(
                rule.Definition.Part.Steps.Select(step => ("/" + PathText.Escape(step.Label), step.Key)))),
        ];
        var known = KnownParts.NamedBy(given.Select(rule => rule.Definition));
        CheckResult result =
            RuleChecker.Check(documents, rules.ConvertAll(rule => rule.Definition), known, kinds: null, _ => true);
        ILookup<int, Suspect> breaches = Suspect
            .From(result, rule => (rules[rule].Definition, rules[rule].Support, rules[rule].Peers))
            .ToLookup(suspect => suspect.Document.Number);
        return result.Documents.SelectMany(FindingsOf).OrderByDescending(finding => finding.Score);

        // A document that no rule applies to must not pass as sound.
        IEnumerable<Finding> FindingsOf(CheckedDocument document) =>
            document.IsUnfamiliar && (!document.IsCovered || document.Breaches.Count > MaxBreachesOfUnfamiliar)
                ? [FindingWording.Unlike(document, "It has none of the parts that the rules are about.", 0, 0, 1)]
                : Causes.Merge(breaches[document.Number]).OrderBy(row => row.Breach.Node).ThenBy(row => row.Breach.Rule)
                    .Select(row =>
                        FindingWording.Of(row, Math.Round(rules[row.Breach.Rule].Confidence, 3), isStored: true));
    }
}
