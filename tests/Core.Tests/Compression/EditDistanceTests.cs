using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Tests.Compression;

public class EditDistanceTests
{
    [Theory]
    [InlineData("a(b, c)", "a(c, b)", 0)]
    [InlineData("a(b, c)", "a(b, d)", 1)]
    [InlineData("a(b)", "a(b, c)", 2)]
    [InlineData("a(-[x]-> b)", "a(<-[x]- b)", 1)]
    [InlineData("a(-[x]-> b)", "a(-[x]- b)", 0)]
    [InlineData("a#1(-[x]- b(-[x]- c(-[x]- #1)))", "a(-[x]- c(-[x]- b))", 1)]
    [InlineData("a", "b(c)", 3)]
    public void Each_edit_costs_one(string from, string to, double cost) =>
        Assert.Equal(cost, StructureComparison.Of(Structure.Parse(from), Structure.Parse(to)).Cost);

    [Fact]
    public void Costs_equal_brute_force_and_a_spent_budget_still_gives_a_true_edit()
    {
        int cutShort = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            bool isDirected = random.Next(3) > 0;
            (Structure from, Structure to) = (RandomStructure(random, isDirected), RandomStructure(random, isDirected));
            EditCosts costs = seed % 3 == 0 ? EditCosts.Unit : RandomCosts(random);
            double least = Mappings(from.VertexCount, to.VertexCount).Min(mapping => CostOf(from, to, mapping, costs));
            foreach (long budget in new[] { StructureComparison.DefaultBudget, random.Next(20) })
            {
                var found = StructureComparison.Of(from, to, costs, budget);
                int[] mapping = [.. found.Mapping.Take(from.VertexCount).Select(match => match.Difference?.Id ?? -1)];
                Assert.Equal(CostOf(from, to, mapping, costs), found.Cost, 1e-9);
                Assert.Equal(to.Vertices, found.Mapping.Select(match => match.Difference)
                    .OfType<StructureVertex>().OrderBy(v => v.Id));
                Assert.True(
                    found.IsExact ? Math.Abs(found.Cost - least) < 1e-9 : budget < 20, $"Seed {seed}: {from} and {to}");
                cutShort += found.IsExact ? 0 : 1;
            }
        }

        Assert.InRange(cutShort, 20, 500);
    }

    [Fact]
    public void Large_trees_that_differ_in_one_leaf_are_one_edit_apart()
    {
        string Branch(int i, string odd) => $"s(k{i % 7}, v({(i == 31 ? odd : $"w{i % 5}")}))";
        string Tree(string odd) => $"r({string.Join(", ", Enumerable.Range(0, 60).Select(i => Branch(i, odd)))})";

        var found = StructureComparison.Of(Structure.Parse(Tree("x")), Structure.Parse(Tree("y")));

        Assert.Equal(1, found.Cost);
    }

    [Fact]
    public void A_negative_cost_is_refused() => Assert.Equal(
        "InvalidCost",
        Assert.Throws<GraphMiningException>(
            () => StructureComparison.Of(
                Structure.Parse("a"), Structure.Parse("b"), new() { DeleteEdge = -1 })).ErrorId);

    private static Structure RandomStructure(Random random, bool isDirected)
    {
        int size = random.Next(1, 6);
        var edges = Enumerable.Range(1, size - 1).Select(vertex => (vertex, random.Next(vertex)))
            .Concat(Enumerable.Range(0, random.Next(5)).Select(_ => (random.Next(size), random.Next(size))))
            .Select(ends => (ends.Item1, ends.Item2, $"e{random.Next(3)}"));
        string[] labels = [.. Enumerable.Range(0, size).Select(_ => $"v{random.Next(2)}")];
        return Structure.Parse(StructureGraph.FromText(labels, [.. edges], isDirected).ToString());
    }

    private static EditCosts RandomCosts(Random random) => new()
    {
        InsertVertex = random.Next(8) / 2.0,
        DeleteVertex = random.Next(8) / 2.0,
        RelabelVertex = random.Next(12) / 2.0,
        InsertEdge = random.Next(8) / 2.0,
        DeleteEdge = random.Next(8) / 2.0,
        RelabelEdge = random.Next(12) / 2.0,
        ReverseEdge = random.Next(12) / 2.0,
    };

    // Every way to give each of some items a partner of its own, or -1.
    private static IEnumerable<int[]> Mappings(int items, int partners) => items == 0
        ? [[]]
        : from rest in Mappings(items - 1, partners)
          from partner in Enumerable.Range(-1, partners + 1)
          where partner < 0 || !rest.Contains(partner)
          select (int[])[.. rest, partner];

    private static double CostOf(Structure from, Structure to, int[] mapping, EditCosts costs)
    {
        double cost = (to.VertexCount - mapping.Count(partner => partner >= 0)) * costs.InsertVertex;
        cost += from.Vertices.Sum(vertex => mapping[vertex.Id] < 0 ? costs.DeleteVertex
            : vertex.Label == to.Vertices[mapping[vertex.Id]].Label ? 0
            : costs.RelabelVertex);
        StructureEdge[] moved =
            [.. from.Edges.Select(edge => new StructureEdge(mapping[edge.Source], mapping[edge.Target], edge.Label))];
        return cost + moved.Concat(to.Edges).Select(Ends).Distinct().Sum(ends => CostOf(
            [.. moved.Where(edge => Ends(edge) == ends)], [.. to.Edges.Where(edge => Ends(edge) == ends)],
            from.IsDirected, costs));

        static (int, int) Ends(StructureEdge edge) =>
            (Math.Min(edge.Source, edge.Target), Math.Max(edge.Source, edge.Target));
    }

    private static double CostOf(StructureEdge[] from, StructureEdge[] to, bool isDirected, EditCosts costs) =>
        Mappings(from.Length, to.Length).Min(mapping =>
            ((to.Length - mapping.Count(partner => partner >= 0)) * costs.InsertEdge)
            + from.Zip(mapping, (edge, partner) => partner < 0
                ? costs.DeleteEdge
                : (edge.Label == to[partner].Label ? 0 : costs.RelabelEdge)
                    + (isDirected && edge.Source != to[partner].Source ? costs.ReverseEdge : 0)).Sum());
}
