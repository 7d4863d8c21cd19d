namespace GraphMining.Learning;

/// <summary>A breach on its way to becoming a finding, with the counts of the rule that it breaks.</summary>
internal sealed class Suspect(CheckedDocument document, Breach breach, Rule rule, long agreeing, long peers)
{
    public CheckedDocument Document => document;

    public Breach Breach => breach;

    public Rule Rule { get; set; } = rule;

    public long Agreeing { get; set; } = agreeing;

    public long Peers => peers;

    /// <summary>The natural logarithm of how surprising the breach is. It is 0 for a stored rule.</summary>
    public double Surprise { get; set; }

    /// <summary>Whether so many peers do the same that it is likely deliberate.</summary>
    public bool IsChoice { get; set; }

    /// <summary>How many more nodes of the document have the same fault.</summary>
    public int Repeats { get; set; }

    /// <summary>Another document that has the same value, if the value should be unique.</summary>
    public CheckedDocument? SharesWith { get; set; }


    public FindingKind Kind => breach.Intended is not null ? FindingKind.Misspelt : Rule.Kind switch
    {
        RuleKind.Present => FindingKind.Missing,
        RuleKind.Absent or RuleKind.OnlyParts or RuleKind.OnlyKeys => FindingKind.Unexpected,
        RuleKind.Once or RuleKind.Unique => FindingKind.Duplicate,
        RuleKind.Type => FindingKind.Type,
        _ => FindingKind.Value,
    };

    /// <summary>Makes a suspect of each breach, and tells those that share a value about each other.</summary>
    public static List<Suspect> From(CheckResult result, Func<int, (Rule Rule, long Agreeing, long Peers)> ruleAt)
    {
        List<Suspect> all = result.Documents.SelectMany(document => document.Breaches, (document, breach) =>
        {
            (Rule broken, long obeying, long cases) = ruleAt(breach.Rule);
            return new Suspect(document, breach, broken, obeying, cases);
        }).ToList();
        foreach (List<Suspect> sharing in all.Where(one => one.Rule.Kind == RuleKind.Unique)
            .GroupBy(one => (one.Breach.Rule, one.Breach.ValueHash), (_, same) => same.ToList()))
        {
            sharing.ForEach(one => one.SharesWith = sharing.Find(other => other != one)?.Document);
        }

        return all;
    }
}
