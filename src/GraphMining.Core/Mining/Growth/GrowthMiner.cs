using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Growth;

/// <summary>
/// Mines under <c>MinimumImage</c> or <c>Document</c> support with no lists of embeddings, which on one large graph,
/// or on documents with like siblings, outgrow any memory. A structure carries only the candidates of its vertices,
/// as in GraMi (Elseidy and others, 2014), and goes from closed to closed structure, as LCM (Uno and others, 2004)
/// does for item sets.
/// <list type="number">
/// <item>Edges of rare types are dropped, and with them the cycles that they closed.</item>
/// <item>From each label, rarest first, structures grow one edge at a time, depth first.</item>
/// <item>An extension that has been searched, or is too rare, is banned below its later siblings.</item>
/// <item>For closed or maximal structures, every extension that is certain is made at once, and a branch in which a
/// banned one is certain is dropped: see <see cref="Closure"/>. Parts that cannot meet in the data are finished
/// one by one, and a poor choice in one is dropped before the next begins: see <see cref="ExtensionOrder"/>.</item>
/// <item>Where the data has cycles, depth leads to long chains, each as hard as a longest path. So the search goes in
/// rounds that double the <see cref="GrowthNode.CycleEdges"/> allowed, and the short structures come first.</item>
/// </list>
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

    // At the size limit everything frequent is closed, so nothing can be skipped. A generous limit must not cost that,
    // so a short search without it looks whether any structure reaches it.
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
