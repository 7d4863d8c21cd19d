using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Structures;
using GraphMining.Values;
using static GraphMining.Tests.Learning.Classes.ClassSamples;

namespace GraphMining.Tests.Learning.Classes;

public class DistinctionTests
{
    [Fact]
    public void The_best_on_graphs_equal_brute_force()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = Join(5, () => RandomGraphs.Graph(random, isDirected: seed % 2 == 0, mostEdges: 6));
            ClassedData data = Shuffled(graph, random.Next(2, 4), random);
            var finder = new DistinctionFinder(random.Next(1, 8)) { MaximumEdges = seed % 3 == 0 ? 2 : int.MaxValue };
            AssertBest(data, finder, BruteForceMiner.AllStructures(data.Graph)
                .Where(structure => structure.EdgeCount > 0 && structure.EdgeCount <= finder.MaximumEdges));
        }
    }

    [Fact]
    public void The_best_on_documents_equal_brute_force()
    {
        int branched = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            ClassedData data = RandomDocuments(random);
            var all = Enumerable.Range(0, data.ClassOf.Length)
                .SelectMany(document => BruteForceMiner.AllStructures(DocumentSubset.Of(data.Graph, [document])));
            var rows = AssertBest(data, new(random.Next(1, 12)), all.Distinct().Where(one => EarnsItsPlace(one, data)));
            branched += rows.Count(row => LeavesOf(row.Graph).Count > 1);
        }

        Assert.InRange(branched, 10, 1000);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Shuffled_classes_seldom_give_a_significant_structure(bool isDocuments)
    {
        var random = new Random(3);
        DataGraph graph = Join(20, () => isDocuments
            ? RandomGraphs.Forest(random)
            : RandomGraphs.Graph(random, isDirected: false, mostEdges: 5));
        const int Runs = 200;
        List<List<DistinctiveStructure>> results =
            [.. Enumerable.Range(0, Runs).Select(run => Find(Shuffled(graph, 2 + (run % 2), random)))];

        Assert.InRange(results.Count(rows => rows.Exists(row => row.PValue <= 0.05)), 0, Runs / 20);
        Assert.InRange(results.Count(rows => rows.Exists(row => row.ChiSquare > 3.84)), Runs / 4, Runs);
    }

    [Fact]
    public void A_p_value_on_graphs_is_Fishers_times_the_testable_sets()
    {
        DataInput[] inputs =
        [
            .. Texts("with", 8, _ => "t # 0\nv 0 C\nv 1 C\nv 2 N\ne 0 1 1\ne 1 2 1\n"),
            .. Texts("without", 8, _ => "t # 0\nv 0 C\nv 1 C\ne 0 1 1\n"),
        ];
        DistinctiveStructure row = Assert.Single(Find(Read(inputs)));

        // There are 12,870 ways to choose 8 of 16, two sets of holders, two classes and two corrections.
        Assert.Equal(("with", 1, 0, 16, 1), (row.Class, row.Share, row.AgainstShare, row.ChiSquare, row.EdgeCount));
        Assert.Equal(2.0 * 2 * 2 / 12_870, row.PValue, 1e-12);
    }

    [Fact]
    public void Stages_differ_in_their_settings_and_secrets_but_not_in_their_hosts()
    {
        var rows = Find(Read([.. Servers("prod", 12), .. Servers("test", 4)]));

        Assert.Equal(["prod", "test"], rows.Select(row => row.Class));
        Assert.Equal(
            [
                "  /configuration/add[@key='Db']/@value = Server=db;Password=***",
                "  /configuration/add[@key='DbPassword']/@value = ***",
                "  /configuration/add[@key='Stage']/@value = test",
            ],
            rows[1].ToText().Split('\n').Skip(1).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Secrets_of_a_graph_that_was_read_with_values_are_masked()
    {
        DataGraph graph =
            GraphReader.Read([.. Servers("prod", 6), .. Servers("test", 6)], new ReadOptions { IncludeValue = ["*"] });
        ClassedData data = Read([DataInput.FromGraph(graph)]);

        Assert.Contains("=hunter2prod", graph.VertexLabels.All);
        Assert.DoesNotContain(data.Graph.VertexLabels.All, label => label.Contains("hunter2"));
        Assert.Equal(2, Find(data)[0].Alike.Count);
    }

    [Fact]
    public void An_ignored_path_is_no_difference()
    {
        var options = new ValueOptions { IgnorePath = ["add[@key='Db*']"] };
        var rows = Find(Read([.. Servers("prod", 6), .. Servers("test", 6)], options));

        Assert.Equal("configuration(add[@key='Stage'](@value(=prod)))", rows[0].Pattern);
        Assert.Empty(rows[0].Alike);
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so()
    {
        var random = new Random(5);
        var dense = Texts("g", 40, _ => "t # 0\n" + string.Concat(
            Enumerable.Range(0, 20).Select(vertex => $"v {vertex} {random.Next(2)}\n")
                .Concat(Enumerable.Range(1, 19)
                    .Select(to => $"e {random.Next(to)} {to} 1\ne {random.Next(to)} {to} 1\n"))));
        var run = new RecordedRun();
        new DistinctionFinder { TimeLimit = TimeSpan.FromMilliseconds(20) }
            .Find(Shuffled(GraphReader.Read(dense), 2, random), _ => { }, run.Context);

        Assert.Contains("better structures may be missing", Assert.Single(run.Errors).Message);
    }

    private static List<DistinctiveStructure> Find(ClassedData data, DistinctionFinder? finder = null, int threads = 1)
    {
        List<DistinctiveStructure> rows = [];
        (finder ?? new()).Find(data, rows.Add, new RunContext { Threads = threads });
        return rows;
    }

    private static List<DistinctiveStructure> AssertBest(
        ClassedData data, DistinctionFinder finder, IEnumerable<StructureGraph> candidates)
    {
        var expected = candidates.Select(structure => BruteForce.Holders(data.Graph, structure))
            .DistinctBy(holders => string.Join(' ', holders)).Select(holders => BestOf(holders, data).ChiSquare)
            .Where(chiSquare => chiSquare > 0).OrderDescending().Take(finder.Top);
        var rows = Find(data, finder);

        Assert.Equal(expected, rows.Select(row => row.ChiSquare));
        Assert.Equal(rows.Select(row => row.ToText()), Find(data, finder, threads: 3).Select(row => row.ToText()));
        foreach (DistinctiveStructure row in rows.SelectMany(row => row.Alike.Append(row)))
        {
            int[] holders = BruteForce.Holders(data.Graph, row.Graph);
            (int @class, double chiSquare) = BestOf(holders, data);
            Assert.Equal((data.Classes[@class], chiSquare, holders.Length), (row.Class, row.ChiSquare, row.Documents));
        }

        return rows;
    }

    private static (int Class, double ChiSquare) BestOf(int[] holders, ClassedData data) =>
        data.Classes.Select((_, @class) => (@class, ChiSquare(holders, @class, data))).MaxBy(one => one.Item2);

    // This is the textbook sum over the four cells.
    private static double ChiSquare(int[] holders, int @class, ClassedData data)
    {
        double all = data.ClassOf.Length;
        var cells = data.ClassOf.Select((own, document) => (IsIn: own == @class, Holds: holders.Contains(document)))
            .ToList();
        double Excess(bool isIn, bool holds, out double expected) => cells.Count(cell => cell == (isIn, holds))
            - (expected = cells.Count(cell => cell.IsIn == isIn) * cells.Count(cell => cell.Holds == holds) / all);

        return Excess(true, true, out _) < 1e-9 ? 0 : Math.Round(
            Enumerable.Range(0, 4)
                .Sum(cell => Math.Pow(Excess(cell < 2, cell % 2 == 0, out double expected), 2) / expected),
            9);
    }

    /// <summary>Entries repeat, and the class mostly follows two or three parts that occur together.</summary>
    private static ClassedData RandomDocuments(Random random)
    {
        string[] parts = ["<e><x/></e>", "<e><y/></e>", "<e><x/><y/></e>", "<p/>", "<q/>", "<s><t/></s>", "<s/>"];
        string[] marks = [.. parts.OrderBy(_ => random.Next()).Take(random.Next(1, 4))];
        var inputs = Enumerable.Range(0, 48).SelectMany(number =>
        {
            string[] own = [.. parts.Where(part => random.Next(10) < (marks.Contains(part) ? 7 : 2))];
            string name = marks.All(own.Contains) || random.Next(20) == 0 ? "a" : number % 4 == 0 ? "b" : "c";
            return Texts(name, 1, _ => $"<r>{string.Concat(own)}</r>");
        });
        return Read([.. inputs], new ValueOptions { NoKey = true });
    }

    /// <summary>The rules that docs/classes.md gives for documents.</summary>
    private static bool EarnsItsPlace(StructureGraph tree, ClassedData data)
    {
        List<int> leaves = LeavesOf(tree);
        if (tree.LabelText(AncestorsOf(tree, 0).Last()) != "r" || tree.MostRepeats() > 1 || leaves.Count > 3)
        {
            return false;
        }

        int[] holders = BruteForce.Holders(data.Graph, tree);
        (int @class, double chiSquare) = BestOf(holders, data);
        double Of(IEnumerable<int> ends) => ChiSquare(BruteForce.Holders(data.Graph, PartOf(tree, ends)), @class, data);

        var fewer = Enumerable.Range(1, (1 << leaves.Count) - 2)
            .Select(set => Of(leaves.Where((_, at) => (set >> at) % 2 == 1)));
        return chiSquare >= 3.84 && holders.Count(document => data.ClassOf[document] == @class) >= 2
            && fewer.All(other => chiSquare >= Math.Max(1.25 * other, other + 3.84))
            && (leaves.Count > 1 || AncestorsOf(tree, leaves[0]).Skip(1).All(end => Of([end]) < chiSquare));
    }

    private static List<int> LeavesOf(StructureGraph tree) =>
        [.. Enumerable.Range(0, tree.VertexCount).Except(tree.Links.Select(link => link.Source))];

    private static IEnumerable<int> AncestorsOf(StructureGraph tree, int vertex) =>
        tree.Links.Where(link => link.Target == vertex).SelectMany(link => AncestorsOf(tree, link.Source))
            .Prepend(vertex);

    private static StructureGraph PartOf(StructureGraph tree, IEnumerable<int> ends)
    {
        List<int> kept = [.. ends.SelectMany(end => AncestorsOf(tree, end)).Distinct()];
        var links = tree.Links.Where(link => kept.Contains(link.Target))
            .Select(link => new Link(kept.IndexOf(link.Source), kept.IndexOf(link.Target), link.Label));
        return new(tree.Alphabet, [.. kept.Select(vertex => tree.Labels[vertex])], [.. links]);
    }
}
