using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Learns rules from three passes of counts. The first finds the keys that recur, and the second counts each place's
/// nodes and frequent values. The third notes which of those parts and values occur together. Rules are then read off
/// those tables, with no document at hand.
/// </summary>
internal static class RuleMiner
{
    public static List<MinedRule> Mine(
        DocumentSource documents, Dictionary<ulong, PlaceCounts> census, List<Condition> conditions, KindMap? kinds,
        RuleStandard standard)
    {
        RunContext context = documents.Context;
        List<Scope> scopes = Scope.Plan(census, conditions.Count, standard);
        FactRows?[] tables =
            documents.Run(new FactCensus(scopes.ConvertAll(scope => scope.Table), conditions, kinds)).Tables;
        var rules = new List<MinedRule>[scopes.Count];
        Workers.For(scopes.Count, context, (i, _) => rules[i] = tables[i] is { } rows
            ? new ScopeMiner(scopes[i], new ScopeCounts(rows), standard).Mine(conditions, context)
            : []);
        return WithoutImplied(rules, standard);
    }

    /// <summary>Drops each rule that also holds with fewer keys in its scope. Those wider rules come first.</summary>
    private static List<MinedRule> WithoutImplied(List<MinedRule>[] rulesByScope, RuleStandard standard)
    {
        HashSet<(ulong Scope, ulong Claim)> settled = [];
        List<MinedRule> kept = [];
        foreach (List<MinedRule> rules in rulesByScope.Where(rules => rules.Count > 0))
        {
            List<ulong> wider = rules[0].Rule.Scope.WiderIds();
            foreach (MinedRule mined in rules)
            {
                (ulong plain, ulong conditional) = (HashClaim(mined.Rule), HashCondition(mined.Rule.Condition));
                if (wider.Exists(id => settled.Contains((id, plain)) || settled.Contains((id, plain + conditional))))
                {
                    continue;
                }

                // A narrower rule may single out one of a wider rule's many exceptions.
                kept.Add(mined);
                if (!standard.SeeksExceptions || mined.Exceptions <= 1)
                {
                    settled.Add((mined.Rule.Scope.Id, plain + conditional));
                }
            }
        }

        return kept;
    }

    /// <summary>A hash of what a rule says, apart from its condition and the keys of its scope.</summary>
    private static ulong HashClaim(Rule rule) => rule.Expected.Aggregate(
        TextHash.Combine(rule.Part.Id - rule.Scope.KeySum + (rule.SecretHash ?? 0), (ulong)rule.Kind),
        (hash, expected) => hash + TextHash.Of(expected.AsSpan()));

    private static ulong HashCondition(Condition? condition) => condition is null ? 0 : TextHash.Combine(
        condition.IsOnDocument ? condition.Place.Id : condition.Place.LabelHash + condition.Place.KeyHash,
        condition.ValueHash);
}
