using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

internal static class FleetBenchmarks
{
    /// <summary>The real messages of a search, passed in memory. Remoting sends them as base 64, a third more.</summary>
    [Benchmark("fleet")]
    public static void BytesMoved()
    {
        string[] files = [.. Directory.GetFiles(MedlineCorpus.Folder(3_300_000, files: 30)).Order(StringComparer.Ordinal)];
        long data = files.Sum(file => new FileInfo(file).Length);
        var reading = new ReadOptions { RecordElement = [MedlineCorpus.Record] };
        Bench.Header("Machines", "Data, bytes", "Messages, bytes", "Share, %", "Structures", "Seconds");
        foreach (int machines in new[] { 3, 10, 30 })
        {
            List<RemotePart> parts = [.. files.Chunk(files.Length / machines)
                .Select(own => new RemotePart(own[0], reading, PartServer.Open(own, [], recurse: false)))];
            var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse("80%") };
            int found = 0;
            double seconds = Bench.Seconds(
                () => FleetSearch.Find(new Fleet(parts, mayLoseParts: true), options, _ => found++, RunContext.Default));
            long moved = parts.Sum(part => part.BytesMoved);
            Bench.Row(machines, data, moved, 100.0 * moved / data, found, seconds);
        }
    }
}
