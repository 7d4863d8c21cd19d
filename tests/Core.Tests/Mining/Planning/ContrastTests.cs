using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Planning;

public class ContrastTests
{
    [Fact]
    public void Results_that_are_held_at_the_time_limit_are_still_contrasted_and_emitted()
    {
        // The miner holds its results back to sort them. The first that it passes on outlasts the time limit.
        var limit = TimeSpan.FromSeconds(0.5);
        MiningOptions options = new() { MinimumSupport = SupportThreshold.FromCount(1), Against = Nested(10) };
        var (whole, cut) = (new List<Structure>(), new List<Structure>());
        StructureFinder.Find(Nested(30), options, whole.Add);

        StructureFinder.Find(Nested(30), options with { TimeLimit = limit }, found =>
        {
            Thread.Sleep(cut.Count == 0 ? limit * 1.2 : TimeSpan.Zero);
            cut.Add(found);
        });

        Assert.Equal(Enumerable.Range(10, 20), whole.Select(one => one.EdgeCount));
        Assert.Equal(whole.Select(one => one.Pattern), cut.Select(one => one.Pattern));
    }

    private static DataGraph Nested(int depth) =>
        PatternGraph.Of($"{string.Concat(Enumerable.Repeat("a(", depth - 1))}a{new string(')', depth - 1)}");
}
