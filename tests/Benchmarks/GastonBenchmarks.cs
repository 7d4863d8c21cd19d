using System.Globalization;
using System.Text.RegularExpressions;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

/// <summary>
/// Gaston on the molecules: beside the C++ miners, cold from PowerShell, and on a hundred times the data.
/// </summary>
internal static class GastonBenchmarks
{
    private const string Chemical = "chemical-340.gspan";
    private const string Compound = "compound-422.gspan";

    private static readonly (string File, int Threshold)[] _searches = [(Chemical, 10), (Chemical, 7), (Compound, 43)];

    [Benchmark("gaston")]
    public static void BesidePeers() =>
        Compare(_searches, rounds: 3, Bench.Peer("PEER_GASTON"), Bench.Peer("PEER_GBOLT"));

    /// <summary>Takes minutes, nearly all of them the peer's.</summary>
    [Benchmark("gaston-large")]
    public static void Large() =>
        Compare([(Compound, 22), (Compound, 17)], rounds: 1, Bench.Peer("PEER_GASTON"), gBolt: null);

    /// <summary>Data with few labels, in which a structure has very many embeddings.</summary>
    [Benchmark("gaston-hard")]
    public static void Hard()
    {
        const int Rounds = 3;
        string? gaston = Bench.Peer("PEER_GASTON");
        Bench.Header(
            "input", "threshold", "structures", "1 thread, s", "2 threads, s", "C++ Gaston, s", "1 / Gaston",
            "2 / Gaston", "MB added on 2");
        foreach ((string file, int threshold) in new[] { ("nci1.gspan", 1233), ("proteins.gspan", 700) })
        {
            DataGraph graph = GraphReader.Read(PathOf(file));
            var request = new MiningRequest(threshold, SupportMeasure.Document);
            double megabytes = Bench.PeakBytes(() => Mine(graph, request, threads: 2)) / 1e6;
            double[] ours = Bench.Race(Rounds, () => Mine(graph, request), () => Mine(graph, request, threads: 2));
            double? original = GastonSeconds(gaston, Rounds, file, threshold, graph);
            Bench.Row(
                file, threshold, Mine(graph, request), ours[0], ours[1], original, ours[0] / original,
                ours[1] / original, megabytes);
        }
    }

    [Benchmark("gaston-cold")]
    public static void Cold()
    {
        Bench.Header("input", "threshold", "structures", "read and mine, s", "with PowerShell's start, s");
        foreach ((string file, int threshold) in _searches)
        {
            string[] printed = [];
            double whole = Bench.Seconds(() => printed = Bench.PowerShell(
                $"$watch = [Diagnostics.Stopwatch]::StartNew(); $found = Get-Item '{PathOf(file)}' | "
                + $"Find-FrequentStructure -MinimumSupport {threshold} -Algorithm Gaston -MaximumResult 0; "
                + "\"$($found.Count) $($watch.Elapsed.TotalSeconds)\"").Split());
            Bench.Row(file, threshold, (long)Number(printed[0]), Number(printed[1]), whole);
        }
    }

    [Benchmark("gaston-keep")]
    public static void Keep()
    {
        Bench.Header("input", "threshold", "keep", "structures", "pruned, s", "filtered, s");
        foreach ((string file, int threshold) in new[] { (Chemical, 7), (Compound, 30) })
        {
            DataGraph graph = GraphReader.Read(PathOf(file));
            foreach (KeepRule keep in new[] { KeepRule.Closed, KeepRule.Maximal })
            {
                // A size limit that the data exceeds turns pruning off; no frequent structure reaches this one.
                var request = new MiningRequest(threshold, SupportMeasure.Document) { Keep = keep };
                double[] seconds = Bench.Race(
                    2, () => Mine(graph, request), () => Mine(graph, request with { MaximumEdges = 60 }));
                Bench.Row(file, threshold, keep, Mine(graph, request), seconds[0], seconds[1]);
            }
        }
    }

    /// <summary>
    /// The paper's two ways of counting, without tables. The sizes take turns, and each turn mines 100 copies in all,
    /// so that noise hits them alike.
    /// </summary>
    [Benchmark("gaston-scale")]
    public static void Scale()
    {
        const int Threshold = 34;
        int[] sizes = [1, 10, 100];
        DataGraph[] graphs =
            Array.ConvertAll(sizes, copies => GraphReader.Read([.. Enumerable.Repeat(PathOf(Chemical), copies)]));
        double[] lists = Seconds(MiningRequest.DefaultMemory, rounds: 5);
        double[] recomputed = Seconds(memory: 0, rounds: 2);
        Bench.Header("copies", "structures", "lists, s", "lists, MB", "recomputed, s", "recomputed, MB", "MB ratio");
        for (int i = 0; i < sizes.Length; i++)
        {
            MiningRequest request = Request(i, MiningRequest.DefaultMemory);
            double listsHeld = MegabytesHeld(graphs[i], request);
            double recomputedHeld = MegabytesHeld(graphs[i], Request(i, memory: 0));
            Bench.Row(
                sizes[i], Mine(graphs[i], request), lists[i], listsHeld, recomputed[i], recomputedHeld,
                recomputedHeld / listsHeld);
        }

        MiningRequest Request(int size, long memory) =>
            new(Threshold * sizes[size], SupportMeasure.Document) { MaximumMemory = memory };

        double[] Seconds(long memory, int rounds) => [.. Bench
            .Race(rounds, [.. sizes.Select((_, size) => (Action)(() => Turn(size, memory)))])
            .Zip(sizes, (seconds, copies) => seconds * copies / sizes[^1])];

        void Turn(int size, long memory)
        {
            for (int copies = 0; copies < sizes[^1]; copies += sizes[size])
            {
                Mine(graphs[size], Request(size, memory), useTables: false);
            }
        }
    }

    private static void Compare((string File, int Threshold)[] searches, int rounds, string? gaston, string? gBolt)
    {
        Bench.Header(
            "input", "threshold", "structures", "1 thread, s", "2 threads, s", "C++ Gaston, s", "gBolt on 2, s",
            "1 / Gaston", "2 / Gaston", "2 / gBolt");
        Environment.SetEnvironmentVariable("OMP_NUM_THREADS", "2");
        foreach ((string file, int threshold) in searches)
        {
            DataGraph graph = GraphReader.Read(PathOf(file));
            var request = new MiningRequest(threshold, SupportMeasure.Document);
            long structures = CheckAgainstExpected(graph, file, request);
            double[] ours = Bench.Race(rounds, () => Mine(graph, request), () => Mine(graph, request, threads: 2));
            double? original = GastonSeconds(gaston, rounds, file, threshold, graph);

            // gBolt takes a share, and rounds down.
            double? gSpan = PeerSeconds(
                gBolt, 1, "execute time", "-i", PathOf(file), "-s", $"{(threshold + 0.5) / graph.DocumentCount}");
            Bench.Row(
                file, threshold, structures, ours[0], ours[1], original, gSpan,
                ours[0] / original, ours[1] / original, ours[1] / gSpan);
        }
    }

    // By the peer's own clock. That includes reading, which a threshold that nothing meets takes off.
    private static double? GastonSeconds(string? program, int rounds, string file, int threshold, DataGraph graph) =>
        PeerSeconds(program, rounds, "total runtime", $"{threshold}", PathOf(file))
        - PeerSeconds(program, rounds, "total runtime", $"{graph.DocumentCount + 1}", PathOf(file));

    private static double? PeerSeconds(string? program, int rounds, string caption, params string[] arguments) =>
        program is null ? null : Enumerable.Range(0, rounds)
            .Min(_ => Number(Regex.Match(Bench.Run(program, arguments), $"{caption}: ([0-9.]+)").Groups[1].Value));

    // Returns the number of structures.
    private static long CheckAgainstExpected(DataGraph graph, string file, MiningRequest request)
    {
        (var byShape, long supports, int mostEdges) = (new long[3], 0, 0);
        long structures = Mine(graph, request, threads: 2, (structure, tally) =>
        {
            byShape[(int)structure.Shape]++;
            supports += tally.Support;
            mostEdges = Math.Max(mostEdges, structure.EdgeCount);
        });
        string row = string.Join(
            '\t', [file, request.Measure, request.MinimumSupport, structures, .. byShape, supports, mostEdges]);
        return File.ReadLines(PathOf("expected.tsv")).Contains(row)
            ? structures
            : throw new InvalidOperationException($"expected.tsv has no row {row}");
    }

    // The most that the search keeps alive besides the data, from a full collection at every twentieth result.
    private static double MegabytesHeld(DataGraph graph, MiningRequest request)
    {
        (long before, long most, int seen) = (GC.GetTotalMemory(forceFullCollection: true), 0, 0);
        Mine(graph, request, threads: 1, useTables: false, onResult: (_, _) =>
            most = seen++ % 20 == 0 ? Math.Max(most, GC.GetTotalMemory(forceFullCollection: true)) : most);
        return (most - before) / 1e6;
    }

    private static long Mine(
        DataGraph graph, MiningRequest request, int threads = 1, Action<StructureGraph, Tally>? onResult = null,
        bool? useTables = null)
    {
        var sink = new CountingSink(onResult);
        GastonMiner.Mine(graph, request, sink, new RunContext { Threads = threads }, useTables: useTables);
        return sink.Count;
    }

    private static string PathOf(string file) => Path.Combine(Checkout.SharedData, "graphs", file);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Leaves out lone vertices, as the peers do.</summary>
    private sealed class CountingSink(Action<StructureGraph, Tally>? onResult) : IStructureSink
    {
        public long Count { get; private set; }

        public long ScoreBar => 0;

        public void Add(StructureGraph structure, Tally tally)
        {
            if (structure.EdgeCount > 0)
            {
                Count++;
                onResult?.Invoke(structure, tally);
            }
        }
    }
}
