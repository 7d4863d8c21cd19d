using GraphMining.Graphs;
using GraphMining.Mining.PathJoin;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.PathJoin;

/// <summary>The paper's definitions and theorems, one by one.</summary>
public class CompositionTests
{
    private const int Unshared = Composition.Unshared;

    private static readonly DataGraph Labels = PatternGraph.Of("a(b, c, x, y)");

    [Fact]
    public void The_path_number_is_the_size_of_the_smallest_cover()
    {
        var random = new Random(1);
        for (int round = 0; round < 40; round++)
        {
            Assert.All(
                BruteForceMiner.AllStructures(RandomGraphs.Graph(random, mostEdges: 5)),
                structure =>
                    Assert.Equal(FewestPaths(structure, [.. structure.Links], at: null), PathCover.Size(structure)));
        }
    }

    // The paper's figure 4 makes this point. The graph is our own.
    [Fact]
    public void A_pattern_that_appears_three_times_but_once_independently_has_support_one()
    {
        DataGraph star = PatternGraph.Of("a(b, b, b)");
        Assert.Equal(3, BruteForce.Count(star, PatternGraph.In(star, "a(b, b)"), SupportMeasure.Instance).Support);
        Assert.Equal(
            [("a", 1), ("b", 3), ("a(b)", 3), ("a(b, b)", 1), ("a(b, b, b)", 1L)],
            PathJoinMinerTests.Mine(star, new(1, SupportMeasure.EdgeDisjoint)).Found
                .Select(found => (found.Structure.ToString(), found.Tally.Support)));
    }

    [Fact]
    public void On_transactions_edge_disjoint_support_is_that_of_item_sets()
    {
        // The end of section 3 claims this of any transactions. Each is a star here, with an item at each leaf.
        string[][] baskets = [["a", "b", "c"], ["a", "b"], ["a", "c", "d"], ["b", "c"], ["a", "b", "c", "d"]];
        DataGraph graph = PatternGraph.Of(baskets.Select(items => $"t({string.Join(", ", items)})"));

        var itemSets = PathJoinMinerTests.Mine(graph, new(1, SupportMeasure.EdgeDisjoint)).Found
            .FindAll(found => found.Structure.EdgeCount > 0);

        Assert.Equal(15, itemSets.Count);
        Assert.All(itemSets, found => Assert.Equal(
            baskets.Count(items => found.Structure.Links
                .All(link => items.Contains(found.Structure.LabelText(link.Target)))),
            found.Tally.Support));
    }

    /// <summary>
    /// Our copy of table 2 shows only the rows v5 to v7 of its two operands: the third path ends at the second one's
    /// end, and it and the fourth have two rows of their own each. Where a first path of three vertices crosses the
    /// second, and where the fourth begins, is lost, so each reading is tried. The sum is lost too; it is worked out
    /// here by the paper's definition, as all four columns side by side.
    /// </summary>
    [Fact]
    public void Each_reading_of_table_2_gives_the_sum_of_its_columns()
    {
        string[] second = ["b1", "b2", "b3"], third = ["c1", "c2", "b3"];
        var readings =
            from crossing in second[..2]
            from place in Enumerable.Range(0, 3)
            let first = (string[])[.. new[] { "a1", "a2", "a3" }.Select((own, i) => i == place ? crossing : own)]
            from start in first.Union(second[..2])
            select (First: first, Fourth: new[] { start, "d2", "d3" });
        Assert.Equal(24, readings.Count());
        foreach ((string[] first, string[] fourth) in readings)
        {
            StructureGraph sum = Realization(first, second, third, fourth);
            FrequentGraph core = In(sum, Realization(first, second));
            Composition c1 = On(core, In(sum, Realization(third))), c2 = On(core, In(sum, Realization(fourth)));

            int[] rows = CoverJoin.SumAndSplice(c1, c1.Rows(), c2.Shared, [Unshared, Unshared, Unshared])!;
            StructureGraph joined = new Composition(new(c1.Realize()!, 0, default), c2.Path, rows).Realize()!;

            Assert.Equal((9, $"{sum}"), (joined.VertexCount, $"{joined}"));
        }

        static FrequentGraph In(StructureGraph whole, StructureGraph part) =>
            new(CanonicalForm.Of(part.In(whole.Alphabet)!), 0, default);

        static Composition On(FrequentGraph core, FrequentGraph path) =>
            new(core, path, Array.ConvertAll(path.Graph.Labels, row => Array.IndexOf(core.Graph.Labels, row)));
    }

    [Fact]
    public void A_bijective_sum_holds_the_core_and_both_paths() =>
        Assert.Equal(
            Text("a(x(y), b(c, x(y)))"), Join(second: [1, Unshared, Unshared], splice: [Unshared, Unshared, Unshared]));

    [Fact]
    public void A_splice_merges_the_vertices_that_a_pair_shares() =>
        Assert.Equal(
            Text("a(x(y#1), b(c, x(#1)))"), Join(second: [1, Unshared, Unshared], splice: [Unshared, Unshared, 2]));

    [Fact]
    public void A_splice_cannot_merge_a_vertex_of_the_core() =>
        Assert.Null(Join(second: [1, Unshared, Unshared], splice: [0, Unshared, Unshared]));

    [Fact]
    public void Paths_may_not_share_an_edge() =>
        Assert.Null(new Composition(Frequent("a(b(c))"), Frequent("b(c(x))"), [1, 2, Unshared]).Realize());

    /// <summary>Joins <c>a(x(y))</c> and <c>b(x(y))</c> on the core <c>a(b(c))</c>.</summary>
    private static string? Join(int[] second, int[] splice)
    {
        var first = new Composition(Frequent("a(b(c))"), Frequent("a(x(y))"), [0, Unshared, Unshared]);
        return CoverJoin.SumAndSplice(first, first.Rows(), second, splice) is { } rows
            ? new Composition(new(first.Realize()!, 0, default), Frequent("b(x(y))"), rows).Realize()!.ToString()
            : null;
    }

    /// <summary>The graph of a table, given each column's rows in the order of its path. Rows are labels.</summary>
    private static StructureGraph Realization(params string[][] paths)
    {
        List<string> rows = [.. paths.SelectMany(path => path).Distinct()];
        var edges = paths.SelectMany(
            path => path.Zip(path[1..], (from, to) => (rows.IndexOf(from), rows.IndexOf(to), "_")));
        return StructureGraph.FromText(rows, [.. edges], isDirected: false);
    }

    private static FrequentGraph Frequent(string pattern) => new(PatternGraph.In(Labels, pattern), 0, default);

    private static string Text(string pattern) => Structure.Parse(pattern).Pattern;

    /// <summary>
    /// Tries each edge next, in each direction that it allows; one that does not go on from here begins a path.
    /// </summary>
    private static int FewestPaths(StructureGraph graph, List<Link> left, int? at) => left.Count == 0 ? 0 : left
        .SelectMany(link =>
            new[] { (link, From: link.Source, To: link.Target), (link, From: link.Target, To: link.Source) }
            .Take(graph.IsDirected ? 1 : 2))
        .Min(step => (step.From == at ? 0 : 1) + FewestPaths(graph, left.FindAll(link => link != step.link), step.To));
}
