using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Tests.Drawing;

public class ReportTests
{
    [Theory]
    [InlineData(1000, 1000)]
    [InlineData(3000, 100)]
    public void The_first_documents_that_hold_and_lack_a_structure_are_named(int documents, int listed)
    {
        var has = new Dictionary<string, Func<int, bool>>
        {
            ["common"] = document => document % 3 > 0,
            ["rare"] = document => document % 450 == 449,
            ["nearlyAll"] = document => document != documents - 1,
        };
        DataGraph graph = Records(documents, document => has.Keys.Where(key => has[key](document)));
        var finder = new DocumentFinder(graph, RunContext.Default);

        List<Structure> structures = Find(graph, 2);
        Assert.True(structures.Count > 2);
        foreach (Structure structure in structures)
        {
            ILookup<bool, int> holds = Enumerable.Range(0, documents)
                .ToLookup(document => structure.Vertices.Skip(1).All(vertex => has[vertex.Label](document)));
            (DocumentList holding, DocumentList lacking) = finder.Split(structure);

            Assert.Equal((holds[true].Count(), holds[false].Count()), (holding.Count, lacking.Count));
            Assert.Equal(holds[true].Take(listed), holding.First);
            Assert.Equal(holds[false].Take(listed), lacking.First);
        }
    }

    [Fact]
    public void Shapes_find_the_documents_that_the_matcher_finds()
    {
        var random = new Random(4);
        for (int round = 0; round < 150; round++)
        {
            DataGraph graph = round % 3 > 0 ? RandomGraphs.Forest(random) : RandomGraphs.Graph(random, mostEdges: 4);
            var finder = new DocumentFinder(graph, RunContext.Default);
            var matcher = new Matcher(graph.WithinDocuments, CancellationToken.None);
            foreach (StructureGraph structure in BruteForceMiner.AllStructures(graph))
            {
                Assert.Equal(
                    DocumentSupport.Containing(matcher, structure, [.. Enumerable.Range(0, graph.DocumentCount)]),
                    finder.Split(new Structure(structure, SupportMeasure.Document, default, graph)).Holding.First);
            }
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(40)]
    [InlineData(500)]
    public void A_report_covers_the_lowest_threshold_whose_whole_answer_fits(int cap)
    {
        var random = new Random(3);
        DataGraph graph = Records(60, _ => ((string[])["a", "b", "c", "d", "e", "f"]).Where(_ => random.Next(3) > 0));
        MiningOptions search =
            new ReportOptions { MaximumResult = cap, SupportMeasure = SupportMeasure.Document }.ToSearch()
            with { TimeLimit = TimeSpan.FromDays(1) };

        Coverage coverage =
            new ThresholdSearch(graph, search, RunContext.Default).Run(RequestRules.Resolve(search, graph));

        int lowest = Enumerable.Range(2, 60).First(threshold => Find(graph, threshold).Count <= cap);
        Assert.Equal(lowest, coverage.Threshold);
        Assert.Equal(
            Find(graph, lowest).Select(found => found.Pattern), coverage.Structures.Select(found => found.Pattern));
        Assert.Equal(lowest == 2, coverage.LimitReason is null);
    }

    [Fact]
    public void No_search_goes_far_below_the_threshold_that_fits()
    {
        var random = new Random(3);
        DataGraph graph = Records(400, _ => "abcdefghijklmnopqrst".Where(_ => random.Next(2) > 0).Select(c => $"{c}"));
        MiningOptions search =
            new ReportOptions { MaximumResult = 50, SupportMeasure = SupportMeasure.Document }.ToSearch()
            with { TimeLimit = TimeSpan.FromDays(1) };
        List<string> said = [];

        Coverage coverage = new ThresholdSearch(graph, search, new RunContext { OnVerbose = said.Add })
            .Run(RequestRules.Resolve(search, graph));

        int[] tried = [.. said.Where(line => line.StartsWith("At threshold", StringComparison.Ordinal))
            .Select(line => int.Parse(line.Split(' ', ':')[2], System.Globalization.CultureInfo.InvariantCulture))];
        Assert.Equal(400, tried[0]);
        Assert.InRange(tried.Min(), coverage.Threshold / 2, coverage.Threshold - 1);
    }

    private static DataGraph Records(int count, Func<int, IEnumerable<string>> children) => GraphReader.Read(
    [
        DataInput.FromText(string.Concat(Enumerable.Range(0, count)
            .Select(document => $"<r>{string.Concat(children(document).Select(name => $"<{name}/>"))}</r>"))),
    ]);

    private static List<Structure> Find(DataGraph graph, int threshold)
    {
        List<Structure> found = [];
        var options = new MiningOptions
        {
            MinimumSupport = SupportThreshold.FromCount(threshold),
            SupportMeasure = SupportMeasure.Document,
        };
        StructureFinder.Find(graph, options, found.Add);
        return found;
    }
}
