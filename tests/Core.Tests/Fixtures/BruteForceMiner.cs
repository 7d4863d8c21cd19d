using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Fixtures;

/// <summary>
/// The reference for all miners. It lists every connected set of edges of a small graph. The listing is cached for each
/// graph, so several requests on one graph cost little more than one.
/// <para>
/// <see cref="KeepRule"/> compares a structure with all larger ones. Where a larger structure can have more support
/// (under <c>Instance</c>, and from one vertex under <c>EdgeDisjoint</c>), only those with one more edge count.
/// </para>
/// </summary>
internal sealed class BruteForceMiner
{
    private static readonly ConditionalWeakTable<DataGraph, BruteForceMiner> _miners = [];

    private readonly DataGraph _graph;
    private readonly Link[] _edges;
    private readonly Dictionary<StructureGraph, HashSet<StructureGraph>> _oneEdgeLarger = [];
    private readonly Dictionary<UInt128, StructureGraph> _byEdgeSet = [];
    private readonly Dictionary<(StructureGraph, SupportMeasure), Tally> _tallies = [];

    private BruteForceMiner(DataGraph graph)
    {
        (_graph, _edges) = (graph, BruteForce.EdgesOf(graph));
        Assert.InRange(_edges.Length, 0, 128);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Grow(StructureGraph.Lone(Alphabet.Of(graph), graph.Arrays.VertexLabel[vertex]), [vertex], 0);
        }
    }

    /// <summary>Every structure that has an instance, lone vertices included.</summary>
    public static IReadOnlyCollection<StructureGraph> AllStructures(DataGraph graph) => Of(graph)._oneEdgeLarger.Keys;

    public static List<(StructureGraph Structure, Tally Tally)> Mine(DataGraph graph, MiningRequest request)
    {
        BruteForceMiner miner = Of(graph);
        return [.. AllStructures(graph).Where(structure => miner.Keeps(structure, request))
            .Select(structure => (structure, miner.Count(structure, request.Measure)))];
    }

    /// <summary>Asserts that the sink holds exactly the right structures, each once and with its tally.</summary>
    public static void AssertSame(DataGraph graph, MiningRequest request, ListSink sink)
    {
        List<string> missing = [.. Mine(graph, request).Select(Describe)];
        List<string> wrong = [.. sink.Found.Select(Describe).Where(found => !missing.Remove(found))];
        if (missing.Count + wrong.Count > 0)
        {
            Assert.Fail(string.Join(
                '\n',
                [
                    $"{request}", RandomGraphs.Describe(graph),
                    $"{missing.Count} missing:", .. missing.OrderBy(text => text.Length).Take(5),
                    $"{wrong.Count} wrong or repeated:", .. wrong.OrderBy(text => text.Length).Take(5),
                ]));
        }

        static string Describe((StructureGraph Structure, Tally Tally) found) => $"  {found.Structure}  {found.Tally}";
    }

    private static BruteForceMiner Of(DataGraph graph) => _miners.GetValue(graph, key => new(key));

    private bool Keeps(StructureGraph structure, MiningRequest request)
    {
        long Support(StructureGraph other) => Count(other, request.Measure).Support;

        return request.Allows(structure) && Support(structure) >= request.MinimumSupport && request.Keep switch
        {
            KeepRule.Closed => !Larger(structure, request).Any(larger => Support(larger) == Support(structure)),
            KeepRule.Maximal => !Larger(structure, request).Any(larger => Support(larger) >= request.MinimumSupport),
            _ => true,
        };
    }

    private IEnumerable<StructureGraph> Larger(StructureGraph structure, MiningRequest request)
    {
        bool canGrow = request.Measure == SupportMeasure.Instance
            || (request.Measure == SupportMeasure.EdgeDisjoint && structure.EdgeCount == 0);
        HashSet<StructureGraph> seen = [];
        for (Queue<StructureGraph> open = new([structure]); open.Count > 0;)
        {
            foreach (StructureGraph larger in _oneEdgeLarger[open.Dequeue()].Where(seen.Add).Where(request.Allows))
            {
                yield return larger;
                if (!canGrow)
                {
                    open.Enqueue(larger);
                }
            }
        }
    }

    private Tally Count(StructureGraph structure, SupportMeasure measure) =>
        _tallies.TryGetValue((structure, measure), out Tally tally)
            ? tally
            : _tallies[(structure, measure)] = BruteForce.Count(_graph, structure, measure);

    private void Grow(StructureGraph structure, int[] vertices, UInt128 edgeSet)
    {
        _oneEdgeLarger.TryAdd(structure, []);
        foreach ((int id, Link edge) in _edges.Index())
        {
            UInt128 largerSet = edgeSet | (UInt128.One << id);
            if (largerSet == edgeSet || !(vertices.Contains(edge.Source) || vertices.Contains(edge.Target)))
            {
                continue;
            }

            if (!_byEdgeSet.TryGetValue(largerSet, out StructureGraph? larger))
            {
                int[] largerVertices = [.. vertices.Union([edge.Source, edge.Target])];
                _byEdgeSet[largerSet] = larger = StructureOf(largerVertices, largerSet);
                Grow(larger, largerVertices, largerSet);
            }

            _oneEdgeLarger[structure].Add(larger);
        }
    }

    private StructureGraph StructureOf(int[] vertices, UInt128 edgeSet) => CanonicalForm.Of(new(
        Alphabet.Of(_graph),
        [.. vertices.Select(vertex => _graph.Arrays.VertexLabel[vertex])],
        [.. _edges.Where((_, id) => ((edgeSet >> id) & 1) == 1).Select(edge =>
            new Link(Array.IndexOf(vertices, edge.Source), Array.IndexOf(vertices, edge.Target), edge.Label))]));
}
