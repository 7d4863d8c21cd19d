using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Tests.Compression;

/// <summary>The expected figures are those of Subdue 5.2.2.</summary>
public class DescriptionLengthTests
{
    private const string Path = "v 1 a;v 2 b;v 3 c;d 1 2 x;d 2 3 y";
    private const string Triangles =
        "v 1 a;v 2 b;v 3 c;v 4 a;v 5 b;v 6 c;v 7 d;u 1 2 x;u 2 3 x;u 1 3 x;u 4 5 x;u 5 6 x;u 4 6 x;u 3 7 y;u 6 7 y";
    private const string Parallel = "v 1 a;v 2 b;v 3 a;v 4 b;v 5 c;d 1 2 x;d 1 2 y;d 3 4 x;d 2 3 y;d 4 5 y;d 5 5 x";

    [Theory]
    [InlineData(Path, 5, 8.550747, 7.169925, 6.643856, 22.364528)]
    [InlineData(Triangles, 6, 20.902092, 32.693755, 28.679700, 82.275547)]
    [InlineData(Parallel, 5, 13.931569, 17.609640, 25.931569, 57.472778)]
    public void Small_graphs_have_the_original_bits(
        string lines, int labels, double vertex, double row, double edge, double all) =>
        AssertBits(Read(lines), labels, [vertex, row, edge, all], 1e-6);

    [SkippableTheory]
    [InlineData("chemical-340.gspan", 66, 55555.103, 138042.936, 65632.620, 259230.659)]
    [InlineData("compound-422.gspan", 21, 73427.222, 282428.008, 96274.435, 452129.665)]
    public void Molecules_have_the_original_bits(
        string file, int labels, double vertex, double row, double edge, double all) =>
        AssertBits(GraphReader.Read(SharedData.PathOf("graphs", file)), labels, [vertex, row, edge, all], 1e-3);

    [Theory]
    [InlineData(Path, "a(-[x]-> b)", 1, 12.965784, 14.754888, 0.806782, 0.833333)]
    [InlineData(Triangles, "a#1(-[x]- b(-[x]- c(-[x]- #1)))", 2, 29.604513, 27.961587, 1.429236, 1.363636)]
    [InlineData(Parallel, "a(-[x]-> b)", 2, 12.965784, 39.774438, 1.089733, 1.1)]
    public void Structures_have_the_original_values(
        string lines, string pattern, int instances, double own, double compressed, double value, double sizeValue) =>
        AssertValues(Read(lines), pattern, instances, [own, compressed, value, sizeValue], 1e-6);

    [SkippableFact]
    public void The_best_fragment_of_the_molecules_has_the_original_value() => AssertValues(
        GraphReader.Read(SharedData.PathOf("graphs", "chemical-340.gspan")), "1(-[0]- 9(-[0]- 1))", 895,
        [41.731746, 211131.195, 1.227575, 1.239435], 1e-3);

    [Fact]
    public void The_value_from_the_changes_to_the_counts_is_that_of_the_graph_really_compressed()
    {
        var (checkedCount, overlapping, near) = (0, 0, 0);
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = RandomGraphs.Graph(random, mostEdges: 14);
            var options = new SubdueOptions
            {
                Top = 20,
                AllowOverlap = random.Next(3) == 0,
                Tolerance = random.Next(4) == 0 ? 0.3 : 0,
                Evaluation = (Evaluation)random.Next(2),
            };
            foreach (CompressingStructure found in
                GraphCompressor.FindStructures(graph, options, context: new() { Threads = 1 }))
            {
                DescriptionLength whole = GraphCompressor.Measure(graph);
                (double bits, int size) = ReallyCompressed.Cost(graph, found.Placement!.Instances, found.VertexCount);
                double expected = options.Evaluation == Evaluation.Size
                    ? (double)(graph.VertexCount + graph.EdgeCount) / (found.VertexCount + found.EdgeCount + size)
                    : whole.Bits / (ReallyCompressed.Bits(found.Graph, whole.LabelCount) + bits);
                Assert.True(
                    Math.Abs(expected - found.Value) < 1e-9, $"Seed {seed}: {found} is {found.Value}, not {expected}");
                checkedCount++;
                overlapping += found.Placement!.Rating.Positive.Overlaps ? 1 : 0;
                near += found.NearInstances > 0 ? 1 : 0;
            }
        }

        Assert.True(checkedCount > 2000 && overlapping > 200 && near > 100, $"{checkedCount}, {overlapping}, {near}");
    }

    [Fact]
    public void A_structure_with_a_foreign_label_has_no_instances_and_saves_nothing()
    {
        DescriptionLength length = GraphCompressor.Measure(Read(Path), Structure.Parse("a(-[x]-> z)"));

        Assert.Equal((0L, 0.0), (length.Instances, length.Compression));
        Assert.True(length.Bits > length.GraphBits);
    }

    private static DataGraph Read(string lines) => GraphReader.Read([DataInput.FromText(lines.Replace(';', '\n'))]);

    private static void AssertBits(DataGraph graph, int labels, double[] expected, double tolerance)
    {
        DescriptionLength length = GraphCompressor.Measure(graph);
        Assert.Equal(labels, length.LabelCount);
        AssertNear(expected, [length.VertexBits, length.RowBits, length.EdgeBits, length.Bits], tolerance);
    }

    private static void AssertValues(
        DataGraph graph, string pattern, int instances, double[] expected, double tolerance)
    {
        DescriptionLength length = GraphCompressor.Measure(graph, Structure.Parse(pattern));
        double bySize =
            GraphCompressor.Compress(graph, Structure.Parse(pattern), new() { Evaluation = Evaluation.Size })
            .Hierarchy[0].Value;
        Assert.Equal(instances, length.Instances);
        double[] actual = [length.StructureBits!.Value, length.CompressedBits!.Value, length.Value!.Value, bySize];
        AssertNear(expected, actual, tolerance);
        Assert.Equal(expected[0] + expected[1], length.Bits, 2 * tolerance);
    }

    private static void AssertNear(double[] expected, double[] actual, double tolerance) =>
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, tolerance));
}
