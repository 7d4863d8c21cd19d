using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Growth;

/// <summary>
/// Mines under <c>MinimumImage</c> or <c>Document</c> support without embedding lists, which outgrow any memory on one
/// large graph or on documents with repeated siblings. It counts like GraMi (Elseidy and others, "GraMi: Frequent
/// Subgraph and Pattern Mining in a Single Large Graph", VLDB 2014). It goes from one closed structure to the next like
/// LCM for item sets (Uno and others, "LCM ver. 2", FIMI 2004).
/// <para>
/// Terms. The <i>candidates</i> of a structure's vertex are the data vertices that it may map to, and they are all that
/// a structure stores. An <i>extension</i> is one more edge. A <i>spare arc</i> is an arc of a candidate that the
/// structure does not use up. An extension is <i>perfect</i> if every closed structure that grows from here has it.
/// </para>
/// <list type="number">
/// <item>Edges of rare types are removed, which also breaks the cycles that they were on.</item>
/// <item>Structures grow from each label, rarest first, depth first and one edge at a time.</item>
/// <item>An extension that has been searched, or is too rare, is excluded from the branches that follow it.</item>
/// <item>For closed or maximal structures, perfect extensions are added at once, and a branch is dropped if one of them
/// is excluded. See <see cref="Closure"/> and <see cref="ExtensionOrder"/>.</item>
/// <item>In data with cycles, a depth-first search runs into long chains, which are as hard to match as a longest path.
/// So it goes in rounds that double the <see cref="GrowthNode.CycleEdges"/> allowed, and short ones come first.</item>
/// </list>
/// <para>
/// Example. The documents are <c>a(b, c)</c>, <c>a(b, c)</c> and <c>a(b)</c>, and we want the closed structures in at
/// least two. The rarest label is <c>c</c>. Its parent <c>a</c> and then <c>b</c> are perfect, which gives <c>a(b,
/// c)</c> in two documents. From <c>a</c>, the child <c>b</c> is perfect and <c>c</c> is excluded, which gives
/// <c>a(b)</c> in three. From <c>b</c>, the parent <c>a</c> is perfect but excluded, so the search ends.
/// </para>
/// </summary>
internal static class GrowthMiner
{
    private const int FirstMaxCycleEdges = 2;
    private const int LongSearch = 2_000;
    private const int ProbedStructures = 5_000;

    public static bool Serves(MiningRequest request) =>
        request.Measure is SupportMeasure.Document or SupportMeasure.MinimumImage;

    public static void Mine(
        DataGraph graph, MiningRequest request, IStructureSink sink, RunContext context,
        Action<StructureGraph>? onExamined = null)
    {
        if (!Serves(request))
        {
            throw new ArgumentException(
                $"{request.Measure} support needs a miner that lists instances.", nameof(request));
        }

        request = request with { MinimumSupport = Math.Max(1, request.MinimumSupport) };
        graph = FrequentEdges.Of(
            request.Measure == SupportMeasure.Document ? graph.WithinDocuments : graph, request, context);
        var search = new GrowthSearch(graph, DropUnreachedLimit(graph, request, context), () => sink.ScoreBar, context);
        bool mayWarn = graph.Arrays.Origin == DataOrigin.Documents && request.MaximumEdges == int.MaxValue;
        foreach (GrowthNode node in Visit(graph, search, context))
        {
            onExamined?.Invoke(node.Candidates.Structure);
            if (mayWarn && search.WasCutShort && search.Visited >= LongSearch)
            {
                mayWarn = false;
                context.Warn(
                    "At this support, references chain into very many structures, and the search may not end. "
                    + "The short ones come first. Raise -MinimumSupport, set -MaximumEdges or -TimeLimit, "
                    + "or read with -NoReference.");
            }

            if (node.Candidates.Structure.EdgeCount >= request.MinimumEdges && search.Keeps(node))
            {
                sink.Add(node.Candidates.Structure, search.TallyOf(node));
            }
        }
    }

    // Runs the rounds. Each round repeats the root labels that were cut short, and returns only the structures that the
    // round before did not allow.
    private static IEnumerable<GrowthNode> Visit(DataGraph graph, GrowthSearch search, RunContext context)
    {
        (int Count, int Label) Rarity(int label) => (graph.Adjacency.VerticesWith(label).Length, label);

        List<int> roots = [.. Enumerable.Range(0, graph.VertexLabels.Count).OrderBy(Rarity)];
        for (int done = -1, max = FirstMaxCycleEdges; roots.Count > 0; (done, max) = (max, max * 2))
        {
            List<int> unfinished = [];
            foreach (int root in roots)
            {
                bool IsRarer(int label) => Rarity(label).CompareTo(Rarity(root)) < 0;

                foreach (GrowthNode node in search.Visit(root, IsRarer, max))
                {
                    context.Progress(MiningRequest.Activity, $"{Wording.Number(search.Visited)} examined");
                    if (node.CycleEdges > done)
                    {
                        yield return node;
                    }
                }

                unfinished.AddRange(search.WasCutShort ? [root] : []);
            }

            roots = unfinished;
        }
    }

    // A size limit turns off the pruning, because every frequent structure at the limit counts as closed. A generous
    // limit should not slow the search down, so a short trial without it checks whether any structure exceeds it.
    private static MiningRequest DropUnreachedLimit(DataGraph graph, MiningRequest request, RunContext context)
    {
        MiningRequest unlimited = request with { MaximumEdges = int.MaxValue };
        if (request.MaximumEdges >= graph.EdgeCount)
        {
            return unlimited;
        }

        var probe = new GrowthSearch(graph, unlimited, scoreBar: () => 0, context);
        bool isUnreached = Closure.Applies(unlimited) && Visit(graph, probe, context).All(
            node => node.Candidates.Structure.EdgeCount <= request.MaximumEdges && probe.Visited <= ProbedStructures);
        return isUnreached ? unlimited : request;
    }
}
