using System.Globalization;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

internal static class FleetBenchmarks
{
    /// <summary>The real messages of a search, passed in memory.</summary>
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
            List<RemoteShard> parts = [.. files.Chunk(files.Length / machines)
                .Select(own => new RemoteShard(own[0], reading, ShardServer.Open(own, [], recurse: false)))];
            var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse("80%") };
            int found = 0;
            var fleet = new Fleet(parts, mayLoseShards: true);
            double seconds = Bench.Seconds(() => FleetSearch.Find(fleet, options, _ => found++, RunContext.Default));
            long moved = parts.Sum(part => part.BytesMoved);
            Bench.Row(machines, data, moved, 100.0 * moved / data, found, seconds);
        }
    }

    /// <summary>The same over three real sessions, with the module and remoting's encoding. Linux only.</summary>
    [Benchmark("fleet-ssh")]
    public static void BytesOverSsh()
    {
        string folder = MedlineCorpus.Folder(3_300_000, files: 30);
        long data = Directory.GetFiles(folder).Sum(file => new FileInfo(file).Length);
        string script = Path.Combine(Checkout.Root, "tests", "Benchmarks", "Measure-SshTraffic.ps1");
        Bench.Header("Module", "Data, bytes", "Messages", "%", "Module sent", "%", "Through ssh", "%");
        foreach (string line in Bench.PowerShell($"& '{script}' '{folder}' {MedlineCorpus.Record}").Trim().Split('\n'))
        {
            string[] cells = line.Split('\t');
            IEnumerable<long> counts = cells.Skip(1).Select(cell => long.Parse(cell, CultureInfo.InvariantCulture));
            Bench.Row([cells[0], data, .. counts.SelectMany(bytes => new object[] { bytes, 100.0 * bytes / data })]);
        }
    }
}
