using GraphMining.Compression;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Tests.Distribution;

public sealed class FleetSubdueTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>No label repeats within a graph, so instances never compete and the whole has only one right value.</summary>
    [Theory]
    [InlineData(Evaluation.DescriptionLength)]
    [InlineData(Evaluation.Size)]
    [InlineData(Evaluation.SetCover)]
    public void Each_value_is_that_of_the_whole(Evaluation evaluation)
    {
        for (int seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            string[] files = [.. Enumerable.Range(0, 3).Select(machine => _folder.Write(
                $"{machine}.g", string.Concat(Enumerable.Range(0, 8).Select(_ => RandomExample(random, machine, seed)))))];
            var options = new SubdueOptions { Evaluation = evaluation, Top = 5 };
            DataGraph whole = GraphReader.Read(files);

            List<CompressingStructure> found = FleetSubdue.Find(Machines(files), options, RunContext.Default);

            Assert.Equal(5, found.Count);
            Assert.Equal(found.OrderByDescending(one => one.Value), found);
            foreach (CompressingStructure one in found)
            {
                var expected = new CompressingStructure(Placement.Of(Structure.Parse(one.Pattern), whole, options, RunContext.Default));
                Assert.Equal((expected.Support, expected.Documents, expected.AgainstSupport), (one.Support, one.Documents, one.AgainstSupport));
                Assert.Equal(expected.Value, one.Value, precision: 9);
                Assert.Equal(expected.Compression, one.Compression, precision: 9);
            }
        }
    }

    [SkippableTheory]
    [InlineData("chemical-340.gspan")]
    [InlineData("compound-422.gspan")]
    public void Three_machines_compress_molecules_nearly_as_well_as_one(string name)
    {
        string path = SharedData.PathOf("graphs", name);
        string[] graphs = File.ReadAllText(path).Split("t #", StringSplitOptions.RemoveEmptyEntries);
        string[] files = [.. graphs.Chunk((graphs.Length + 2) / 3)
            .Select((third, i) => _folder.Write($"{i}.gspan", string.Concat(third.Select(graph => "t #" + graph))))];

        double together = FleetSubdue.Find(Machines(files), new SubdueOptions(), RunContext.Default)[0].Compression;

        Assert.InRange(together / GraphCompressor.FindStructures(GraphReader.Read(path))[0].Compression, 0.95, 1.2);
    }

    private static Fleet Machines(string[] files) => new(
        files.Select(file => new RemoteShard(file, ReadOptions.Default, ShardServer.Open([file], [], recurse: false))),
        mayLoseShards: false);

    /// <summary>Each machine has a label that the others lack. Odd seeds have negative examples and undirected edges.</summary>
    private static string RandomExample(Random random, int machine, int seed) =>
        (seed % 2 == 1 && random.Next(4) == 0 ? "XN\n" : "XP\n") + $"v 1 a\nv 2 b\nv 3 c\nv 4 d\nv 5 own{machine}\n"
        + string.Concat("12 23 34 13 45 25".Split().Where(_ => random.Next(4) > 0)
            .Select(ends => $"{(seed % 2 == 1 ? 'u' : 'd')} {ends[0]} {ends[1]} x\n"));
}
