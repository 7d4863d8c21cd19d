using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Judges documents by each other. It learns the rules that nearly all obey, checks those that have exceptions, merges
/// the breaches that have one cause, and ranks what is left.
/// </summary>
internal static class PeerReview
{
    /// <summary>A first screen: by default this many weaker findings are shown, or one for ten documents.</summary>
    private const int FirstScreen = 25;
    private const int DocumentsForEachRow = 10;

    /// <summary>A document is unlike the others if they have no more than this share of its label paths.</summary>
    private const double LeastFamiliarShare = 1.0 / 3;

    private static readonly RuleStandard Standard = new(5, 0.9, SeeksExceptions: true);


    public static List<Finding> Find(DocumentSource documents, FindingOptions options)
    {
        if (documents.Count < Standard.MinimumSupport)
        {
            documents.Context.Warn(
                $"{Wording.Count(documents.Count, "document is", "documents are")} too few to judge: it takes at least "
                + $"{Standard.MinimumSupport}. Compare-Document compares two, and -Rule checks any number.");
            return [];
        }

        Dictionary<ulong, PlaceCounts> census = PlaceCensus.Take(documents);
        List<MinedRule> mined = RuleMiner.Mine(documents, census, Standard)
            .FindAll(rule => rule.Exceptions > 0 || rule.Rule.Kind == RuleKind.Unique);
        CheckResult result = RuleChecker.Check(documents, mined.ConvertAll(rule => rule.Rule), KnownIn(census), Standard.Holds);
        List<Suspect> breaches = Suspect.From(result, (document, breach) => new Suspect(
            document, breach, mined[breach.Rule].Rule, result.Counts[breach.Rule].Agreeing, result.Counts[breach.Rule].Peers));
        breaches.RemoveAll(one => one.Document.IsUnfamiliar || !Standard.Holds(result.Counts[one.Breach.Rule]));
        List<Suspect> rows = new Scoring(result, new Neighbourhoods(census, documents.Count)).Rank(breaches, mined);

        List<CheckedDocument> strangers = result.Documents.FindAll(document => document.IsUnfamiliar);
        double unlikeScore = Scoring.ScoreOf(Math.Log((double)documents.Count / Math.Max(1, strangers.Count)));
        IEnumerable<Finding> findings = strangers
            .Select(document => FindingWording.Unlike(
                document, "It resembles no other document.", documents.Count - strangers.Count, documents.Count, unlikeScore))
            .Concat(rows.Where(row => options.All || !row.IsOfGroup).OrderByDescending(row => row.Surprise)
                .ThenBy(row => row.Document.Number).ThenBy(row => row.Breach.Node).ThenBy(row => row.Breach.Rule)
                .Select(row => FindingWording.Of(row, Scoring.ScoreOf(row.Surprise), isStored: false)))
            .OrderByDescending(finding => finding.Score);
        int room = Math.Max(FirstScreen, documents.Count / DocumentsForEachRow);
        return [.. (options.All ? findings : findings.Where(finding => finding.Score >= 0.5).Take(room)).Take(options.Top ?? int.MaxValue)];
    }

    private static KnownParts KnownIn(Dictionary<ulong, PlaceCounts> census) => new(
        [
            .. census.Values.Where(counts => counts.Place.Parent is { KeyCount: 0 } parent
                    && census.TryGetValue(parent.Id, out PlaceCounts? around)
                    && counts.Documents >= Standard.UsualAmong(around.Documents))
                .Select(counts => counts.Place.Id),
        ],
        [.. census.Values.Where(counts => counts is { Place.KeyCount: 0, Documents: > 1 }).Select(counts => counts.Place.Id)],
        LeastFamiliarShare);
}
