namespace GraphMining.Learning;

/// <summary>
/// Measures how suspicious a breach is, as the logarithm of odds. It starts from the number of documents that the rule
/// applies to, and moves with each sign that the exception is, or is not, ordinary variation. The weights were chosen
/// on real configurations with planted faults; <c>docs/odd-files.md</c> gives the reasons.
/// </summary>
internal static class Surprise
{
    /// <summary>The surprise of a finding that is just worth a person's time. Its score is 0.5.</summary>
    public const double Threshold = 2;

    /// <summary>
    /// The logarithm of about forty. More peers than that mostly give more chances for a harmless exception.
    /// </summary>
    private const double EnoughPeers = 3.7;
    private const double WeightOfFurtherPeers = 0.3;
    private const double WeightOfExceptions = 0.7;
    private const double WeightOfAgreement = 0.8;
    private const double WeightOfOptionalParts = 0.5;
    private const double ForMisspelling = 1.5;
    private const double ForFarValue = 1.2;

    /// <summary>
    /// An exception that more than this share of the peers have is deliberate, and only <c>-All</c> shows it.
    /// </summary>
    private const double MaxShareAlike = 0.1;
    private const double MaxShareOfExceptions = 0.2;

    public static double ScoreOf(double surprise) => Math.Round(1 / (1 + Math.Exp(Threshold - surprise)), 3);

    /// <summary>The surprise of an exception by its counts alone.</summary>
    /// <param name="alike">The documents that have this very exception.</param>
    /// <param name="exceptions">The documents that break the rule in any way.</param>
    /// <param name="peers">The documents that the rule applies to.</param>
    public static double OfRarity(int alike, int exceptions, int peers)
    {
        // Each further exception counts against a fault, but fifty in ten thousand are still rare.
        double byNumber = OfPeers(peers) - (WeightOfExceptions * Math.Log((double)alike * exceptions));
        double byShare = OfPeers((double)peers / Math.Max(alike, exceptions)) - Threshold;
        return Math.Max(byNumber, byShare);
    }

    /// <summary>Rates the breaches of one rule, and returns those that are exceptions at all.</summary>
    /// <param name="breaches">All the breaches of the rule.</param>
    /// <param name="peers">The number of documents that the rule applies to.</param>
    /// <param name="neighbourhoods">How well the documents agree.</param>
    public static IEnumerable<Suspect> Rate(List<Suspect> breaches, int peers, Neighbourhoods neighbourhoods)
    {
        // A misspelling is explained, so it does not show that the place varies.
        int exceptions = Math.Max(1, DocumentsOf(breaches.Where(one => one.Kind != FindingKind.Misspelt)));
        if (exceptions > Math.Max(1, MaxShareOfExceptions * peers))
        {
            return [];
        }

        Rule rule = breaches[0].Rule;

        // A kind agrees with itself partly because it was chosen to, so its agreement counts only half.
        double agreement = neighbourhoods.AgreementIn(rule.Scope);
        double ofRule = OfAgreement((agreement + (rule.AgreementInKind ?? agreement)) / 2) - Doubt(rule);
        double openness = rule is { Kind: RuleKind.OnlyParts } or { Kind: RuleKind.Absent, Condition: null }
            ? WeightOfOptionalParts * Math.Log(1 + neighbourhoods.OptionalPartsIn(rule.Scope))
            : 0;
        foreach (var alike in breaches.GroupBy(one => (one.Breach.ValueHash, one.Breach.Actual)))
        {
            int documents = DocumentsOf(alike);
            foreach (Suspect one in alike)
            {
                one.IsChoice = documents > Math.Max(1, MaxShareAlike * peers) && one.Kind != FindingKind.Misspelt;
                one.Surprise = ofRule + OfRarity(documents, exceptions, peers)
                    + (one.Kind == FindingKind.Misspelt ? ForMisspelling : IsFar(one) ? ForFarValue : -openness);
            }
        }

        return breaches;
    }

    /// <summary>
    /// Lowers the surprise of each row of one document the more other rows it has, above all under the same node.
    /// </summary>
    public static void MarkDown(List<Suspect> rows)
    {
        const double ForSameNode = 0.7;
        const double ForSameDocument = 0.4;
        const double ForRepeats = 0.5;
        double[] weights = [.. rows.Select(row => 1 / (1 + Math.Exp(Threshold - row.Surprise)))];
        double all = weights.Sum();
        var underNode = rows.GroupBy(row => row.Breach.Holder).ToDictionary(same => same.Key, same => same.Count());
        for (int i = 0; i < rows.Count; i++)
        {
            rows[i].Surprise -= (ForSameNode * Math.Log(underNode[rows[i].Breach.Holder]))
                + (ForSameDocument * Math.Log(1 + all - weights[i])) + (ForRepeats * Math.Log(1 + rows[i].Repeats));
        }
    }

    private static int DocumentsOf(IEnumerable<Suspect> breaches) =>
        breaches.Select(one => one.Document.Number).Distinct().Count();

    private static double OfPeers(double peers) =>
        Math.Min(Math.Log(peers), EnoughPeers) + (WeightOfFurtherPeers * Math.Max(0, Math.Log(peers) - EnoughPeers));

    /// <summary>
    /// What agreement adds to the surprise: 0 where half of the neighbourhood agrees, and nearly 2 where all of it
    /// does.
    /// </summary>
    private static double OfAgreement(double agreement) => WeightOfAgreement * Math.Log(0.55 / (1.05 - agreement));

    /// <summary>
    /// How much more easily such a rule holds by accident than a fixed value or a required part does.
    /// </summary>
    private static double Doubt(Rule rule) => rule switch
    {
        { Condition: null } => 0,
        { Condition.Kind: not null, Kind: RuleKind.Value or RuleKind.Type } => 0.5,
        { Condition.Kind: not null } or { Condition.Value: not null, Kind: RuleKind.Value } => 0.7,
        _ => 1.5,
    } + rule switch
    {
        { Kind: RuleKind.Value, Expected.Count: > 1 } => 1.5,
        { Kind: RuleKind.Type, Format: ValueFormat.Text or ValueFormat.Null or ValueFormat.Empty } => 1.2,
        { Kind: RuleKind.Range } => 0.7,
        { Part.IsItem: true } => 0.3,
        _ => 0,
    };

    /// <summary>Whether a value lies further from the allowed ones than they lie from each other.</summary>
    private static bool IsFar(Suspect suspect)
    {
        const int MinPrefix = 4;
        if (suspect.Rule is not { Kind: RuleKind.Value, Expected: { Count: > 1 } allowed }
            || suspect.Breach.Actual is not { } actual)
        {
            return false;
        }

        double[] numbers = [.. allowed.Select(ValueFormats.NumberIn).OfType<double>()];
        if (numbers.Length == allowed.Count && ValueFormats.NumberIn(actual) is { } number)
        {
            // Beside 0 and 1, which is what most counters hold, any other count would seem far.
            return numbers.Min() > 0
                && Math.Max(numbers.Min() - number, number - numbers.Max()) > 2 * (numbers.Max() - numbers.Min());
        }

        int shared = allowed.Min(
            value => value.TakeWhile((letter, at) => at < allowed[0].Length && letter == allowed[0][at]).Count());
        return (shared >= MinPrefix && string.CompareOrdinal(actual, 0, allowed[0], 0, shared) != 0)
            || allowed.Any(value => Spelling.IsClose(value, actual));
    }
}
