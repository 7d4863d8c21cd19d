using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Checks rules against documents. Learned rules and stored ones both go through it, and every count that a user sees
/// comes from it.
/// </summary>
internal sealed class RuleChecker : DocumentPass<CheckResult>
{
    private readonly IReadOnlyList<Rule> _rules;
    private readonly KnownParts _known;
    private readonly KindMap? _kinds;
    private readonly HashSet<ulong>? _shared;
    private readonly PlaceIndex _index = new();
    private readonly List<PreparedRule>?[] _rulesAt;

    private RuleChecker(IReadOnlyList<Rule> rules, KnownParts known, KindMap? kinds, HashSet<ulong>? shared)
    {
        (_rules, _known, _kinds, _shared) = (rules, known, kinds, shared);
        List<PreparedRule> prepared = [.. rules.Select((rule, number) => new PreparedRule(rule, number, _index))];
        _rulesAt = new List<PreparedRule>?[_index.Count];
        prepared.ForEach(rule => (_rulesAt[rule.Scope] ??= []).Add(rule));
    }

    public override string Activity => "Checking rules";

    /// <summary>Checks all the rules, and returns the documents that break any in their order.</summary>
    /// <param name="documents">The documents.</param>
    /// <param name="rules">The rules.</param>
    /// <param name="known">What the other documents have.</param>
    /// <param name="kinds">The kind of each document, if any rule depends on it.</param>
    /// <param name="isWorthListing">
    /// Tells by its counts whether to list the documents that break a rule of uniqueness. Its counts are exact anyway.
    /// </param>
    public static CheckResult Check(
        DocumentSource documents, IReadOnlyList<Rule> rules, KnownParts known, KindMap? kinds,
        Func<RuleCounts, bool> isWorthListing)
    {
        // Which values are shared is known only after all documents, so finding who holds them takes a second pass.
        CheckResult result = documents.Run(new RuleChecker(rules, known, kinds, shared: null));
        (List<int> broken, HashSet<ulong> shared) = ([], []);
        foreach (int rule in Enumerable.Range(0, rules.Count).Where(rule => rules[rule].Kind == RuleKind.Unique))
        {
            RuleCounts counts = result.Counts[rule];
            var repeats = counts.Values.GroupBy(hash => hash).Where(same => same.Count() > 1).ToList();
            counts.Agreeing -= repeats.Sum(same => same.Count());
            counts.Values.Clear();
            if (repeats.Count > 0 && isWorthListing(counts))
            {
                shared.UnionWith(repeats.Select(same => DocumentCheck.SharedValue(broken.Count, same.Key)));
                broken.Add(rule);
            }
        }

        if (broken.Count > 0)
        {
            var again = new RuleChecker(broken.ConvertAll(rule => rules[rule]), known, kinds, shared);
            result.Documents.AddRange(documents.Run(again).Documents.Select(document => document with
            {
                Breaches = document.Breaches.ConvertAll(breach => breach with { Rule = broken[breach.Rule] }),
            }));
        }

        result.Documents =
        [
            .. result.Documents.GroupBy(document => document.Number).OrderBy(same => same.Key)
                .Select(same => same.First() with { Breaches = [.. same.SelectMany(document => document.Breaches)] }),
        ];
        return result;
    }

    public static RuleChecker Read(StoredValue question) => new(
        [.. question["rules"].Items()
            .Select(rule => RuleJson.Read(rule) with { SecretHash = rule.Optional("secret")?.Hash() })],
        KnownParts.Read(question), RuleJson.ReadKinds(question),
        question.Optional("shared") is { } shared ? [.. shared.Hashes()] : null);

    public override CheckResult Start() => new(_rules.Count);

    public override void Add(CheckResult result, PassDocument document)
    {
        PlaceMatcher matcher = result.Matcher ??= new PlaceMatcher(_index, _kinds);
        matcher.Match(document);
        var check = new DocumentCheck(matcher, _known, _shared);
        foreach (int place in matcher.Found.Span)
        {
            _rulesAt[place]?.ForEach(rule => check.Check(rule, result.Counts[rule.Number]));
        }

        DocumentTree tree = document.Tree;
        bool isUnfamiliar = _shared is null && _known.IsUnfamiliar(tree);
        if (isUnfamiliar || check.Breaches.Count > 0)
        {
            bool hasKnownRoot = tree[0].Path.Parent is not null && _known.Familiar.Contains(tree[0].Path.Hash);
            result.Documents.Add(new(document.Number, tree.Document.Name, tree.Document.Path, document.Machine)
            {
                IsUnfamiliar = isUnfamiliar,
                IsCovered = check.HasApplied || hasKnownRoot,
                Breaches = check.Breaches,
            });
        }
    }

    public override void Merge(CheckResult result, CheckResult other)
    {
        result.Documents.AddRange(other.Documents);
        for (int rule = 0; rule < _rules.Count; rule++)
        {
            result.Counts[rule].Add(other.Counts[rule]);
        }
    }

    public override void WriteQuestion(StableJsonWriter json, DocumentRange range)
    {
        json.Name("rules").Lines(_rules, rule =>
        {
            RuleJson.WriteMembers(json, rule);
            if (rule.SecretHash is { } secret)
            {
                json.Name("secret").Hash(secret);
            }
        });
        _kinds?.Write(json.Name("kinds"), range);
        _known.Write(_shared is null ? json : json.Name("shared").Hashes(_shared));
    }

    public override void WriteResult(StableJsonWriter json, CheckResult result)
    {
        IEnumerable<int> applied = Enumerable.Range(0, _rules.Count).Where(rule => result.Counts[rule].Peers > 0);
        json.Name("counts").Lines(applied, rule =>
        {
            RuleCounts counts = result.Counts[rule];
            json.Name("rule").Value(rule).Name("peers").Value(counts.Peers).Name("agreeing").Value(counts.Agreeing);
            json.Name("documents").Value(counts.Documents).Name("values").Hashes(counts.Values);
        });
        json.Name("documents").Lines(result.Documents, document => document.Write(json));
    }

    public override CheckResult ReadResult(StoredValue result, DocumentRange range)
    {
        CheckResult read = Start();
        foreach (StoredValue stored in result["counts"].Items())
        {
            RuleCounts counts = read.Counts[stored["rule"].Index(_rules.Count)];
            counts.Peers = stored["peers"].Number(1, (long)int.MaxValue * range.Count);
            counts.Agreeing = stored["agreeing"].Number(0, counts.Peers);
            counts.Documents = (int)stored["documents"].Number(1, range.Count);
            counts.Values.AddRange(stored["values"].Hashes());
        }

        read.Documents.AddRange(
            result["documents"].Items().Select(one => CheckedDocument.Read(one, range, _rules.Count)));
        return read;
    }
}
