namespace GraphMining.Learning;

/// <summary>The exact counts of one rule.</summary>
internal sealed class RuleCounts
{
    /// <summary>The cases that the rule applies to.</summary>
    public long Peers { get; set; }

    public long Agreeing { get; set; }

    /// <summary>The documents that the cases lie in.</summary>
    public int Documents { get; set; }

    /// <summary>The hash of each value, for a rule that wants them unique.</summary>
    public List<ulong> Values => field ??= [];

    public void Add(RuleCounts other)
    {
        Peers += other.Peers;
        Agreeing += other.Agreeing;
        Documents += other.Documents;
        Values.AddRange(other.Values);
    }
}

/// <summary>The counts of each rule that was checked, and the documents that break any.</summary>
internal sealed class CheckResult(int rules)
{
    public RuleCounts[] Counts { get; } = [.. Enumerable.Range(0, rules).Select(_ => new RuleCounts())];

    public List<CheckedDocument> Documents { get; set; } = [];

    /// <summary>The scratch space of the thread that fills this result.</summary>
    public PlaceMatcher? Matcher { get; set; }

    /// <summary>For each rule, the documents that break it, in their order.</summary>
    public ILookup<int, CheckedDocument> Exceptions() => Documents
        .SelectMany(document => document.Breaches.Select(breach => breach.Rule).Distinct(),
            (document, rule) => (document, rule))
        .ToLookup(pair => pair.rule, pair => pair.document);
}
