using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Tests.Support;

public sealed class SupportCounterTests
{
    private const int Rounds = 120;

    [Fact]
    public void Every_measure_agrees_with_brute_force()
    {
        foreach ((DataGraph graph, StructureGraph structure, Random random) in Cases())
        {
            foreach (SupportMeasure measure in Enum.GetValues<SupportMeasure>())
            {
                Tally expected = BruteForce.Count(graph, structure, measure);
                long minimum = random.Next(2) == 0 ? 0 : expected.Support + random.Next(2);
                Tally? actual = new SupportCounter(graph, measure, RunContext.Default).Count(structure, minimum);
                if (actual != (expected.Support < minimum ? null : expected))
                {
                    Assert.Fail(
                        $"{structure} {measure} from {minimum}: {actual}, not {expected}\n"
                        + RandomGraphs.Describe(graph));
                }
            }
        }
    }

    [Fact]
    public void Every_measure_agrees_with_brute_force_where_instances_overlap_heavily()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            (bool isDirected, int labels, int size) = (seed % 3 == 0, random.Next(1, 3), random.Next(2, 8));
            StructureGraph dense = Connected(random, 11, random.Next(9), labels, isDirected);
            DataGraph graph = PatternGraph.Of($"{dense}");
            if (Connected(random, size, random.Next(3), labels, isDirected).In(Alphabet.Of(graph)) is { } structure)
            {
                Assert.All(Enum.GetValues<SupportMeasure>(), measure => Assert.Equal(
                    BruteForce.Count(graph, structure, measure),
                    new SupportCounter(graph, measure, RunContext.Default).Count(structure)));
            }
        }
    }

    [Fact]
    public void Each_instance_is_listed_once()
    {
        foreach ((DataGraph graph, StructureGraph structure, _) in Cases())
        {
            List<BruteForce.Embedding> all = BruteForce.Embeddings(graph, structure);
            List<BruteForce.Embedding> listed = [.. new Matcher(graph, default).Instances(structure)
                .Select(found => new BruteForce.Embedding([.. found.Vertices], [.. found.Edges]))];
            Assert.Equal(
                all.Select(one => one.Instance).Distinct().Order(), listed.Select(one => one.Instance).Order());
            Assert.All(listed, found => Assert.Contains(
                all, one => one.Vertices.SequenceEqual(found.Vertices) && one.Edges.SequenceEqual(found.Edges)));
        }
    }

    [Fact]
    public void The_keep_test_agrees_with_brute_force()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = SomeGraph(random);
            MiningRequest request = RandomGraphs.Request(random, Enum.GetValues<SupportMeasure>());
            request = request with { Keep = seed % 2 == 0 ? KeepRule.Closed : KeepRule.Maximal };
            var (test, sink) = (new KeepTest(graph, request, RunContext.Default), new ListSink());
            sink.Found.AddRange(BruteForceMiner.Mine(graph, request with { Keep = KeepRule.All })
                .Where(found => test.Keeps(found.Structure, found.Tally.Support)));
            BruteForceMiner.AssertSame(graph, request, sink);
        }
    }

    [Theory]
    [InlineData("a(b, b, b)", SupportMeasure.Instance, 166_661_666_700_000)]
    [InlineData("a(b, b, b)", SupportMeasure.EdgeDisjoint, 33_333)]
    [InlineData("a(b, b, b)", SupportMeasure.VertexDisjoint, 1)]
    [InlineData("a(b, b, b)", SupportMeasure.MinimumImage, 1)]
    [InlineData("a(b, b, c)", SupportMeasure.Instance, 4_999_950_000 * 40)]
    [InlineData("a(b, b, c)", SupportMeasure.EdgeDisjoint, 40)]
    public void A_star_is_counted_without_listing(string pattern, SupportMeasure measure, long support) =>
        Assert.Equal(new Tally(support, 1), Count(Star.Value, pattern, measure));

    [Theory]
    [InlineData(40, 1)]
    [InlineData(41, 0)]
    public void Like_siblings_are_never_tried_in_every_order(int siblings, long support)
    {
        foreach (SupportMeasure measure in Enum.GetValues<SupportMeasure>())
        {
            Assert.Equal(new Tally(support, support), Count(Star.Value, $"a({Repeat("c(d)", siblings)})", measure));
        }
    }

    [Fact]
    public void A_count_past_the_largest_number_is_not_exact() => Assert.Equal(
        new Tally(long.MaxValue, 1, IsExact: false),
        Count(Star.Value, $"a({Repeat("b", 9)})", SupportMeasure.Instance));

    [Fact]
    public void Depth_needs_no_stack()
    {
        string pattern = string.Concat(Enumerable.Range(0, 12_000).Select(depth => $"e{depth}(")) + "leaf"
            + new string(')', 12_000);
        DataGraph graph = PatternGraph.Of(pattern, pattern);
        Assert.All(
            Enum.GetValues<SupportMeasure>(), measure => Assert.Equal(new Tally(2, 2), Count(graph, pattern, measure)));
    }

    [Fact]
    public void A_clique_is_found_once_for_each_set_of_vertices()
    {
        DataGraph graph = Clique(14);
        StructureGraph clique = new(Alphabet.Of(graph), new int[10], BruteForce.EdgesOf(Clique(10)));
        Assert.Equal(1001, new Matcher(graph, default).Instances(clique).Count());
    }

    [Fact]
    public void A_spent_budget_is_never_silent()
    {
        DataGraph graph = Clique(32);
        StructureGraph triangle = new(Alphabet.Of(graph), new int[3], BruteForce.EdgesOf(Clique(3)));
        var run = new RecordedRun();
        var counter = new SupportCounter(graph, SupportMeasure.EdgeDisjoint, run.Context);
        Tally found = counter.Count(triangle)!.Value;
        Assert.False(found.IsExact);
        Assert.InRange(found.Support, 100, 160);
        Assert.Null(counter.Count(triangle, found.Support + 1));
        Assert.Contains("work budget", Assert.Single(run.Warnings));
    }

    [Fact]
    public void The_solver_agrees_with_brute_force()
    {
        var random = new Random(1);
        for (int round = 0; round < 1500; round++)
        {
            (int width, int[] members) = (random.Next(2, 5), [.. Enumerable.Range(0, random.Next(5, 19))]);
            int[][] sets = [.. Enumerable.Range(0, random.Next(30))
                .Select(_ => members.OrderBy(_ => random.Next()).Take(width).ToArray())];
            int most = BruteForce.MostDisjoint(sets);
            Assert.Equal(
                new Packing(most, most), DisjointSolver.Solve([.. sets.SelectMany(set => set)], width, default));
        }
    }

    // The solver's greedy choice settles most small cases, so the matching is tested on its own to reach odd cycles.
    [Fact]
    public void Maximum_matching_agrees_with_brute_force()
    {
        var random = new Random(2);
        for (int round = 0; round < 1500; round++)
        {
            int[] members = [.. Enumerable.Range(0, 10)];
            int[][] pairs = [.. Enumerable.Range(0, random.Next(10, 16))
                .Select(_ => members.OrderBy(_ => random.Next()).Take(2).ToArray())];
            int[][] pairsWith = Array.ConvertAll(
                members, member => Enumerable.Range(0, pairs.Length).Where(i => pairs[i].Contains(member)).ToArray());
            Assert.Equal(BruteForce.MostDisjoint(pairs), MaximumMatching.Size(new(pairs, pairsWith), default));
        }
    }

    private static Lazy<DataGraph> Star { get; } =
        new(() => PatternGraph.Of($"a({Repeat("b", 100_000)}, {Repeat("c(d)", 40)})"));

    private static string Repeat(string entry, int times) => string.Join(", ", Enumerable.Repeat(entry, times));

    private static Tally? Count(DataGraph graph, string pattern, SupportMeasure measure) =>
        new SupportCounter(graph, measure, RunContext.Default).Count(PatternGraph.In(graph, pattern));

    private static DataGraph Clique(int size)
    {
        var builder = new GraphBuilder();
        builder.BeginDocument(new GraphDocument("clique"));
        for (int vertex = 0; vertex < size; vertex++)
        {
            builder.AddVertex("v");
            Enumerable.Range(0, vertex).ToList().ForEach(other => builder.AddEdge(other, vertex, "e"));
        }

        return builder.Build(isDirected: false, DataOrigin.GraphFile);
    }

    private static StructureGraph Connected(Random random, int size, int cycles, int labels, bool isDirected) =>
        StructureGraph.FromText(
            [.. Enumerable.Range(0, size).Select(_ => $"v{random.Next(labels)}")],
            [
                .. Enumerable.Range(1, size - 1).Select(vertex => (random.Next(vertex), vertex, "e")),
                .. Enumerable.Range(0, cycles).Select(_ => (random.Next(size), random.Next(size), "e")),
            ],
            isDirected);

    private static DataGraph SomeGraph(Random random) =>
        random.Next(3) == 0 ? RandomGraphs.Forest(random, references: random.Next(3)) : RandomGraphs.Graph(random);

    // Structures that occur, and the same with one edge more, which mostly do not.
    private static IEnumerable<(DataGraph Graph, StructureGraph Structure, Random Random)> Cases()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = SomeGraph(random);
            foreach (StructureGraph structure in BruteForceMiner.AllStructures(graph)
                .OrderBy(_ => random.Next()).Take(6))
            {
                yield return (graph, structure, random);
                if (graph.EdgeCount > 0)
                {
                    (int vertex, int other) = (random.Next(structure.VertexCount), random.Next(structure.VertexCount));
                    StructureGraph larger = random.Next(2) == 0
                        ? structure.WithVertex(vertex, 0, structure.Labels[other])
                        : structure.WithEdge(vertex, 0, other);
                    yield return (graph, larger.InOwnAlphabet().In(Alphabet.Of(graph))!, random);
                }
            }
        }
    }
}
