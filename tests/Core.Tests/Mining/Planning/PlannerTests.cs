using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Mining.Planning;

public class PlannerTests
{
    private static readonly DataGraph Forest = PatternGraph.Of("a(b, c)", "a(b)");
    private static readonly DataGraph Molecules = GraphFile(graphs: 2);

    private static readonly MiningOptions Overview = new() { MaximumRepeat = 1 };
    private static readonly MiningOptions Twice = Overview with { MinimumSupport = SupportThreshold.FromCount(2) };
    private static readonly MiningOptions Documents = Twice with { SupportMeasure = SupportMeasure.Document };
    private static readonly MiningOptions Images = Twice with { SupportMeasure = SupportMeasure.MinimumImage };
    private static readonly MiningOptions Instances = Twice with { SupportMeasure = SupportMeasure.Instance };

    [Fact]
    public void A_plan_names_its_miner_and_its_reason()
    {
        Assert.Equal(
            new(Miner.Forest, "Running the forest miner, since the data is a forest of 4 shapes"), Plan(Forest, Twice));
        Assert.Equal(
            new(Miner.Gaston, "Running Gaston, the fastest where embeddings are few"), Plan(Molecules, Documents));
        Assert.Equal(new(Miner.Seus, "Running SEuS, which defines mining by instances"), Plan(Forest, Instances));
        Assert.Equal(new(Miner.Overview, "Choosing an overview, since there is no threshold"), Plan(Forest, Overview));
        Assert.Equal(Miner.LSeus, Plan(Forest, Overview with { Top = 3 }).Miner);
        Assert.Equal(Miner.Growth, Plan(Molecules, Images).Miner);
        Assert.Equal(Miner.BestFirst, Plan(GraphFile(graphs: 1), Images).Miner);
        Assert.Equal(Miner.Growth, Plan(GraphFile(graphs: 1), Images with { Keep = KeepRule.Closed }).Miner);
    }

    [Theory]
    [InlineData(MiningAlgorithm.Seus)]
    [InlineData(MiningAlgorithm.Gaston)]
    [InlineData(MiningAlgorithm.PathJoin)]
    public void A_named_algorithm_runs_even_on_a_forest(MiningAlgorithm algorithm) =>
        Assert.Equal($"{algorithm}", $"{Plan(Forest, Twice with { Algorithm = algorithm }).Miner}");

    [Fact]
    public void The_growth_miner_is_sorted_unless_holding_results_would_not_pay()
    {
        Assert.True(Plan(Molecules, Images).SortsIfShort);
        Assert.False(Plan(Molecules, Images with { Top = 3 }).SortsIfShort);
        Assert.False(Plan(Molecules, Images with { Against = Molecules }).SortsIfShort);
        Assert.False(Plan(GraphFile(graphs: 1), Images).SortsIfShort);
    }

    [Fact]
    public void Estimates_come_from_the_forest_miner_where_the_shapes_determine_them()
    {
        MiningOptions estimate = Twice with { Estimate = true };
        var found = new List<Structure>();

        StructureFinder.Find(Forest, estimate with { Keep = KeepRule.Closed }, found.Add);

        Assert.Equal([("a(b)", 2L, false)], found.Select(one => (one.Pattern, one.Support, one.IsExact)));
        Assert.True(Plan(Forest, estimate) is { Miner: Miner.Forest, MarksAsEstimates: true });
        Assert.Equal(Miner.SeusEstimates, Plan(GraphSummary.FromGraph(Forest, level: 1), estimate).Miner);
        Assert.Equal(Miner.SeusEstimates, Plan(Alone(Molecules), Twice).Miner);
    }

    [Fact]
    public void A_summary_alone_is_refused_by_a_miner_that_needs_the_graph()
    {
        MiningOptions gaston = Twice with { Algorithm = MiningAlgorithm.Gaston };
        Assert.Equal("GraphMissing", Assert.Throws<GraphMiningException>(() => Plan(Alone(Forest), gaston)).ErrorId);
    }

    [Fact]
    public void Data_that_is_elsewhere_is_only_used_when_the_summary_is_not_enough()
    {
        // Each row has the routes for machines, for files that can be split, and for files that cannot.
        Assert.Equal("Direct Direct Direct", Routes(Forest, Twice));
        Assert.Equal("Direct Direct Direct", Routes(Forest, Overview));
        Assert.Equal("Direct Direct Direct", Routes(Forest, Overview with { Top = 3 }));
        Assert.Equal("Direct Direct Direct", Routes(Molecules, Twice with { Estimate = true }));
        Assert.Equal("Shards Shards LoadGraph", Routes(Molecules, Twice));
        Assert.Equal("Shards Shards LoadGraph", Routes(Forest, Twice with { MaximumRepeat = 2 }));
        Assert.Equal("Shards Shards LoadGraph", Routes(Forest, Twice with { Algorithm = MiningAlgorithm.Seus }));
        Assert.Equal("Shards LoadGraph LoadGraph", Routes(Molecules, Instances));
        Assert.Equal("Direct LoadGraph LoadGraph", Routes(Molecules, Overview));

        static string Routes(DataGraph graph, MiningOptions options) => string.Join(
            " ", Enum.GetValues<DataLocation>().Skip(1).Select(where => Plan(Alone(graph), options, where).Route));
    }

    [Fact]
    public void Shards_get_the_miner_that_one_machine_would_run()
    {
        foreach (MiningOptions options in new[] { Documents, Images })
        {
            Assert.Equal(
                Plan(Molecules, options) with { Route = Route.Shards },
                Plan(Alone(Molecules), options, DataLocation.Machines));
        }
    }

    private static DataGraph GraphFile(int graphs)
    {
        using var folder = new TempFolder();
        string text = string.Concat(Enumerable.Range(0, graphs).Select(i => $"t # {i}\nv 0 a\nv 1 b\ne 0 1 x\n"));
        return GraphReader.Read(folder.Write("graphs.gspan", text));
    }

    private static GraphSummary Alone(DataGraph graph) =>
        GraphSummary.FromGraph(graph).StandingAlone(RunContext.Default);

    private static MiningPlan Plan(
        IMinedData data, MiningOptions options, DataLocation where = DataLocation.InMemory) =>
        Planner.Plan(data, where, options, RequestRules.Resolve(options, data), RunContext.Default);
}
