using System.Globalization;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

internal static class MostFrequentBenchmarks
{
    /// <summary>The search with no threshold, beside a search that is told the support of the last result.</summary>
    [Benchmark("most-frequent")]
    public static void BesideTheRightThreshold()
    {
        Bench.Header("Data", "k", "Last support", "Structures at it", "At that threshold, s", "Top k, s", "Ratio");
        Rows("chemical-340.gspan", 10, 100, 1_000, 20_000, 100_000);
        Rows("compound-422.gspan", 10, 100, 1_000, 15_000);
        Rows("nci1.gspan", 10, 100, 600);
        Rows("proteins.gspan", 10, 100);

        static void Rows(string file, params int[] counts)
        {
            DataGraph graph = Read(file);
            foreach (int count in counts)
            {
                (MiningOptions top, int found) = (Top(count), 0);
                long last = Find(graph, top)[^1].Support;
                double[] seconds = Bench.Race(3, () => found = Find(graph, From(last)).Count, () => Find(graph, top));
                Bench.Row(file, count, last, found, seconds[0], seconds[1], seconds[1] / seconds[0]);
            }
        }
    }

    /// <summary>
    /// <c>PEER_MINTING</c> is Minting's program. Its time is the one that it reports, which includes reading the file,
    /// so ours includes reading and indexing too. It has no threshold, so a threshold's row compares with a k that
    /// goes just below that threshold.
    /// </summary>
    [Benchmark("minting")]
    public static void BesideMinting()
    {
        string? peer = Bench.Peer("PEER_MINTING");
        Bench.Header(
            "Graph", "k", "Minting, s", "Top k, s", "Ratio", "Threshold", "Structures", "At it, s", "Ratio",
            "Top k on one thread, s");

        // This warms the process up.
        Bench.Race(20, () => Find(Read("citeseer-one-edge-label.lg"), Top(25)));
        Rows("citeseer-one-edge-label.lg", (25, 253), (30, 252), (40, 0));
        Rows("human.lg", (15, 592), (18, 590));
        Rows("hprd.lg", (100, 148));
        Rows("yeast.lg", (10, 362));

        void Rows(string file, params (int Count, int Threshold)[] rows)
        {
            string copy = Path.GetTempFileName();
            File.WriteAllLines(copy, InMintingsFormat(Read(file)));
            foreach ((int count, int threshold) in rows)
            {
                Row(file, count, threshold, peer is null ? null : RunMinting(peer, copy, count));
            }

            File.Delete(copy);
        }

        static void Row(string file, int count, int threshold, (long[] Supports, double Seconds)? theirs)
        {
            List<Structure> top = [], frequent = [];
            double[] seconds = Bench.Race(
                5,
                () => top = Find(Read(file), Top(count)),
                () => frequent = threshold > 0 ? Find(Read(file), From(threshold)) : [],
                () => Find(Read(file), Top(count), new() { Threads = 1 }));
            if (theirs is { Supports: var supports } && !(Agrees(top, supports)
                && Agrees(frequent, supports.Where(support => threshold > 0 && support >= threshold))))
            {
                throw new InvalidOperationException($"The supports on {file} differ from Minting's at k = {count}.");
            }

            object?[] atThreshold = threshold > 0
                ? [threshold, frequent.Count, seconds[1], seconds[1] / theirs?.Seconds]
                : new object?[4];
            Bench.Row(
                [file, count, theirs?.Seconds, seconds[0], seconds[0] / theirs?.Seconds, .. atThreshold, seconds[2]]);
        }

        static bool Agrees(List<Structure> ours, IEnumerable<long> supports) =>
            ours.Select(one => one.Support).SequenceEqual(supports.OrderDescending());
    }

    private static IEnumerable<string> InMintingsFormat(DataGraph graph)
    {
        GraphArrays arrays = graph.Arrays;
        IEnumerable<string> edges = Enumerable.Range(0, graph.VertexCount).SelectMany(source =>
            Enumerable.Range(arrays.EdgeStart[source], arrays.EdgeStart[source + 1] - arrays.EdgeStart[source])
                .Select(edge => $"{source} {arrays.EdgeTarget[edge]} {arrays.EdgeLabel[edge]}"));
        return
            ["#1", $"{graph.VertexCount}", .. arrays.VertexLabel.Select(id => $"{id}"), $"{graph.EdgeCount}", .. edges];
    }

    // Takes the best of three runs, but a slow search runs only once.
    private static (long[] Supports, double Seconds) RunMinting(string program, string file, int count)
    {
        (string output, double best) = ("", double.MaxValue);
        for (int run = 0; run < 3 && (run == 0 || best < 1); run++)
        {
            output = Bench.Run(program, "-d", file, "-k", $"{count}");
            best = Math.Min(best, Figures("Elapsed Time").Single());
        }

        return ([.. Figures("MNI").Select(support => (long)support)], best);

        IEnumerable<double> Figures(string title) => output.Split('\n')
            .Where(line => line.StartsWith(title, StringComparison.Ordinal))
            .Select(line => double.Parse(line.AsSpan(title.Length), CultureInfo.InvariantCulture));
    }

    private static DataGraph Read(string file) => GraphReader.Read(Path.Combine(Checkout.SharedData, "graphs", file));

    private static MiningOptions Top(int count) => new() { Top = count, RankBy = StructureRanking.Support };

    private static MiningOptions From(long support) => new() { MinimumSupport = SupportThreshold.FromCount(support) };

    private static List<Structure> Find(DataGraph graph, MiningOptions options, RunContext? context = null)
    {
        var found = new List<Structure>();
        StructureFinder.Find(graph, options with { MaximumResult = 0 }, found.Add, context);
        return found;
    }
}
