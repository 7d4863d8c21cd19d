using GraphMining.Graphs;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// The path join miner finds frequent structures as Apriori finds item sets, with whole paths as the items (Vanetik,
/// Gudes and Shimony, "Computing Frequent Graph Patterns from Semistructured Data", ICDM 2002).
/// <para>
/// A path may revisit a vertex but not an edge. A cover of a structure is a set of paths that uses each edge once, and
/// the path number is the size of the smallest cover. Level k holds the frequent structures of path number k. A
/// <see cref="Composition"/> describes a structure as a core, made of all its paths but one, and that last path.
/// </para>
/// <list type="number">
/// <item><see cref="PathGrowth"/> finds the frequent paths, one edge at a time.</item>
/// <item><see cref="PathPairing"/> combines two paths in every way that can be frequent.</item>
/// <item><see cref="CoverJoin"/> builds each further level by joining two compositions that have the same core.</item>
/// </list>
/// Each phase fills a <see cref="CandidateSet{TWay}"/>, which <see cref="FrequentSets"/> prunes and counts.
/// <para>
/// For example, take two documents <c>a(b, c, d)</c> and a minimum support of 2. Phase 1 finds the paths <c>a(b)</c>,
/// <c>a(c)</c> and <c>a(d)</c>. Phase 2 pairs them into <c>a(b, c)</c>, <c>a(b, d)</c> and <c>a(c, d)</c>. Phase 3
/// joins <c>a(b, c)</c> and <c>a(b, d)</c> on their core <c>a(b)</c>, which gives <c>a(b, c, d)</c>.
/// </para>
/// </summary>
internal static class PathJoinMiner
{
    public static PathJoinWork Mine(DataGraph graph, MiningRequest request, IStructureSink sink, RunContext context)
    {
        var sets = new FrequentSets(graph, request, sink, context);
        sets.ReportVertices();
        List<FrequentGraph> paths = new PathGrowth(sets).FindPaths(graph);
        Level pairs = new PathPairing(sets).FindPairs(paths);
        var join = new CoverJoin(sets, pairs);
        for (Level level = pairs; !level.IsEmpty;)
        {
            level = join.Next(level);
        }

        context.Verbose(sets.Work.ToString());
        return sets.Work;
    }
}
