using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Mining.Planning;

public class MostFrequentTests
{
    private static readonly MiningOptions Three = new() { Top = 3, RankBy = StructureRanking.Support };

    [Fact]
    public void The_most_frequent_are_those_of_brute_force_on_any_number_of_threads()
    {
        var random = new Random(1);
        for (int round = 0; round < 600; round++)
        {
            DataGraph graph = round % 2 == 0
                ? RandomGraphs.Graph(random, mostEdges: 6)
                : RandomGraphs.Forest(random, 7, references: Math.Max(0, random.Next(-2, 3)));
            MiningRequest request = RandomGraphs.Request(random);
            bool hasThreshold = request.Keep == KeepRule.Maximal || random.Next(4) == 0;
            request = hasThreshold ? request : request with { MinimumSupport = 1 };
            MiningOptions options = Three with
            {
                Top = random.Next(1, random.Next(2, 30)),
                MinimumSupport = hasThreshold ? SupportThreshold.FromCount(request.MinimumSupport) : null,
                MaximumSupport = SupportThreshold.FromCount(random.Next(2, 20)),
                SupportMeasure = request.Measure,
                Keep = request.Keep,
                MaximumRepeat = request.MaximumRepeat,
                MinimumEdges = Math.Min(random.Next(4), request.MaximumEdges),
                MaximumEdges = request.MaximumEdges,
                Shape = request.Shape,
                Algorithm = (MiningAlgorithm)(hasThreshold ? random.Next(4) : 2 * (random.Next(4) / 3)),
            };
            long mostSupport = options.MaximumSupport!.AsMaximum(graph, request.Measure);
            var expected = Ranked(BruteForceMiner.Mine(graph, request)
                .Select(found => new Structure(found.Structure, request.Measure, found.Tally, graph))
                .Where(found => found.EdgeCount >= options.MinimumEdges && found.Support <= mostSupport))
                .Take(options.Top!.Value).ToList();

            List<Structure> actual = Find(graph, options, threads: 1);

            Assert.Equal(Lines(expected), Lines(Ranked(actual)));
            Assert.Equal(expected.Select(RankOf), actual.Select(RankOf));
            Assert.Equal(Lines(actual), Lines(Find(graph, options, threads: 3)));
        }

        static (long, int) RankOf(Structure structure) => (-structure.Support, structure.EdgeCount);

        static IEnumerable<Structure> Ranked(IEnumerable<Structure> structures) =>
            structures.OrderBy(RankOf).ThenBy(one => one.Pattern, StringComparer.Ordinal);
    }

    [Theory]
    [InlineData(MiningAlgorithm.Auto, SupportMeasure.Document, 1)]
    [InlineData(MiningAlgorithm.Auto, SupportMeasure.Document, 0)]
    [InlineData(MiningAlgorithm.Auto, SupportMeasure.MinimumImage, 0)]
    [InlineData(MiningAlgorithm.Gaston, SupportMeasure.Document, 1)]
    public void Billions_of_structures_with_one_support_are_not_listed(
        MiningAlgorithm algorithm, SupportMeasure measure, int repeats)
    {
        string star = $"a({string.Join(", ", Enumerable.Range(10, 40).Select(i => $"b{i}"))})";
        MiningOptions options = Three with
        {
            Keep = KeepRule.All, Algorithm = algorithm, SupportMeasure = measure, MaximumRepeat = repeats,
        };

        Assert.Equal(["a(b10) 2 2", "a(b11) 2 2", "a(b12) 2 2"], Lines(Find(PatternGraph.Of(star, star), options)));
    }

    [Fact]
    public void A_contrast_is_applied_before_the_ranking()
    {
        DataGraph graph = PatternGraph.Of("a(b, c)", "a(b, c)", "a(b, d)", "a(b)");
        MiningOptions options = Three with { Against = PatternGraph.Of("a(b)") };

        Assert.Equal(["a(b, c) 2 2", "a(b, d) 1 1"], Lines(Find(graph, options)));
    }

    [Fact]
    public void A_summary_serves_only_if_it_determines_the_answer()
    {
        DataGraph graph = PatternGraph.Of("a(b, c)", "a(b, b)");
        GraphSummary alone = GraphSummary.FromGraph(graph).StandingAlone(RunContext.Default);
        MiningOptions repeats = Three with { MaximumRepeat = 2 };

        Assert.Equal(["a(b) 2 2", "a(b, c) 1 1"], Lines(Find(alone, Three)));
        Assert.Equal("NoExactAnswer", Assert.Throws<GraphMiningException>(() => Find(alone, repeats)).ErrorId);
        Assert.Equal(Route.Direct, RouteOf(Three, DataLocation.Machines));
        Assert.Equal(Route.LoadGraph, RouteOf(repeats, DataLocation.SplittableFiles));
        Assert.Contains(
            "-MinimumSupport",
            Assert.Throws<GraphMiningException>(() => RouteOf(repeats, DataLocation.Machines)).Message,
            StringComparison.Ordinal);

        Route RouteOf(MiningOptions options, DataLocation where) =>
            Planner.Plan(alone, where, options, RequestRules.Resolve(options, alone), RunContext.Default).Route;
    }

    [Fact]
    public void A_request_with_no_exact_answer_is_refused() => Assert.All(
        [
            Three with { Top = null },
            Three with { Keep = KeepRule.Maximal },
            Three with { SupportMeasure = SupportMeasure.Instance },
            Three with { Estimate = true },
            Three with { Algorithm = MiningAlgorithm.PathJoin },
        ],
        options => Assert.Throws<GraphMiningException>(() => RequestRules.Check(options)));

    private static string[] Lines(IEnumerable<Structure> structures) =>
        [.. structures.Select(one => $"{one.Pattern} {one.Support} {one.Documents}")];

    private static List<Structure> Find(IMinedData data, MiningOptions options, int threads = 2)
    {
        var found = new List<Structure>();
        var context = new RunContext { Threads = threads };
        Assert.Equal(SearchOutcome.Complete, StructureFinder.Find(data, options, found.Add, context));
        return found;
    }
}
