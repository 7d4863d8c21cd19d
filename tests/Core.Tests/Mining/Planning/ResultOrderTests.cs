using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Growth;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Planning;

public class ResultOrderTests
{
    private static readonly MiningOptions Images = new()
    {
        MinimumSupport = SupportThreshold.FromCount(1),
        SupportMeasure = SupportMeasure.MinimumImage,
        Keep = KeepRule.All,
        MaximumRepeat = 0,
    };

    [Fact]
    public void A_short_search_comes_by_support_then_size_then_pattern()
    {
        var found = new List<string>();
        StructureFinder.Find(PatternGraph.Of("a(b, c)", "a(d)", "a(d)"), Images, one => found.Add(one.Pattern));
        Assert.Equal(["a(d)", "a(b, c)", "a(b)", "a(c)"], found);
    }

    [Fact]
    public void Results_that_need_a_count_in_other_data_are_not_held_for_sorting()
    {
        DataGraph graph = PatternGraph.Of("a(b, c)", "a(d)", "a(d)");
        var (asFound, emitted) = (new WatchingSink(), new List<Structure>());
        GrowthMiner.Mine(graph, RequestRules.Resolve(Images, graph), asFound, RunContext.Default);

        StructureFinder.Find(graph, Images with { Against = PatternGraph.Of("z(y)") }, emitted.Add);

        Assert.Equal(
            asFound.Found.Select(one => one.Structure).Where(one => one.EdgeCount > 0).Select(CanonicalForm.Of),
            emitted.Select(one => CanonicalForm.Of(one.Graph)));
        Assert.NotEqual(["a(d)", "a(b, c)", "a(b)", "a(c)"], emitted.Select(one => one.Pattern));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(250_000, false)]
    public void The_same_search_counts_as_long_in_larger_data(int otherVertices, bool isSorted)
    {
        string hub = $"a({string.Join(", ", Enumerable.Range(0, 10).Select(i => $"b{i}"))})";
        var edges = new List<int>();

        StructureFinder.Find(
            PatternGraph.Of([hub, .. Enumerable.Repeat("z", otherVertices)]), Images, one => edges.Add(one.EdgeCount));

        Assert.Equal((1023, isSorted), (edges.Count, edges.SequenceEqual(edges.OrderDescending())));
    }

    [Fact]
    public void A_search_that_would_never_end_still_emits()
    {
        DataGraph hubs = PatternGraph.Of($"a({string.Join(", ", Enumerable.Range(0, 40).Select(i => $"b{i}"))})", "a");
        int found = 0;

        SearchOutcome outcome = StructureFinder.Find(hubs, Images with { MaximumResult = 5 }, _ => found++);

        Assert.Equal((SearchOutcome.ResultLimit, 5), (outcome, found));
    }
}
