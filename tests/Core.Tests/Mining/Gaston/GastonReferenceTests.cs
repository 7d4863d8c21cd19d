using System.Globalization;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Gaston;

/// <summary>Real graphs, against the figures that independent miners agree on.</summary>
public class GastonReferenceTests
{
    // The benchmark checks the larger rows.
    private const int MostStructures = 200_000;

    private static readonly string[] _columns =
        ["structures", "paths", "trees", "cyclic", "sum_of_supports", "most_edges"];

    [SkippableTheory]
    [InlineData("expected.tsv", false)]
    [InlineData("expected-directed.tsv", true)]
    public void Finds_the_expected_structures(string table, bool isDirected)
    {
        foreach (var row in SharedData.Table("graphs", table).Where(row => Number(row["structures"]) <= MostStructures))
        {
            var request = new MiningRequest(Number(row["minimum_support"]), Enum.Parse<SupportMeasure>(row["measure"]));
            var found = GastonRun.Mine(Read(row["file"], isDirected), request, threads: 2).Found
                .FindAll(result => result.Structure.EdgeCount > 0);
            var shapes = found.ToLookup(result => result.Structure.Shape);

            long[] figures =
            [
                found.Count, .. Enum.GetValues<StructureShape>().Select(shape => (long)shapes[shape].Count()),
                found.Sum(result => result.Tally.Support), found.Max(result => result.Structure.EdgeCount),
            ];
            Assert.Equal(_columns.Select(column => Number(row[column])), figures);
        }
    }

    [SkippableTheory]
    [InlineData(KeepRule.All)]
    [InlineData(KeepRule.Closed)]
    public void Neither_threads_nor_memory_change_the_results_or_their_order(KeepRule keep)
    {
        DataGraph graph = Read("chemical-340.gspan");
        var request = new MiningRequest(20, SupportMeasure.Document) { Keep = keep };
        var expected = GastonRun.Mine(graph, request).Found;

        Assert.Equal(expected, GastonRun.Mine(graph, request, threads: 5).Found);
        Assert.Equal(expected, GastonRun.Mine(graph, request with { MaximumMemory = 3 << 20 }, threads: 3).Found);
        Assert.Equal(expected, GastonRun.Mine(graph, request with { MaximumMemory = 0 }, threads: 2).Found);
    }

    [SkippableTheory]
    [InlineData("chemical-340.gspan", 17, KeepRule.Closed)]
    [InlineData("compound-422.gspan", 60, KeepRule.Closed)]
    [InlineData("compound-422.gspan", 60, KeepRule.Maximal)]
    public void Pruning_loses_nothing(string file, int threshold, KeepRule keep)
    {
        DataGraph graph = Read(file);
        var request = new MiningRequest(threshold, SupportMeasure.Document) { Keep = keep };

        // A size limit that the data exceeds turns pruning off, and no frequent structure comes near this one.
        var unpruned = GastonRun.Mine(graph, request with { MaximumEdges = 30 }).Found;

        Assert.NotEmpty(unpruned);
        Assert.Equal(unpruned, GastonRun.Mine(graph, request).Found);
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static DataGraph Read(string file, bool isDirected = false) => GraphReader.Read(
        [DataInput.FromFile(SharedData.PathOf("graphs", file))], new ReadOptions { IsDirected = isDirected });
}
