using GraphMining.Learning;

namespace GraphMining.Drawing;

/// <summary>
/// Marks findings on the usual structure of their documents, with one sketch for each kind of document. Findings from
/// stored rules are marked on the parts that the rules name.
/// </summary>
internal static class FindingSketch
{
    public static IEnumerable<Sketch> Of(IEnumerable<Finding> findings) =>
        findings.GroupBy(finding => (finding.Group, finding.StoredRules), (_, same) => OfOneKind([.. same]));

    private static Sketch OfOneKind(List<Finding> findings)
    {
        var tree = new MarkedTree();
        string usual = "the parts that the rules name";
        if (findings[0].Group is { } group)
        {
            KindSketch.AddUsual(tree, group, showsKeys: false);
            usual = $"the usual structure of the kind '{DisplayText.Of(group.Name)}' "
                + $"({Wording.Count(group.Count, "document")})";
        }

        foreach (Rule rule in findings[0].StoredRules?.Select(stored => stored.Definition) ?? [])
        {
            tree.At(rule.Kind == RuleKind.Absent ? rule.Scope : rule.Part);
        }

        foreach (Finding finding in findings)
        {
            tree.At(finding.Path).Mark(
                Palette.Fault, $"{DisplayText.Of(finding.FullName)}: {Fault(finding)}",
                finding.Line > 0 ? $"line {Wording.Number(finding.Line)}" : "");
        }

        tree.FoldUnmarked();
        int documents = findings.Select(finding => (finding.FullName, finding.File)).Distinct().Count();
        return tree.ToSketch(
            $"{Wording.Count(findings.Count, "finding")} in {Wording.Count(documents, "document")}",
            $"marked on {usual}");
    }

    private static string Fault(Finding finding)
    {
        string actual = DisplayText.Of(finding.Actual ?? "");
        string expected = DisplayText.Of(finding.Expected ?? "");
        return finding.Kind switch
        {
            FindingKind.Missing when finding.Definition?.Part.IsItem == true => $"lacks {expected}",
            FindingKind.Missing => "missing",
            FindingKind.Unexpected when finding.Definition?.Part.IsItem == true => $"includes {actual}",
            FindingKind.Unexpected => "unexpected",
            FindingKind.Misspelt => $"misspelling of {expected}",
            FindingKind.Duplicate when finding.Definition?.Kind == RuleKind.Unique => $"{actual}, as in another",
            FindingKind.Duplicate => "repeated",
            FindingKind.Unlike => "unlike the others",
            _ when finding.Actual == finding.Expected => "another secret",
            _ => $"{actual}, not {expected}",
        };
    }
}
