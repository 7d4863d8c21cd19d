using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Summaries.Shapes;

public class ShapeTests
{
    [Fact]
    public void Shapes_count_a_structure_as_brute_force_does_or_decline()
    {
        var random = new Random(4);
        for (int round = 0; round < 100; round++)
        {
            DataGraph graph = RandomGraphs.Forest(random);
            ShapeSet shapes = ShapesOfGraph.Find(graph, RunContext.Default)!;
            DataGraph source = RandomGraphs.Forest(random, 6, references: 1);
            foreach (StructureGraph structure in BruteForceMiner.AllStructures(source))
            {
                var measure = (SupportMeasure)random.Next(5);
                StructureGraph? own = structure.In(Alphabet.Of(graph));
                Tally expected = own is null ? new(0, 0) : BruteForce.Count(graph, own, measure);
                Tally? tally = ShapeMatcher.Count(shapes, structure, measure);
                Assert.True(tally is not null || structure.MostRepeats() > 1 || measure > SupportMeasure.MinimumImage);
                Assert.Equal(expected, tally ?? expected);
            }
        }
    }

    [Fact]
    public void Documents_that_differ_only_in_order_and_repeats_share_a_shape()
    {
        DataGraph graph = PatternGraph.Of("z(b)", "a(b, c)", "a(c, b, b)", "a(b)");
        ShapeSet shapes = ShapesOfGraph.Find(graph, RunContext.Default)!;

        Assert.Equal([2, 1, 1, 0], ShapesOfGraph.ByDocument(graph, shapes, CancellationToken.None));
        Assert.Equal([5L, 2, 1, 2, 1], Enumerable.Range(0, shapes.Count).Select(shapes.WeightOf));
    }

    [Fact]
    public void An_edge_that_is_not_nesting_ends_in_a_leaf_of_its_own()
    {
        GraphArrays graph = PatternGraph.Of("a(b(c))").Arrays;

        ShapeSet shapes = ShapesOfGraph.OfNesting(graph, nestingEdges: [-1, -1, 1], CancellationToken.None);

        Assert.Equal(["a(b)", "b(c)"], shapes.RootsOf(0).ToArray().Select(Describe));

        string Describe(int shape) => shapes.Alphabet.VertexLabels[shapes.LabelOf(shape)]
            + string.Concat(shapes.ChildrenOf(shape).ToArray().Select(child => $"({Describe(child)})"));
    }
}
