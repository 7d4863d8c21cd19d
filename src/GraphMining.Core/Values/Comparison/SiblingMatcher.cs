namespace GraphMining.Values;

/// <summary>
/// Decides which old sibling became which new one, among siblings of one label. Equal subtrees are paired first, then
/// entries with the same key, and then the rest by the values that they share. What finds no partner was removed or
/// added.
/// </summary>
internal sealed class SiblingMatcher(CancellationToken cancellation)
{
    /// <summary>
    /// About how many candidate pairs are scored for one list. Common values are skipped to stay within it.
    /// </summary>
    private const int WorkBudget = 4_000_000;
    /// <summary>A value that no more than this many new entries have is never skipped as common.</summary>
    private const int RareValueHolders = 16;

    /// <summary>An old entry is scored against at most this many new ones.</summary>
    private const int MaxCandidates = 16;

    /// <summary>Returns the pairs that differ, and takes all the paired nodes out of the two lists.</summary>
    public List<(ComparedNode Old, ComparedNode New)> Match(List<ComparedNode> olds, List<ComparedNode> news)
    {
        List<(ComparedNode, ComparedNode)> pairs = [];
        bool isOnlyPair = olds.Count == 1 && news.Count == 1;
        RemoveEqual(olds, news);
        ILookup<string, ComparedNode> newsByKey = news.ToLookup(node => node.Key);
        foreach (IGrouping<string, ComparedNode> sameKey in olds.GroupBy(node => node.Key))
        {
            (List<ComparedNode> before, List<ComparedNode> after) = ([.. sameKey], [.. newsByKey[sameKey.Key]]);
            bool isCertain = before.Count == 1 && after.Count == 1 && (sameKey.Key.Length > 0 || isOnlyPair);
            pairs.AddRange(isCertain ? [(before[0], after[0])] : MatchByContent(before, after));
        }

        Remove(pairs, olds, news);

        // One old and one new entry may be left because the key itself was edited. If the key has a name such as
        // "name", they are two entries, unless one has no key. Any other key may be an ordinary setting.
        if (olds is [var old] && news is [var @new] && IsSameEntry(old, @new)
            && (old.Key.Length == 0 || @new.Key.Length == 0 || !IsNamedKey(old.Node.Path.Key!)))
        {
            pairs.Add((old, @new));
            olds.Clear();
            news.Clear();
        }

        return pairs;
    }

    private static bool IsNamedKey(EntryKey key) => key.Leaves[0].Meaning.Convention >= KeyConvention.Likely;

    private static void Remove(
        List<(ComparedNode Old, ComparedNode New)> pairs, List<ComparedNode> olds, List<ComparedNode> news)
    {
        var paired = new HashSet<ComparedNode>(pairs.Select(pair => pair.Old).Concat(pairs.Select(pair => pair.New)));
        olds.RemoveAll(paired.Contains);
        news.RemoveAll(paired.Contains);
    }

    private static void RemoveEqual(List<ComparedNode> olds, List<ComparedNode> news)
    {
        Dictionary<ulong, Queue<ComparedNode>> unpaired = [];
        news.ForEach(node => unpaired.GetOrAdd(node.Hash).Enqueue(node));
        List<(ComparedNode, ComparedNode)> equal = [];
        foreach (ComparedNode old in olds)
        {
            if (unpaired.TryGetValue(old.Hash, out Queue<ComparedNode>? same) && same.Count > 0)
            {
                equal.Add((old, same.Dequeue()));
            }
        }

        Remove(equal, olds, news);
    }

    /// <summary>
    /// Whether two siblings that are left over are one entry, edited. They are if they share a value, or have too few
    /// values to tell.
    /// </summary>
    private static bool IsSameEntry(ComparedNode old, ComparedNode @new)
    {
        (ulong[] before, ulong[] after) = (ValuesOf(old), ValuesOf(@new));
        return Math.Min(before.Length, after.Length) == 0 || before.Length + after.Length <= 2
            || before.Intersect(after).Any();
    }

    /// <summary>The distinct hashes of the values in a subtree, each with its label path.</summary>
    private static ulong[] ValuesOf(ComparedNode root) =>
    [
        .. root.Subtree.Where(node => node.Node.HasValue).Select(node => node.OwnHash).Distinct(),
    ];

    /// <summary>Pairs entries that share at least half of their values, the most alike first.</summary>
    private List<(ComparedNode, ComparedNode)> MatchByContent(List<ComparedNode> olds, List<ComparedNode> news)
    {
        if (olds.Count == 0 || news.Count == 0)
        {
            return [];
        }

        if (olds is [var old] && news is [var @new])
        {
            return IsSameEntry(old, @new) ? [(old, @new)] : [];
        }

        List<(ComparedNode, ComparedNode)> pairs = [];
        (bool[] isOldTaken, bool[] isNewTaken) = (new bool[olds.Count], new bool[news.Count]);
        foreach ((double _, int i, int j) in AlikePairs(olds.ConvertAll(ValuesOf), news.ConvertAll(ValuesOf))
            .OrderByDescending(pair => pair.Likeness).ThenBy(pair => pair.Old).ThenBy(pair => pair.New))
        {
            if (!isOldTaken[i] && !isNewTaken[j])
            {
                isOldTaken[i] = isNewTaken[j] = true;
                pairs.Add((olds[i], news[j]));
            }
        }

        return pairs;
    }

    /// <summary>
    /// Finds candidates through an index of the new entries' values, so that not all pairs are tried.
    /// </summary>
    private IEnumerable<(double Likeness, int Old, int New)> AlikePairs(List<ulong[]> olds, List<ulong[]> news)
    {
        Dictionary<ulong, List<int>> holders = [];
        for (int j = 0; j < news.Count; j++)
        {
            Array.ForEach(news[j], value => holders.GetOrAdd(value).Add(j));
        }

        long maxHolders = Math.Max(RareValueHolders, WorkBudget / (1 + olds.Sum(values => (long)values.Length)));
        for (int i = 0; i < olds.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var values = new HashSet<ulong>(olds[i]);
            IEnumerable<int> candidates = values
                .SelectMany(value =>
                    holders.TryGetValue(value, out List<int>? found) && found.Count <= maxHolders ? found : [])
                .GroupBy(j => j).OrderByDescending(shared => shared.Count()).ThenBy(shared => Math.Abs(shared.Key - i))
                .Take(MaxCandidates).Select(shared => shared.Key);
            foreach (int j in candidates)
            {
                double likeness = 2.0 * news[j].Count(values.Contains) / (values.Count + news[j].Length);
                if (likeness >= 0.5)
                {
                    yield return (likeness, i, j);
                }
            }
        }
    }
}
