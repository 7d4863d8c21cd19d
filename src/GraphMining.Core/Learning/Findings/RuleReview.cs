using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Judges documents by rules that were given. Every breach is a finding, and its score is the confidence.</summary>
internal static class RuleReview
{
    private const int MostRowsOfStranger = 3;

    public static IEnumerable<Finding> Find(DocumentSource documents, IReadOnlyList<StructureRule> given)
    {
        if (given.Count == 0)
        {
            throw GraphMiningException.BadRequest("NoRules", "There are no rules to check, so any document would pass.");
        }

        // A path means what it meant when the rule was learned only with the same keys.
        documents.UseKeys([.. RuleKey.SharedBy(given).Select(key => key.Under(documents.Top))]);
        var ignored = new PathFilter(documents.Options.IgnorePath);
        List<StructureRule> rules =
        [
            .. given.Where(rule => !ignored.Selects(
                rule.Definition.Part.Steps.Select(step => ("/" + PathText.Escape(step.Label), step.Key)))),
        ];
        CheckResult result = RuleChecker.Check(
            documents, rules.ConvertAll(rule => rule.Definition), KnownParts.NamedBy(given.Select(rule => rule.Definition)),
            _ => true);
        ILookup<int, Suspect> breaches = Suspect.From(result, (document, breach) => new Suspect(
                document, breach, rules[breach.Rule].Definition, rules[breach.Rule].Support, rules[breach.Rule].Peers))
            .ToLookup(suspect => suspect.Document.Number);
        return result.Documents.SelectMany(FindingsOf).OrderByDescending(finding => finding.Score);

        // A few rules about the root can apply to a document that has none of the parts that they name.
        IEnumerable<Finding> FindingsOf(CheckedDocument document) =>
            document.IsUnfamiliar && document.Breaches.Count is 0 or > MostRowsOfStranger
                ? [FindingWording.Unlike(document, "It has none of the parts that the rules are about.", 0, 0, 1)]
                : Causes.Merge(breaches[document.Number]).OrderBy(row => row.Breach.Node).ThenBy(row => row.Breach.Rule)
                    .Select(row => FindingWording.Of(row, Math.Round(rules[row.Breach.Rule].Confidence, 3), isStored: true));
    }
}
