using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>
/// Corrects p-values for the search by Tarone's method (Biometrics, 1990), which Terada and others brought to pattern
/// mining (PNAS, 2013). A rare structure cannot have a low p-value however the classes fall, so it is no test at that
/// level. Each p-value is multiplied by the number of classes, and by the number of distinct sets of holders that are
/// large enough to reach it. Those are counted in a search of their own, which must not be pruned by the classes.
/// </summary>
internal sealed class TaroneCorrection(int documents, int watchedSupport, double enough) : IDocumentSink
{
    /// <summary>One search serves all the rows whose thresholds are at least this share of the highest.</summary>
    private const double RoundWidth = 0.85;

    private readonly HashSet<ulong> _seen = [];
    private readonly int[] _setsBySupport = new int[documents + 1];
    private int _watched;

    public long ScoreBar => 0;

    public bool WantsHolders => true;

    /// <summary>Whether so many sets have the watched support that the corrected p-value is 1 already.</summary>
    private bool HasEnough => Volatile.Read(ref _watched) >= enough;

    /// <summary>Lists the logarithms of the corrected p-values. It may leave out a row whose value is 1.</summary>
    public static IEnumerable<(HolderGroup Group, double LogP)> Apply(
        List<HolderGroup> groups, DataGraph graph, MiningRequest request, ClassStatistic statistic, RunContext context)
    {
        double logClasses = Math.Log(statistic.Sizes.Length);
        var rows = groups.Select(group => (Group: group, LogP: statistic.LogPValue(group.Score)))
            .Select(row => (row.Group, row.LogP, Least: statistic.LeastTestableSupport(row.LogP)))
            .OrderBy(row => row.LogP).ToList();
        while (rows is [var first, ..])
        {
            var round = rows.FindAll(row => row.Least >= RoundWidth * first.Least);
            var counter = new TaroneCorrection(statistic.Total, first.Least, Math.Exp(-first.LogP - logClasses));
            GastonMiner.Mine(graph, request with { MinimumSupport = round[^1].Least }, counter, context);
            if (counter.HasEnough)
            {
                // The later rows have higher p-values and more tests, so they have 1 too.
                yield break;
            }

            foreach ((HolderGroup group, double logP, int least) in round)
            {
                yield return (group, logP + logClasses + Math.Log(counter._setsBySupport.Skip(least).Sum()));
            }

            rows.RemoveRange(0, round.Count);
        }
    }

    public bool MayWant(ulong[] holders) => !HasEnough;

    public void Add(StructureGraph structure, Tally tally) => throw new NotSupportedException();

    public void Add(StructureGraph structure, Tally tally, ulong[] holders)
    {
        if (structure.EdgeCount > 0 && _seen.Add(SetComparer.Hash(holders)))
        {
            _setsBySupport[tally.Support]++;
            Interlocked.Add(ref _watched, tally.Support >= watchedSupport ? 1 : 0);
        }
    }
}
