using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Learning;

/// <summary>
/// Finds the structures of any graph that tell classes apart best. Gaston lists closed structures, since every set of
/// holders has one, and skips each branch whose bound is below the worst result that is kept. A depth-first search
/// would get lost among rare structures before that bar had risen. So it runs in rounds with a falling threshold, and
/// ends when no rarer structure can reach the bar.
/// </summary>
internal sealed class GraphDistinction(DataGraph graph, ClassStatistic statistic, int maximumEdges, BestSets best)
    : IDistinctionSearch, IDocumentSink
{
    /// <summary>Shrinking a structure takes many matches, so only this many are shrunk for each row.</summary>
    private const int MaxMembers = 20;
    private const double BeyondDoubt = 1e-6;

    /// <summary>The structures that at least this many documents hold have all been searched.</summary>
    private int _searchedSupport = statistic.Total + 1;

    public string Searched => _searchedSupport > statistic.Total
        ? "The search had not finished its first round"
        : $"The search had finished the structures that at least {Wording.Count(_searchedSupport, "document")} hold, "
            + $"and a rarer one can reach a chi-square of {Math.Ceiling(statistic.BestPossible(_searchedSupport - 1))}";

    public long ScoreBar => 0;

    public bool WantsHolders => true;

    private MiningRequest Request => new(MinimumSupport: 1, SupportMeasure.Document)
    {
        Keep = KeepRule.Closed,
        MaximumEdges = maximumEdges,
        MaximumRepeat = graph.Arrays.Origin == DataOrigin.Documents ? 1 : 0,
    };

    public void Search(RunContext context)
    {
        for (int needed = 1; needed < _searchedSupport; needed = statistic.LeastSupport(best.Bar))
        {
            // Near the needed support, the bound prunes more than the threshold does, so one last round is enough.
            int next = Math.Min(statistic.Sizes.Max(), _searchedSupport * 2 / 3);
            int threshold = needed > next / 2 ? needed : next;
            context.Progress(DistinctionFinder.Activity, $"Support {Wording.Number(threshold)} and above");
            GastonMiner.Mine(graph, Request with { MinimumSupport = threshold }, this, Silent(context));
            _searchedSupport = threshold;
        }

        context.Verbose($"No structure with a support below {Wording.Number(_searchedSupport)} can be among the best.");
    }

    /// <summary>Replaces the closed structures by parts of them that the same documents hold, and no more.</summary>
    public void Simplify(List<HolderGroup> groups, RunContext context) => Workers.For(groups.Count, context, (at, _) =>
    {
        var counter = new SupportCounter(graph, SupportMeasure.Document, context);
        HolderGroup group = groups[at];
        group.Members = [.. group.Members.Take(MaxMembers).Select(one => Shrink(one, group.Score.Support, counter))];
        group.SortMembers();
    });

    /// <summary>
    /// Two corrections each get half the risk, and a row has the lower of their values. The first costs nothing, but
    /// overrates the number of tests by far. Tarone's takes a search, so it is run only where the first leaves doubt.
    /// </summary>
    public void SetPValues(List<HolderGroup> groups, RunContext context)
    {
        int mostArcs = Enumerable.Range(0, graph.VertexCount).Select(vertex => graph.Adjacency.Of(vertex).Length)
            .DefaultIfEmpty().Max();
        foreach (HolderGroup group in groups)
        {
            // An edge touches fewer than d = 2 * mostArcs others, so it lies in at most (e * d)^(n - 1) connected sets
            // of n edges. Structures of n edges get 1 / (n * (n + 1)) of the risk, and those shares add up to 1.
            double edges = group.Members[0].EdgeCount;
            double logTests = Math.Log(graph.EdgeCount) + ((edges - 1) * (1 + Math.Log(2 * mostArcs)))
                + Math.Log(edges * (edges + 1) * statistic.Sizes.Length);
            Lower(group, statistic.LogPValue(group.Score) + logTests);
        }

        List<HolderGroup> doubtful = groups.FindAll(group => group.PValue > BeyondDoubt);
        foreach ((HolderGroup group, double logP) in
            TaroneCorrection.Apply(doubtful, graph, Request, statistic, Silent(context)))
        {
            Lower(group, logP);
        }

        static void Lower(HolderGroup group, double logP) => group.PValue = Math.Min(group.PValue, 2 * Math.Exp(logP));
    }

    public bool MayWant(ulong[] holders) => statistic.CanReach(holders, best.Bar);

    public void Add(StructureGraph structure, Tally tally) => throw new NotSupportedException();

    public void Add(StructureGraph structure, Tally tally, ulong[] holders)
    {
        if (structure.EdgeCount > 0 && tally.Support < _searchedSupport
            && statistic.Best(holders) is var score && score.ChiSquare >= best.Bar)
        {
            best.Add(holders, score, [structure]);
        }
    }

    private static RunContext Silent(RunContext context) => context with { OnVerbose = null, OnProgress = null };

    // Starting from the canonical form makes the result independent of how the miner numbered the vertices.
    private static StructureGraph Shrink(StructureGraph structure, int support, SupportCounter counter)
    {
        structure = CanonicalForm.Of(structure, counter.Matcher.Cancellation);
        for (int edge = structure.EdgeCount - 1; edge >= 0 && structure.EdgeCount > 1; edge--)
        {
            if (EdgeRemoval.Without(structure, edge) is { } smaller
                && counter.Support(counter.Matcher.Match(smaller)!, support + 1, support + 1) <= support)
            {
                (structure, edge) = (smaller, smaller.EdgeCount);
            }
        }

        return structure;
    }
}
