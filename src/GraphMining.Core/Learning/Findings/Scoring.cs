namespace GraphMining.Learning;

internal sealed class Scoring(CheckResult result, Neighbourhoods neighbourhoods)
{
    public const double LeastSurprise = 2.5;

    public static double ScoreOf(double surprise) => Math.Round(1 / (1 + Math.Exp((LeastSurprise - surprise) / 1.5)), 3);

    public List<Suspect> Rank(List<Suspect> breaches, List<MinedRule> mined)
    {
        foreach (IGrouping<int, Suspect> rule in breaches.GroupBy(one => one.Breach.Rule))
        {
            int exceptions = rule.Select(one => one.Document.Number).Distinct().Count();
            int documents = result.Counts[rule.Key].Documents;
            double agreement = neighbourhoods.AgreementIn(rule.First().Rule.Scope);
            var alike = rule.ToLookup(one => (one.Breach.ValueHash, one.Breach.Actual));
            foreach (var same in alike)
            {
                int sameDocs = same.Select(one => one.Document.Number).Distinct().Count();
                foreach (Suspect one in same)
                {
                    double far = IsFar(one) ? 1 : 0;
                    one.Surprise = Math.Log((double)documents / exceptions) + (one.Rule.Condition is null ? 0 : -1)
                        + (one.Kind == FindingKind.Misspelt ? 2 : 0) - (one.Rule.Kind == RuleKind.Value && one.Rule.Expected.Count > 1 ? 1 - far : 0);
                }
            }
        }

        List<Suspect> rows = [.. breaches.GroupBy(one => one.Document.Number).SelectMany(Causes.Merge)];
        foreach (var same in rows.GroupBy(one => one.Breach.Rule).GroupBy(rule => string.Join(",", rule.Select(one => one.Document.Number).Distinct())))
        {
            bool isGroup = same.Key.Contains(',') && same.Count() > 1;
            foreach (Suspect one in same.SelectMany(rule => rule)) { one.IsOfGroup = isGroup; }
        }

        foreach (IGrouping<int, Suspect> document in rows.GroupBy(one => one.Document.Number))
        {
            int count = document.Count();
            foreach (Suspect one in document)
            {
                one.Surprise -= 0.7 * Math.Log(count);
            }
        }

        return rows;
    }

    /// <summary>Whether a value lies further from the allowed ones than they lie from each other.</summary>
    private static bool IsFar(Suspect suspect)
    {
        if (suspect is not { Rule: { Kind: RuleKind.Value, Expected: { Count: > 1 } allowed }, Breach.Actual: { } actual })
        {
            return false;
        }

        double[] numbers = [.. allowed.Select(ValueFormats.NumberIn).OfType<double>()];
        if (numbers.Length == allowed.Count && ValueFormats.NumberIn(actual) is { } number)
        {
            return Math.Max(numbers.Min() - number, number - numbers.Max()) > 2 * (numbers.Max() - numbers.Min());
        }

        const int LeastPrefix = 4;
        int shared = allowed.Min(value => value.Zip(allowed[0], (one, other) => one == other).TakeWhile(same => same).Count());
        return shared >= LeastPrefix && string.CompareOrdinal(actual, 0, allowed[0], 0, shared) != 0;
    }
}
