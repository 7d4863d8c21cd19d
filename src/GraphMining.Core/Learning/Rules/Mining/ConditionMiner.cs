using System.Runtime.CompilerServices;

namespace GraphMining.Learning;

/// <summary>
/// Finds conditions under which a failed claim holds. A condition must beat chance, by a likelihood-ratio test that is
/// corrected for the number of conditions tried (Bonferroni). The strongest condition of a claim is taken first, and
/// another only if most of its cases are new, so that no rule follows from another.
/// </summary>
internal sealed class ConditionMiner(Scope scope, ScopeCounts counts, RuleStandard standard)
{
    /// <summary>The natural logarithm of the odds against chance that a condition needs: about 50 to 1.</summary>
    private const double MinSignificance = 4;

    /// <summary>
    /// This limit bounds the work in a scope with thousands of optional parts. The conditions that split the nodes most
    /// evenly are kept.
    /// </summary>
    private const int MaxConditions = 256;

    [MethodImpl(Jit.Hot)]
    public List<MinedRule> Mine(List<Claim> claims, IReadOnlyList<Condition> documentConditions, RunContext context)
    {
        claims.RemoveAll(claim => !claim.IsNegated && counts.Documents[claim.Fact] < standard.MinimumSupport - 1);
        List<(Condition Condition, int Fact)> conditions = claims.Count == 0 ? [] : Conditions(documentConditions);
        var options = new List<Option>?[claims.Count];
        var nodes = new long[counts.Nodes.Length];
        double correction = Math.Log(conditions.Count);
        foreach ((Condition condition, int fact) in conditions)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            counts.CountWith(fact, nodes);
            double? agreement = condition.Kind is null ? null : Agreement(nodes);
            for (int i = 0; i < claims.Count; i++)
            {
                Claim claim = claims[i];
                (long agreeing, long peers) = (claim.Agreeing(nodes), nodes[claim.Given]);
                long documents = Math.Min(peers, Math.Min(counts.Documents[fact], counts.Documents[claim.Given]));
                if (standard.Holds(agreeing, peers, documents)
                    && Evidence(claim, agreeing, peers, documents) - correction is >= MinSignificance and double odds
                    && !IsCircular(condition, claim.Rule))
                {
                    (options[i] ??= []).Add(new Option(condition, fact, agreeing, peers, odds, agreement));
                }
            }
        }

        return [.. claims.SelectMany((claim, i) => options[i] is { } found ? Choose(claim, found) : [])];
    }

    /// <summary>
    /// A part must not be judged by itself, by what lies in it, or by the list that it is an entry of.
    /// </summary>
    private static bool IsCircular(Condition condition, Rule rule) => condition.Kind is null
        && (condition.IsOnDocument || !rule.IsAboutScope) && condition.Place.MayLieIn(rule.Part);

    private static double Entropy(double some, double all) =>
        some <= 0 || some >= all ? 0 : -(some * Math.Log(some / all)) - ((all - some) * Math.Log(1 - (some / all)));

    private List<(Condition Condition, int Fact)> Conditions(IReadOnlyList<Condition> documentConditions)
    {
        List<(Condition Condition, int Fact)> all = [];
        foreach (ScopeColumn column in scope.Columns.Skip(1).Where(column => !column.Counts.Has(PlaceTraits.IsKeyLeaf)))
        {
            all.AddRange(counts.ValuesOf(column).Where(one => !one.Value.IsSecret)
                .Select(one => (new Condition(column.Place, one.Value.Text, IsOnDocument: false), one.Fact)));
            all.Add((new Condition(column.Place, null, IsOnDocument: false), column.Facts.Present));
        }

        all.AddRange(documentConditions.Select((condition, fact) => (condition, fact)));
        return
        [
            .. all.Where(one => counts.Documents[one.Fact] >= standard.MinimumSupport
                    && counts.Nodes[one.Fact] < counts.Total - 1)
                .OrderByDescending(one => Math.Min(counts.Nodes[one.Fact], counts.Total - counts.Nodes[one.Fact]))
                .Take(MaxConditions),
        ];
    }

    /// <summary>
    /// The logarithm of the likelihood ratio between "the condition matters" and "it does not". The entries of one
    /// document are not independent, so it is scaled from nodes to documents.
    /// </summary>
    private double Evidence(Claim claim, long agreeing, long peers, long documents)
    {
        (long allAgreeing, long all) = (claim.Agreeing(counts.Nodes), counts.Nodes[claim.Given]);
        if ((double)agreeing * all <= (double)allAgreeing * peers)
        {
            return 0;
        }

        double scale = Math.Min((double)documents / peers, Math.Sqrt((double)counts.Documents[claim.Given] / all));
        return scale
            * (Entropy(allAgreeing, all) - Entropy(agreeing, peers) - Entropy(allAgreeing - agreeing, all - peers));
    }

    /// <summary>The share of the parts and values that all but one of these nodes agree on.</summary>
    private double Agreement(long[] nodes)
    {
        (long steady, long all) = (0, 0);
        foreach (ScopeColumn column in scope.Columns.Skip(1))
        {
            (long present, long valued) = (nodes[column.Facts.Present], 0);
            if (column.Facts.Values is not null && (valued = nodes[column.Facts.Comparable]) > 0)
            {
                steady += counts.ValuesOf(column).Exists(one => nodes[one.Fact] >= valued - 1) ? valued : 0;
            }

            steady += present >= nodes[scope.Table.Self.Present] - 1 ? present : 0;
            all += present + valued;
        }

        return (double)steady / Math.Max(1, all);
    }

    private IEnumerable<MinedRule> Choose(Claim claim, List<Option> options)
    {
        bool[] isCovered = counts.NothingCovered();
        double plainConfidence = (double)claim.Agreeing(counts.Nodes) / counts.Nodes[claim.Given];
        foreach (Option option in options.OrderByDescending(option => Math.Round(option.Significance, 6))
            .ThenByDescending(option => DocumentConditions.IsNamedAsGroup(option.Condition.Place))
            .ThenBy(option => option.Condition.Kind is null).ThenBy(option => option.Condition.IsOnDocument)
            .ThenBy(option => option.Condition.Value is null))
        {
            if (2 * counts.CountUncovered(option.Fact, claim.Given, isCovered) > option.Peers)
            {
                counts.Cover(option.Fact, isCovered);
                double lift = (double)option.Agreeing / option.Peers / plainConfidence;
                Rule rule = claim.Rule with { Condition = option.Condition, AgreementInKind = option.Agreement };
                yield return new MinedRule(rule with { Lift = lift }, option.Agreeing, option.Peers);
            }
        }
    }

    private sealed record Option(
        Condition Condition, int Fact, long Agreeing, long Peers, double Significance, double? Agreement);
}
