using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Judges documents by each other. It learns the rules that nearly all obey, checks those that have exceptions, merges
/// the breaches that have one cause, and ranks what is left.
/// </summary>
internal sealed class PeerReview(DocumentSource documents, FindingOptions options)
{
    /// <summary>
    /// By default this many findings are shown, or one for every ten documents if that is more. Strong findings are
    /// always shown.
    /// </summary>
    private const int FirstScreen = 25;
    private const int DocumentsForEachRow = 10;
    private const double StrongScore = 0.9;

    /// <summary>A document is unlike the others if they have no more than this share of its label paths.</summary>
    private const double MinFamiliarShare = 1.0 / 3;

    /// <summary>
    /// A document is also unlike the others if <see cref="Surprise.MarkDown"/> takes this many of its clear breaches
    /// below the threshold, which would otherwise hide them all.
    /// </summary>
    private const int ManyBreaches = 10;
    private const double ClearSurprise = Surprise.Threshold + 1;

    private static readonly RuleStandard Standard = new(5, 0.8, SeeksExceptions: true);

    private readonly List<(CheckedDocument Document, string Message)> _unlike = [];
    private Func<int, DocumentGroup>? _groupOf;

    public List<Finding> Find()
    {
        if (documents.Count < Standard.MinimumSupport)
        {
            documents.Context.Warn(
                $"{Wording.Count(documents.Count, "document is", "documents are")} too few to judge: it takes at least "
                + $"{Standard.MinimumSupport}. Compare-Document compares two, and -Rule checks any number.");
            return [];
        }

        List<Suspect> rows = RowsOf(Breaches());

        // Unlike documents do not resemble each other, so each is worth a row even if they are a fifth of all.
        double unlikeScore = Surprise.ScoreOf(Surprise.OfRarity(1, Math.Max(1, _unlike.Count), documents.Count) + 0.5);
        return Shown(
        [
            .. rows.Where(row => options.All || (!row.IsChoice && row.Surprise >= Surprise.Threshold))
                .OrderByDescending(row => Math.Round(row.Surprise, 6))
                .ThenBy(row => row.Document.Number).ThenBy(row => row.Breach.Node).ThenBy(row => row.Breach.Rule)
                .Select(row => FindingWording.Of(row, Surprise.ScoreOf(row.Surprise), isStored: false))
                .Concat(_unlike.Where(_ => options.All || unlikeScore >= 0.5).Select(one => FindingWording.Unlike(
                    one.Document, one.Message, documents.Count - _unlike.Count, documents.Count, unlikeScore)))
                .OrderByDescending(finding => finding.Score),
        ]);
    }

    private static KnownParts KnownIn(Dictionary<ulong, PlaceCounts> census) => new(
        [.. census.Values.Where(counts => counts.Place.Parent is { KeyCount: 0 } parent
                && census.TryGetValue(parent.Id, out PlaceCounts? around) && Standard.IsUsualPart(counts, around))
            .Select(counts => counts.Place.Id)],
        [.. census.Values.Where(counts => counts is { Place.KeyCount: 0, Documents: > 1 }).Select(one => one.Place.Id)],
        MinFamiliarShare);

    private List<Suspect> Breaches()
    {
        (IReadOnlyList<DocumentGroup> groups, KindMap kinds) = DocumentKinds.Sort(documents);
        _groupOf = document => groups[kinds[document]];
        Dictionary<ulong, PlaceCounts> census = PlaceCensus.Take(documents);
        List<Condition> conditions =
        [
            .. DocumentConditions.OfKinds(groups, Standard),
            .. DocumentConditions.Choose(census, documents.Count, Standard),
        ];
        List<MinedRule> mined = RuleMiner.Mine(documents, census, conditions, kinds, Standard);
        if (mined.Count == 0)
        {
            documents.Context.Warn(
                $"The documents cannot be judged, since no {Standard.MinimumSupport} of them agree on anything. "
                + "Group-Document shows their kinds.");
        }

        List<Rule> rules =
            mined.FindAll(one => one.Exceptions > 0 || one.Rule.Kind == RuleKind.Unique).ConvertAll(one => one.Rule);
        CheckResult result = RuleChecker.Check(documents, rules, KnownIn(census), kinds, Standard.Holds);
        _unlike.AddRange(result.Documents.Where(document => document.IsUnfamiliar)
            .Select(document => (document, "It resembles no other document.")));

        var neighbourhoods = new Neighbourhoods(census);
        return
        [
            .. Suspect.From(result, rule => (rules[rule], result.Counts[rule].Agreeing, result.Counts[rule].Peers))
                .GroupBy(one => one.Breach.Rule).Where(same => Standard.Holds(result.Counts[same.Key]))
                .SelectMany(
                    same => CountEachName(Surprise.Rate([.. same], result.Counts[same.Key].Documents, neighbourhoods)))
                .Where(one => !one.Document.IsUnfamiliar),
        ];
    }

    /// <summary>
    /// "No other parts" fails for any strange part, but a finding is about one. So it gets the narrower rule that this
    /// part is absent, which the documents with other strange parts obey.
    /// </summary>
    private static IEnumerable<Suspect> CountEachName(IEnumerable<Suspect> breachesOfRule) =>
        breachesOfRule.GroupBy(one => one.Breach.Actual).SelectMany(same =>
        {
            Rule rule = same.First().Rule;
            if (rule.Kind is RuleKind.OnlyParts || rule is { Kind: RuleKind.OnlyKeys, Condition: null })
            {
                var absent = new Rule(RuleKind.Absent, rule.Scope, rule.Scope.Descendant("/" + same.Key) ?? rule.Part)
                {
                    Condition =
                        rule.Kind == RuleKind.OnlyKeys ? new(rule.Part, null, IsOnDocument: false) : rule.Condition,
                };
                int holders = same.Select(one => (one.Document.Number, one.Breach.Holder)).Distinct().Count();
                same.ToList().ForEach(one => (one.Rule, one.Agreeing) = (absent, one.Peers - holders));
            }

            return same;
        });

    private List<Suspect> RowsOf(List<Suspect> breaches)
    {
        List<Suspect> rows = [];
        foreach (IGrouping<int, Suspect> same in breaches.GroupBy(one => one.Document.Number).OrderBy(same => same.Key))
        {
            documents.Context.Cancellation.ThrowIfCancellationRequested();
            rows.AddRange(Causes.MergeRepeats(Causes.Merge(same)));
        }

        rows.RemoveAll(
            Groups.Find(rows, row => (row.Document.Number, row.Breach), documents.Context.Cancellation).Contains);
        foreach (List<Suspect> own in rows.GroupBy(row => row.Document.Number, (_, same) => same.ToList()))
        {
            List<Suspect> clear = own.FindAll(row => row.Surprise >= ClearSurprise);
            Surprise.MarkDown(own);
            if (clear.Count(row => row.Surprise < Surprise.Threshold) >= ManyBreaches)
            {
                _unlike.Add((own[0].Document, $"It differs from its peers in {Wording.Number(own.Count)} ways, such as "
                    + $"{clear.OrderByDescending(row => row.Surprise).First().Breach.Path}. -All lists them."));
            }
        }

        return rows;
    }

    private List<Finding> Shown(List<Finding> ranked)
    {
        ranked.ForEach(finding => finding.Group = _groupOf!(finding.DocumentNumber));
        int strong = ranked.Count(one => one.Score >= StrongScore);
        int room = Math.Max(strong, Math.Max(FirstScreen, documents.Count / DocumentsForEachRow));
        if (options is { All: false, Top: null } && ranked.Count > room)
        {
            documents.Context.Warn(
                $"These are the {Wording.Number(room)} most suspicious of {Wording.Number(ranked.Count)} findings. "
                + "-Top shows more, and -All shows the weak ones too.");
        }

        return [.. ranked.Take(options.Top ?? (options.All ? int.MaxValue : room))];
    }
}
