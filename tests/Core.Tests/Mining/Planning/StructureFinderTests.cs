using System.Globalization;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Planning;

public class StructureFinderTests
{
    [Theory]
    [InlineData("7%", 100, 7)]
    [InlineData("80%", 14, 12)]
    [InlineData("0.8", 5, 4)]
    [InlineData("1", 5, 1)]
    [InlineData("1.0", 5, 5)]
    [InlineData("2.5", 5, 3)]
    public void A_threshold_is_rounded_up_exactly(string text, int documents, long count) =>
        Assert.Equal(count, SupportThreshold.Parse(text).AsMinimum(Documents(documents), SupportMeasure.Document));

    [Fact]
    public void A_share_that_was_worked_out_as_a_fraction_is_that_many()
    {
        for (int documents = 1; documents <= 30; documents++)
        {
            DataGraph graph = Documents(documents);
            for (int count = 1; count <= documents; count++)
            {
                var share = SupportThreshold.FromShare((double)count / documents);
                Assert.Equal(count, share.AsMinimum(graph, SupportMeasure.Document));
                Assert.Equal(count, share.AsMaximum(graph, SupportMeasure.Document));
            }
        }
    }

    [Fact]
    public void A_run_has_at_least_one_thread() => Assert.Equal(1, new RunContext { Threads = 0 }.Threads);

    [Fact]
    public void Every_algorithm_gives_what_brute_force_gives_under_every_filter()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            DataGraph graph = round % 2 == 0
                ? RandomGraphs.Graph(random, isDirected: true, 6)
                : RandomGraphs.Forest(random, 6, round % 3);
            DataGraph? against = random.Next(3) == 0 ? RandomGraphs.Forest(random) : null;
            MiningRequest request = RandomGraphs.Request(random);
            (int fewestEdges, int mostSupport) = (Math.Min(random.Next(3), request.MaximumEdges), random.Next(2, 9));
            int? top = random.Next(2) == 0 ? random.Next(1, 5) : null;
            var expected = BruteForceMiner.Mine(graph, request)
                .Select(found => new Structure(found.Structure, request.Measure, found.Tally, graph))
                .Where(found => found.EdgeCount >= fewestEdges && found.Support <= mostSupport)
                .Where(found => against is null || found.Graph.In(Alphabet.Of(against)) is not { } own
                    || BruteForce.Count(against, own, request.Measure).Support <= 1)
                .OrderByDescending(found => found.Score).ThenBy(found => found.Pattern, StringComparer.Ordinal)
                .Take(top ?? int.MaxValue);

            foreach (MiningAlgorithm algorithm in Enum.GetValues<MiningAlgorithm>())
            {
                string[] actual = Lines(Find(graph, new()
                {
                    MinimumSupport = SupportThreshold.FromCount(request.MinimumSupport),
                    MaximumSupport = SupportThreshold.FromCount(mostSupport),
                    SupportMeasure = request.Measure,
                    Keep = request.Keep,
                    MaximumRepeat = request.MaximumRepeat,
                    MinimumEdges = fewestEdges,
                    MaximumEdges = request.MaximumEdges,
                    Shape = request.Shape,
                    Algorithm = algorithm,
                    Top = top,
                    Against = against,
                    MaximumAgainstSupport = against is null ? null : SupportThreshold.FromCount(1),
                }));
                Assert.Equal(Comparable(Lines(expected)), Comparable(actual));
            }

            // Only the best so many have an order that all miners share.
            string[] Comparable(string[] lines) => top is null ? [.. lines.Order()] : lines;
        }
    }

    [Fact]
    public void File_order_sibling_order_prefixes_threads_and_culture_change_nothing()
    {
        var random = new Random(2);
        for (int round = 0; round < 25; round++)
        {
            DataGraph model = RandomGraphs.Forest(random, mostVertices: 25);
            foreach (SupportThreshold? minimum in new[] { null, SupportThreshold.FromCount(2) })
            {
                var options = new MiningOptions { MinimumSupport = minimum };
                Assert.Equal(
                    Mine(model, options, "p", threads: 1, "en-US"), Mine(model, options, "other", threads: 3, "tr-TR"));
            }
        }

        string[] Mine(DataGraph model, MiningOptions options, string prefix, int threads, string culture)
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            using var folder = new TempFolder();
            foreach (int root in model.Arrays.DocumentStart[..^1])
            {
                folder.Write($"{random.Next()}.xml", Element(root));
            }

            var context = new RunContext { Threads = threads };
            return Lines(Find(GraphReader.Read([DataInput.FromPath(folder.Path)], context: context), options, context));

            string Element(int vertex)
            {
                string label = model.VertexLabels[model.Arrays.VertexLabel[vertex]];
                string name = $"{prefix}:{label switch { "a" => "I", "b" => "i", "@k" => "ı", _ => label }}";
                int[] starts = model.Arrays.EdgeStart;
                int[] children = model.Arrays.EdgeTarget[starts[vertex]..starts[vertex + 1]];
                random.Shuffle(children);
                return $"<{name} xmlns:{prefix}='urn:x'>{string.Concat(children.Select(Element))}</{name}>";
            }
        }
    }

    [Theory]
    [InlineData(MiningAlgorithm.Gaston)]
    [InlineData(MiningAlgorithm.PathJoin)]
    public void A_miner_that_prunes_by_support_refuses_one_that_can_grow(MiningAlgorithm algorithm)
    {
        var options = new MiningOptions
        {
            MinimumSupport = SupportThreshold.Parse("1"),
            SupportMeasure = SupportMeasure.Instance,
            Algorithm = algorithm,
        };

        Assert.StartsWith(
            $"{algorithm} needs a support that never grows",
            Assert.Throws<GraphMiningException>(() => Find(Documents(2), options)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void An_overview_is_exact_distinct_and_within_the_limits_on_any_graph()
    {
        var random = new Random(3);
        for (int round = 0; round < 400; round++)
        {
            DataGraph graph = round % 2 == 0
                ? RandomGraphs.Graph(random)
                : RandomGraphs.Forest(random, references: round % 3);
            MiningRequest limits = RandomGraphs.Request(random);
            List<Structure> found = Find(graph, new()
            {
                SupportMeasure = limits.Measure,
                MaximumRepeat = limits.MaximumRepeat,
                MaximumEdges = limits.MaximumEdges,
                Shape = limits.Shape,
            });
            Assert.InRange(found.Count, 0, 10);
            Assert.Distinct(found.Select(one => one.Pattern));
            Assert.All(found, one =>
            {
                Assert.True(limits.Allows(one.Graph), one.Pattern);
                Tally expected = BruteForce.Count(graph, one.Graph.In(Alphabet.Of(graph))!, limits.Measure);
                Assert.Equal(expected, new(one.Support, one.Documents));
            });
        }
    }

    [Fact]
    public void An_overview_of_the_example_files_leads_with_their_main_record()
    {
        DataGraph graph = GraphReader.Read(Path.Combine(Checkout.Root, "examples", "servers"));
        Assert.StartsWith("server(", Find(graph, new())[0].Pattern, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("gpo-reports", "GPO")]
    [InlineData("sysmon", "Sysmon")]
    [InlineData("unattend", "unattend")]
    [InlineData("test-results", "testcase")]
    [InlineData("webhooks", "sender")]
    [InlineData("xmark", "open_auction")]
    [InlineData("dblp", "incollection")]
    [InlineData("tasks-mislabelled", "Task")]
    public void An_overview_of_real_files_leads_with_their_main_record(string set, string label)
    {
        var input = DataInput.FromPath(SharedData.PathOf("documents", set));
        DataGraph graph = GraphReader.Read([input], context: new RecordedRun().Context);
        Assert.Contains(label, Find(graph, new())[0].Vertices.Select(vertex => vertex.Label));
    }

    private static DataGraph Documents(int count) => PatternGraph.Of(Enumerable.Repeat("a", count));

    private static string[] Lines(IEnumerable<Structure> structures) =>
        [.. structures.Select(one => $"{one.Pattern} {one.Support} {one.Documents}")];

    private static List<Structure> Find(DataGraph graph, MiningOptions options, RunContext? context = null)
    {
        var found = new List<Structure>();
        Assert.Equal(SearchOutcome.Complete, StructureFinder.Find(graph, options, found.Add, context));
        return found;
    }
}
