using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

internal static class FleetBenchmarks
{
    /// <summary>The real messages of a search, passed in memory. Remoting adds its own encoding.</summary>
    [Benchmark("fleet")]
    public static void BytesMoved()
    {
        string folder = MedlineCorpus.Folder(3_300_000, files: 30);
        string[] files = [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)];
        long data = files.Sum(file => new FileInfo(file).Length);
        var reading = new ReadOptions { RecordElement = [MedlineCorpus.Record] };
        Bench.Header("Machines", "Data, bytes", "Messages, bytes", "Share, %", "Structures", "Seconds");
        foreach (int machines in new[] { 3, 10, 30 })
        {
            List<RemotePart> parts = [.. files.Chunk(files.Length / machines)
                .Select(own => new RemotePart(own[0], reading, PartServer.Open(own, [], recurse: false)))];
            var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse("80%") };
            int found = 0;
            var fleet = new Fleet(parts, mayLoseParts: true);
            double seconds = Bench.Seconds(() => FleetSearch.Find(fleet, options, _ => found++, RunContext.Default));
            long moved = parts.Sum(part => part.BytesMoved);
            Bench.Row(machines, data, moved, 100.0 * moved / data, found, seconds);
        }
    }
}
