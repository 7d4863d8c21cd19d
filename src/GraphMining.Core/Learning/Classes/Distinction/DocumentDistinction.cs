using System.Runtime.CompilerServices;

namespace GraphMining.Learning;

/// <summary>
/// Finds the smallest structures of documents that tell classes apart best. Documents share most of their content, so
/// any difference is part of countless larger structures. Here a structure is one to three <i>branches</i>, each a path
/// from the root, and every part of it must raise the chi-square:
/// <list type="bullet">
/// <item>A single path must have a higher chi-square than each shorter one that it begins with.</item>
/// <item>Several branches must have a chi-square that is clearly higher than that of any fewer of them.</item>
/// <item>Two documents of the class must hold it, unless the class has only one. That keeps host names out.</item>
/// </list>
/// Branches are added one at a time, and only while the bound can still reach both the bar and that gain.
/// </summary>
internal sealed class DocumentDistinction(PathIndex index, ClassStatistic statistic, int maximumEdges, BestSets best)
    : IDistinctionSearch
{
    public const int MaxBranches = 3;

    /// <summary>One test alone passes this chi-square by chance one time in twenty.</summary>
    private const double ChanceLevel = 3.84;
    private const double GainFactor = 1.25;
    private const int MaxCombinations = 20;

    private readonly Dictionary<ulong[], int> _fewestBranches = new(SetComparer.Instance);

    /// <summary>The paths that can be branches. Those in one list can stand for each other in any structure.</summary>
    private List<List<DocumentPath>> _branches = [];
    private int _searchedBranches;

    public string Searched => _searchedBranches == 0
        ? "The search had not finished the single paths"
        : $"The search had finished the structures of up to {Wording.Count(_searchedBranches, "branch", "branches")}";

    /// <summary>The lowest chi-square that is listed. No chi-square is higher than the number of documents.</summary>
    public static double Floor(int documents) => Math.Min(ChanceLevel, documents);

    /// <summary>
    /// The chi-square that a structure needs if some of its branches have this one without the others.
    /// </summary>
    public static double Needed(double ofFewer) => Math.Max(ofFewer * GainFactor, ofFewer + ChanceLevel);

    public void Search(RunContext context)
    {
        List<DocumentPath> paths = index.List(Math.Min(2, statistic.Sizes.Min()), maximumEdges, context.Cancellation);
        paths.RemoveAll(path => path.IsImplied);
        _branches =
        [
            .. paths.Where(path => !path.IsInRepeatedEntry).GroupBy(path => path.RootLabel).SelectMany(ofRoot =>
                ofRoot.GroupBy(path => path.Holders, (_, alike) => alike.ToList(), SetComparer.Instance)),
            .. paths.Where(path => path.IsInRepeatedEntry).Select(path => new List<DocumentPath> { path }),
        ];
        foreach (DocumentPath path in paths)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            OfferPath(path);
        }

        // Smaller structures come first, since they raise the bar for the many larger ones.
        for (_searchedBranches = 1; _searchedBranches < MaxBranches; _searchedBranches++)
        {
            context.Progress(DistinctionFinder.Activity, $"Structures of {_searchedBranches + 1} branches");
            for (int @class = 0; @class < statistic.Sizes.Length; @class++)
            {
                Combine(@class, _searchedBranches + 1, context.Cancellation);
            }
        }

        context.Verbose($"Searched {Wording.Count(_branches.Count, "distinct path")} and their combinations.");
    }

    public void Simplify(List<HolderGroup> groups, RunContext context)
    {
    }

    // This is Bonferroni's correction, with an equal share of the risk for each number of branches (Webb, 2008).
    public void SetPValues(List<HolderGroup> groups, RunContext context)
    {
        foreach (HolderGroup group in groups)
        {
            double tests = MaxBranches * statistic.Sizes.Length;
            for (int chosen = 0; chosen < _fewestBranches[group.Holders]; chosen++)
            {
                tests *= (_branches.Count - chosen) / (chosen + 1.0);
            }

            group.PValue = Math.Min(1, Math.Exp(statistic.LogPValue(group.Score) + Math.Log(tests)));
        }
    }

    private void OfferPath(DocumentPath path)
    {
        ClassScore score = statistic.Best(path.Holders);
        bool isWanted = IsWanted(score);
        for (DocumentPath? shorter = path.Parent; isWanted && shorter is not null; shorter = shorter.Parent)
        {
            isWanted = statistic.ChiSquare(score.Class, shorter.Holders) < score.ChiSquare;
        }

        if (isWanted)
        {
            Keep(path.Holders, score, [[path]]);
        }
    }

    private bool IsWanted(ClassScore score) =>
        score.ChiSquare >= best.Bar && score.InClass >= Math.Min(2, statistic.Sizes[score.Class]);

    private void Combine(int @class, int size, CancellationToken cancellation)
    {
        var singles = _branches.Select(alike => Measure(@class, [alike], alike[0].Holders, ofFewer: 0)).Where(CanGrow)
            .OrderByDescending(single => single.Bound);
        foreach (Combination[] ofRoot in singles.GroupBy(single => single.Last.RootLabel, (_, all) => all.ToArray()))
        {
            for (int first = 0; first < ofRoot.Length; first++)
            {
                cancellation.ThrowIfCancellationRequested();
                Combination[] pairs = [.. Extensions(ofRoot, first, @class)];
                for (int second = 0; second < pairs.Length; second++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    foreach (Combination found in size == 2 ? [pairs[second]] : Extensions(pairs, second, @class))
                    {
                        Offer(found, @class);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Joins one combination with each later one of a list in which all differ only in their last branch. It leaves out
    /// those whose bound is too low.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private List<Combination> Extensions(Combination[] siblings, int at, int @class)
    {
        (Combination first, List<Combination> found) = (siblings[at], []);
        var both = new ulong[first.Holders.Length];
        for (int next = CanGrow(first) ? at + 1 : siblings.Length; next < siblings.Length; next++)
        {
            Combination second = siblings[next];
            for (int word = 0; word < both.Length; word++)
            {
                both[word] = first.Holders[word] & second.Holders[word];
            }

            double ofFewer = Math.Max(first.Best, second.Best);
            double needed = Math.Max(best.Bar, Needed(ofFewer));
            if (statistic.Bound(@class, statistic.CountIn(@class, both)) >= needed)
            {
                List<DocumentPath>[] branches = [.. first.Branches, second.Branches[^1]];
                ulong[] holders = first.Last.IsInRepeatedEntry || second.Last.IsInRepeatedEntry
                    ? HoldersOf(branches, both)
                    : [.. both];
                found.Add(Measure(@class, branches, holders, ofFewer));
            }
        }

        return found;
    }

    private void Offer(Combination found, int @class)
    {
        if (found.ChiSquare < Math.Max(best.Bar, Needed(found.OfFewer)))
        {
            return;
        }

        // The search has measured every smaller combination but the one without the first branch.
        List<DocumentPath>[] rest = [.. found.Branches.Skip(1)];
        ulong[] restHolders = HoldersOf(rest, rest.Select(alike => alike[0].Holders).Aggregate(Bits.Intersection));
        ClassScore score = statistic.Best(found.Holders);
        if (score.Class == @class && IsWanted(score)
            && found.ChiSquare >= Needed(statistic.ChiSquare(@class, restHolders)))
        {
            IEnumerable<DocumentPath[]> choices = [[]];
            foreach (List<DocumentPath> alike in found.Branches)
            {
                choices = choices.SelectMany(_ => alike, (before, path) => before.Append(path).ToArray());
            }

            Keep(found.Holders, score, [.. choices.Take(MaxCombinations)]);
        }
    }

    // A structure of more branches is not the smallest for its documents, so it joins no group that has one of fewer.
    private void Keep(ulong[] holders, ClassScore score, List<DocumentPath[]> structures)
    {
        if (!_fewestBranches.TryGetValue(holders, out int fewest) || fewest == structures[0].Length)
        {
            _fewestBranches[holders] = structures[0].Length;
            best.Add(holders, score, structures.Select(paths => index.StructureOf(paths.Select(index.WithValue))));
        }
    }

    // Branches can only miss each other within a document if two of them lie in repeated entries.
    private ulong[] HoldersOf(List<DocumentPath>[] branches, ulong[] holdingEach) =>
        branches.Count(alike => alike[0].IsInRepeatedEntry) < 2
            ? [.. holdingEach]
            : index.HoldersOf(branches.Select(alike => alike[0]));

    private bool CanGrow(Combination combination) => combination.Bound >= Math.Max(best.Bar, Needed(combination.Best));

    private Combination Measure(int @class, List<DocumentPath>[] branches, ulong[] holders, double ofFewer)
    {
        int inClass = statistic.CountIn(@class, holders);
        double chiSquare = statistic.ChiSquare(@class, inClass, Bits.Count(holders));
        return new(branches, holders, chiSquare, ofFewer, statistic.Bound(@class, inClass));
    }

    /// <summary>Some branches, with their chi-square, the highest that fewer of them have, and their bound.</summary>
    private sealed record Combination(
        List<DocumentPath>[] Branches, ulong[] Holders, double ChiSquare, double OfFewer, double Bound)
    {
        public DocumentPath Last => Branches[^1][0];

        public double Best => Math.Max(ChiSquare, OfFewer);
    }
}
