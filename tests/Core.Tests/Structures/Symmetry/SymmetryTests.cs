using GraphMining.Structures;

namespace GraphMining.Tests.Structures.Symmetry;

public sealed class SymmetryTests
{
    [Fact]
    public void A_fingerprint_does_not_depend_on_the_numbering()
    {
        var random = new Random(2);
        for (int round = 0; round < 40; round++)
        {
            foreach (StructureGraph structure in BruteForceMiner.AllStructures(RandomGraphs.Graph(random, null, 5)))
            {
                int[] positions = [.. Enumerable.Range(0, structure.VertexCount)];
                random.Shuffle(positions);
                Assert.Equal(
                    ColorRefinement.Fingerprint(structure),
                    ColorRefinement.Fingerprint(structure.Renumbered(positions)));
            }
        }
    }

    [Fact]
    public void Different_small_structures_have_different_fingerprints()
    {
        var random = new Random(3);
        for (int round = 0; round < 40; round++)
        {
            StructureGraph[] structures = [.. BruteForceMiner.AllStructures(RandomGraphs.Graph(random, null, 5))];
            Assert.Distinct(structures.Select(ColorRefinement.Fingerprint));
        }
    }

    [Theory]
    [InlineData("a(b, b, c)", "0 1 1 3")]
    [InlineData("a(a(a))", "0 1 2")]
    [InlineData("a(b(c(d(x))), b(c(d(y))))", "0 1 2 3 4 5 6 7 8")]
    [InlineData("a(-[e]- a(-[e]- a(-[e]- a(-[e]- a))))", "0 1 2 1 0")]
    public void Stable_classes_hold_the_vertices_that_are_alike(string pattern, string classes) =>
        Assert.Equal(classes, string.Join(' ', ColorRefinement.StableClasses(PatternParser.Parse(pattern), default)));

    [Theory]
    [InlineData("a(b(c))", LeafPeeling.NoPin, "1 -1 1")]
    [InlineData("a(b(c(d)))", LeafPeeling.NoPin, "1 -1 -1 2")]
    [InlineData("a(b(c))", 0, "-1 0 1")]
    [InlineData("a(b#1(#1, c))", LeafPeeling.NoPin, "1 -1 1")]
    [InlineData("a(b(c#1(d(#1), e)))", 0, "-1 -1 -1 -1 2")]
    public void Peeling_leaves_the_centre_the_pin_and_the_cycles(string pattern, int pin, string parents) =>
        Assert.Equal(parents, string.Join(' ', new LeafPeeling(PatternParser.Parse(pattern), pin).Parent));

    [Fact]
    public void A_directed_triangle_is_fixed_by_making_one_vertex_the_lowest() => Assert.Equal(
        [(0, 1), (0, 2)], Automorphisms.BreakingConditions(PatternParser.Parse("a#1(a(a(#1)))"), default));

    [Theory]
    [InlineData("a(b(c))", 1)]
    [InlineData("a(b, b, b, b, c(x, x))", 48)]
    [InlineData("a#1(a(a(a(a(#1)))))", 5)]
    [InlineData("a#1(-[e]- a(-[e]- a(-[e]- a(-[e]- a(-[e]- a(-[e]- #1))))))", 12)]
    public void The_generators_give_every_symmetry(string pattern, int count)
    {
        StructureGraph graph = PatternParser.Parse(pattern);
        List<int[]> generators = Automorphisms.Generators(graph, CancellationToken.None);
        var group = new SequenceTable();
        for (int id = group.Intern([.. Enumerable.Range(0, graph.VertexCount)]); id < group.Count; id++)
        {
            int[] symmetry = group[id].ToArray();
            generators.ForEach(generator => group.Intern(Array.ConvertAll(symmetry, vertex => generator[vertex])));
        }

        Assert.Equal(count, group.Count);
    }
}
