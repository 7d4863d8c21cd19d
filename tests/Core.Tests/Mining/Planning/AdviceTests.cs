using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Tests.Mining.Planning;

public class AdviceTests
{
    private static readonly DataGraph Data = PatternGraph.Of("Task(Actions, Actions)", "Task(Actions)", "Task");

    [Theory]
    [InlineData(null, "raise -MinimumSupport, or set -MaximumEdges, or use -Keep Maximal.")]
    [InlineData(KeepRule.All, "raise -MinimumSupport, or set -MaximumEdges, or use -Keep Closed or Maximal.")]
    [InlineData(KeepRule.Maximal, "raise -MinimumSupport, or set -MaximumEdges.")]
    public void A_stopped_search_suggests_no_rule_that_may_be_in_force(KeepRule? keep, string advice)
    {
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(2), Keep = keep };
        Assert.EndsWith(advice, SearchAdvice.ErrorFor(SearchOutcome.TimeLimit, options)!.Message);
    }

    [Fact]
    public void A_stopped_search_with_no_threshold_is_not_told_to_raise_it()
    {
        var options = new MiningOptions { Top = 3, MaximumEdges = 9, TimeLimit = TimeSpan.FromSeconds(2) };
        Assert.Equal(
            "The search stopped at its time limit of 00:00:02, so structures may be missing. To narrow it, give a "
            + "-MinimumSupport, or lower -MaximumEdges, or lower -Top.",
            SearchAdvice.ErrorFor(SearchOutcome.TimeLimit, options)!.Message);
    }

    [Theory]
    [InlineData(SupportMeasure.Document)]
    [InlineData(SupportMeasure.MinimumImage)]
    [InlineData(SupportMeasure.EdgeDisjoint)]
    [InlineData(SupportMeasure.VertexDisjoint)]
    public void A_threshold_that_the_data_cannot_reach_is_one_warning(SupportMeasure measure)
    {
        foreach (IMinedData data in new IMinedData[] { Data, StandingAlone() })
        {
            Assert.Contains("support above 3, and -MinimumSupport asks for 4", Assert.Single(Warnings(data, 4)));
        }

        Assert.Empty(Warnings(Data, 3));

        IEnumerable<string> Warnings(IMinedData data, long minimum)
        {
            var run = new RecordedRun();
            MiningOptions options = new() { MinimumSupport = SupportThreshold.FromCount(minimum) };
            StructureFinder.Find(data, options with { SupportMeasure = measure }, _ => { }, run.Context);
            return run.Warnings;
        }
    }

    [Theory]
    [InlineData("task(Actions)", "no label 'task', but it has 'Task'")]
    [InlineData("Task(-[Child]-> Actions)", "no label 'Child', but it has 'child'")]
    [InlineData("Task(Absent)", "no label 'Absent'.")]
    public void A_missing_label_is_pointed_out(string pattern, string hint)
    {
        var (run, structure) = (new RecordedRun(), Structure.Parse(pattern));

        Assert.Equal(0, new StructureCounter(Data, run.Context).Count(structure)!.Support);
        Assert.Equal(0, new StructureCounter(StandingAlone(), run.Context).Count(structure)!.Support);
        Assert.Empty(InstanceFinder.Find(structure, Data, run.Context));

        Assert.Equal(3, run.Warnings.Count);
        Assert.All(run.Warnings, warning => Assert.Contains(hint, warning));
    }

    [Fact]
    public void Lists_in_results_show_their_items_as_text()
    {
        var structure = Structure.Parse("Task(Actions, Triggers)");
        Assert.Equal("Task; Actions; Triggers", $"{structure.Vertices}");
        Assert.Equal("0 child 1; 0 child 2", $"{structure.Edges}");
        Assert.Equal("Task(Actions); Task(Triggers)", $"{InstanceFinder.FindMissing(structure, Data).Last().Lacks}");
        Assert.Equal("Task", $"{InstanceFinder.Find(Structure.Parse("Task"), Data).First().Vertices}");
        Assert.Equal("Actions; Task", $"{StandingAlone().Vertices}");
        Assert.Equal("Task child Actions", $"{StandingAlone().Edges}");
    }

    private static GraphSummary StandingAlone() => GraphSummary.FromGraph(Data).StandingAlone(RunContext.Default);
}
