using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Learning.Classes;

public class JointMatcherTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Occurrences_equal_brute_force(bool counts)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            bool isDirected = random.Next(2) == 0;
            DataGraph graph = RandomGraphs.Graph(random, isDirected, mostEdges: 6);
            StructureGraph[] structures =
            [
                .. BruteForceMiner.AllStructures(graph).Where(_ => random.Next(3) > 0),
                .. BruteForceMiner.AllStructures(RandomGraphs.Graph(random, isDirected, mostEdges: 4)),
            ];
            var found = new JointMatcher(structures, Alphabet.Of(graph), counts, ClassSamples.Quiet)
                .Select(graph, (_, own) => own.OrderBy(one => one.Structure).ToList());

            for (int document = 0; document < graph.DocumentCount; document++)
            {
                DataGraph alone = DocumentSubset.Of(graph, [document]);
                SupportMeasure measure = counts ? SupportMeasure.Instance : SupportMeasure.Document;
                var expected = structures.Select((structure, index) => new Occurrence(
                    index, structure.In(Alphabet.Of(graph)) is { } own
                        ? (int)BruteForce.Count(alone, own, measure).Support
                        : 0));
                Assert.Equal(expected.Where(one => one.Instances > 0), found[document]);
            }
        }
    }

    [Fact]
    public void A_hub_is_matched_without_listing_its_embeddings()
    {
        static string Star(int leaves, string more = "") =>
            $"a({string.Join(", ", Enumerable.Repeat("b", leaves))}{more})";

        DataGraph graph = PatternGraph.Of(Star(40), Star(3, ", c"));
        StructureGraph[] structures = [.. new[] { Star(2), Star(12), Star(12, ", c") }.Select(PatternParser.Parse)];
        var found = new JointMatcher(structures, Alphabet.Of(graph), counts: true, ClassSamples.Quiet)
            .Select(graph, (_, own) => own.OrderBy(one => one.Structure).ToList());

        Assert.Equal([new(0, 40 * 39 / 2), new(1, JointMatcher.MaxInstances)], found[0]);
        Assert.Equal([new Occurrence(0, 3)], found[1]);
    }

    [Fact]
    public void The_miners_documents_give_the_same_matrix_as_matching()
    {
        var random = new Random(1);
        DataGraph graph = ClassSamples.Join(30, () => RandomGraphs.Graph(random, isDirected: false, mostEdges: 5));
        var run = new RecordedRun();

        Assert.Equal(Matrix(withDocument: false), Matrix(withDocument: true));
        Assert.Equal(
            [false, true], run.Verbose.Select(message => message.StartsWith("Matched 0 ", StringComparison.Ordinal)));

        string[] Matrix(bool withDocument)
        {
            List<Structure> found = [];
            var options =
                new MiningOptions { MinimumSupport = SupportThreshold.Parse("3"), WithDocument = withDocument };
            StructureFinder.Find(graph, options, found.Add);
            StructureRow[] rows = StructureMatrix.Of(found, graph, new string[graph.DocumentCount], run.Context);
            Assert.Equal(
                found.Select(one => one.Support), found.Select((_, at) => rows.LongCount(row => row.Holds(at))));
            return Array.ConvertAll(rows, row => row.ToText());
        }
    }
}
