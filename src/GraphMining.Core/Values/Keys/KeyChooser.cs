namespace GraphMining.Values;

/// <summary>
/// Chooses the key of each kind of entry from <see cref="KeyCounts"/>. A leaf qualifies if most entries have it and it
/// tells siblings apart; the more its name looks like a key's, the less evidence it needs. Among those that qualify, a
/// conventional name and values that recur across documents weigh most.
/// </summary>
/// <param name="preferred">The names that the user prefers, best first: a label, or <c>child/leaf</c>.</param>
/// <param name="isIgnored">Tells the leaves that the user left out, which must not identify anything.</param>
internal sealed class KeyChooser(IReadOnlyList<string> preferred, Func<LabelPath, bool> isIgnored)
{
    /// <summary>
    /// This penalty outweighs every other merit, so a position counter or a generated id is the key only if nothing
    /// else qualifies.
    /// </summary>
    private const double LastResortPenalty = 20;
    private const double PreferenceBonus = 100;

    /// <summary>
    /// A pair is harder to read than one leaf, so it has to resolve about a tenth of the entries to win.
    /// </summary>
    private const double PairPenalty = 0.6;

    /// <summary>The keys, ordered by path.</summary>
    public List<EntryKey> Choose(KeyCounts counts) =>
    [
        .. counts.Entries.Select(kind => Choose(kind.Key, counts)).OfType<EntryKey>()
            .OrderBy(key => key.ToString(), StringComparer.Ordinal),
    ];

    private EntryKey? Choose(LabelPath entry, KeyCounts all)
    {
        EntryCounts counts = all.Entries[entry];

        // The text of an entry tells it from its siblings already, so only a single, well-named attribute adds to that.
        bool hasText = 2 * counts.WithText > counts.Examined;
        List<(EntryKey Key, double Score)> options = [];
        foreach (LabelPath leaf in counts.Leaves.Keys.Where(IsCandidate))
        {
            LeafCounts own = counts.Leaves[leaf];
            Consider([leaf], own.Collisions, bonus: 0);
            foreach (LabelPath partner in own.ResolvedBy.Keys.Where(partner => !hasText && IsCandidate(partner)))
            {
                // The first leaf must tell most entries apart by itself, and the second must not be a last resort.
                if (own.Collisions < 0.4 * own.Present && own.ResolvedBy[partner] > 0
                    && !IsLastResort(counts.Leaves[partner], partner))
                {
                    double bonus = (0.05 * Merit(entry, partner, counts.Leaves[partner])) - PairPenalty;
                    Consider([leaf, partner], own.Collisions - own.ResolvedBy[partner], bonus);
                }
            }
        }

        return options.OrderByDescending(option => option.Score)
            .ThenBy(option => option.Key.ToString(), StringComparer.Ordinal)
            .Select(option => WithMavenGroup(option.Key, counts)).FirstOrDefault();

        bool IsCandidate(LabelPath leaf) => 2 * counts.Leaves[leaf].Present >= counts.Examined && !isIgnored(leaf)
            && !IsOftenRepeated(leaf) && (leaf.Parent == entry || !IsOftenRepeated(leaf.Parent!));

        // A leaf that is often repeated is part of the entry's content, even where it happens to occur once.
        bool IsOftenRepeated(LabelPath kind) =>
            all.Entries.TryGetValue(kind, out EntryCounts? listed) && listed.Lists > 0.1 * counts.Examined;

        void Consider(LabelPath[] leaves, long collisions, double bonus)
        {
            LeafCounts own = counts.Leaves[leaves[0]];
            double coverage = (double)own.Present / counts.Examined;
            double collisionShare = (double)collisions / own.Present;
            int preference = PreferenceOf(entry, leaves[0]);
            bool fitsText =
                !hasText || (leaves[0].Meaning.Convention >= KeyConvention.Plausible && collisionShare <= 0.1);
            if (preference > 0 || (fitsText && Qualifies(counts, leaves[0], coverage, collisionShare)))
            {
                options.Add((new EntryKey(entry, leaves), Merit(entry, leaves[0], own) + bonus - (4 * collisionShare)
                    - (2 * (1 - coverage)) + (PreferenceBonus * preference)));
            }
        }
    }

    private static bool Qualifies(EntryCounts counts, LabelPath leaf, double coverage, double collisionShare)
    {
        LeafCounts own = counts.Leaves[leaf];
        KeyConvention convention = leaf.Meaning.Convention;
        if (counts.Lists == 0)
        {
            // With no siblings to tell apart, a key only helps if other documents use the same values.
            return convention >= KeyConvention.Likely && coverage >= 0.9 && !IsCounter(own)
                && (own.Present == 1 || Recurrence(own) >= 0.5 || leaf.Meaning.MarksEntry);
        }

        // A part that a few files repeat by mistake is no list, and a number is a setting unless its name says more.
        bool isList = counts.Lists >= 0.1 * counts.Lone;
        bool isNameLike = own.Sample.ShareOf(value => value.Form == KeyForm.Word) >= 0.5 || IsCounter(own);
        return convention switch
        {
            KeyConvention.Conventional => collisionShare <= 0.35,
            KeyConvention.Likely => coverage >= 0.9 && collisionShare <= 0.1,
            KeyConvention.Plausible => coverage >= 0.9 && collisionShare <= 0.05 && isList,
            KeyConvention.None => coverage >= 0.9 && collisionShare <= 0.02 && isList && isNameLike,
            _ => false,
        };
    }

    /// <summary>How good a leaf is as a key, apart from how well it tells siblings apart.</summary>
    private static double Merit(LabelPath entry, LabelPath leaf, LeafCounts counts) =>
        (int)leaf.Meaning.Convention - (0.1 * Math.Max(0, leaf.Meaning.KeyPreference)) + Recurrence(counts)
        + (leaf.Meaning.IsAttribute ? 0.4 : 0) - (leaf.Parent == entry ? 0 : 1.1)
        - (0.005 * counts.TotalLength / counts.Present)
        - counts.Sample.ShareOf(value => value.Form == KeyForm.Generated)
        - (IsLastResort(counts, leaf) ? LastResortPenalty : 0);

    private static double Recurrence(LeafCounts counts) => counts.Sample.ShareOf(value => value.Documents > 1);

    private static bool IsCounter(LeafCounts counts) => counts.Sequential >= 0.8 * counts.Present;

    /// <summary>Whether the leaf is a position counter, or an id that is made anew for each file.</summary>
    private static bool IsLastResort(LeafCounts counts, LabelPath leaf) => IsCounter(counts)
        || (Recurrence(counts) < 0.5 && leaf.Meaning.Convention != KeyConvention.Plausible
            && counts.Sample.ShareOf(value => value.Form != KeyForm.Word) >= 0.5);

    /// <summary>Maven identifies a dependency by group and artifact, even where the artifact would do.</summary>
    private static EntryKey WithMavenGroup(EntryKey key, EntryCounts counts) =>
        Array.Find(key.Leaves, leaf => leaf.Label == "artifactId") is { } artifact
        && artifact.Parent!.Child("groupId") is var group
        && counts.Leaves.TryGetValue(group, out LeafCounts? groups) && groups.Present == counts.Leaves[artifact].Present
            ? new EntryKey(key.Entry, [group, artifact])
            : key;

    /// <summary>The leaf's rank in <c>-KeyName</c>: highest for the first name, and 0 if it is not named.</summary>
    private int PreferenceOf(LabelPath entry, LabelPath leaf) =>
        preferred.SkipWhile(name => name != leaf.Label && name != leaf.Below(entry)).Count();
}
