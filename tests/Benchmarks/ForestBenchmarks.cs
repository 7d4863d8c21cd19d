using System.Globalization;
using System.IO.Compression;
using System.Xml;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Benchmarks;

internal static class ForestBenchmarks
{
    private const string Dictionary = "/usr/share/edict/kanjidic2.xml.gz";
    private const string Locales = "/usr/share/unicode/cldr/common/main";

    private static readonly ReadOptions Citations = new() { RecordElement = [MedlineCorpus.Record] };

    [Benchmark("main-job")]
    public static void MainJob() => MainJob(5_000_000, files: 20, rounds: 5);

    [Benchmark("main-job-large")]
    public static void MainJobLarge() => MainJob(50_000_000, files: 200, rounds: 2);

    /// <summary>Eight copies of a real dictionary, whose records are small and whose elements have attributes.</summary>
    [Benchmark("main-job-real")]
    public static void MainJobReal()
    {
        if (!File.Exists(Dictionary))
        {
            Console.WriteLine("Debian's kanjidic-xml is not installed, so nothing is timed.");
            return;
        }

        string folder = Bench.Corpus("kanjidic", draft => Parallel.For(0, 8, copy =>
        {
            using var packed = new GZipStream(File.OpenRead(Dictionary), CompressionMode.Decompress);
            using FileStream file = File.Create(Path.Combine(draft, $"{copy}.xml"));
            packed.CopyTo(file);
        }));
        var records = new ReadOptions { RecordElement = ["character"] };
        var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse("5%") };
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse };
        int count = 0;
        double[] seconds = Bench.Race(
            rounds: 7,
            () => Array.ForEach(Directory.GetFiles(folder), file =>
            {
                using var reader = XmlReader.Create(file, settings);
                while (reader.Read())
                {
                }
            }),
            () =>
            {
                count = 0;
                DataGraph graph = GraphReader.Read([DataInput.FromFolder(folder)], records);
                StructureFinder.Find(GraphSummary.FromGraph(graph), options, _ => count++);
            });
        Bench.Header("Closed", "XmlReader, s", "Graph, summary and search, s", "Ratio");
        Bench.Row(count, seconds[0], seconds[1], seconds[1] / seconds[0]);
    }

    /// <summary>Each call in a PowerShell of its own, timed from just after the import, reading included.</summary>
    [Benchmark("cold")]
    public static void Cold()
    {
        string documents = Path.Combine(Checkout.SharedData, "documents");
        ILookup<string, string> rows = File.ReadLines(Path.Combine(documents, "expected-structures.tsv")).Skip(1)
            .Select(line => line.Split('\t'))
            .ToLookup(row => row[0], row => $"-SupportMeasure {row[1]} -MinimumSupport {row[2]} -Keep {row[3]}");
        Bench.Header("Set", "No options, s", "Slowest expected row, s");
        IEnumerable<string> sets = File.ReadLines(Path.Combine(documents, "expected.tsv")).Skip(1);
        foreach (string set in sets.Select(line => line.Split('\t')[0]))
        {
            Bench.Row(set, Seconds(set, ""), rows[set].Select(options => (double?)Seconds(set, options)).Max());
        }

        double Seconds(string set, string options) => double.Parse(
            Bench.PowerShell(
                $"(Measure-Command {{ Get-ChildItem '{documents}/{set}' -Exclude *.dtd | "
                + $"Find-FrequentStructure {options} | ForEach-Object Pattern }})"
                + ".TotalSeconds.ToString([cultureinfo]::InvariantCulture)"),
            CultureInfo.InvariantCulture);
    }

    [Benchmark("locales")]
    public static void CldrLocales()
    {
        if (!Directory.Exists(Locales))
        {
            Console.WriteLine("Debian's unicode-cldr-core is not installed, so nothing is timed.");
            return;
        }

        DataGraph graph = null!;
        Console.WriteLine($"Reading: {Bench.Seconds(() => graph = GraphReader.Read(Locales)):F2} s, {graph}\n");
        Bench.Header("Threshold", "Structures", "First result, s", "All, s", "Outcome");
        foreach (string? threshold in new[] { null, "40%", "30%", "26%", "10%" })
        {
            SupportThreshold? minimum = threshold is null ? null : SupportThreshold.Parse(threshold);
            (int count, double first, var clock) = (0, 0, System.Diagnostics.Stopwatch.StartNew());
            SearchOutcome outcome = StructureFinder.Find(
                graph, new() { MinimumSupport = minimum },
                _ => first = count++ == 0 ? clock.Elapsed.TotalSeconds : first);
            Bench.Row(threshold ?? "none", count, first, clock.Elapsed.TotalSeconds, outcome);
        }
    }

    private static void MainJob(long vertices, int files, int rounds)
    {
        string folder = MedlineCorpus.Folder(vertices, files);
        DataInput[] inputs = [DataInput.FromPath(folder)];
        Bench.Header(
            "Vertices", "Threshold", "Closed", "XmlReader, s", "Through a graph, s", "Ratio", "Streamed, s", "Ratio");
        foreach (string threshold in new[] { "80%", "20%" })
        {
            var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse(threshold) };
            int count = 0;
            double[] times = Bench.Race(
                rounds,
                () => BarePass(folder),
                () => Mine(GraphSummary.FromGraph(GraphReader.Read(inputs, Citations))),
                () => Mine(GraphSummary.Read(inputs, Citations)));
            Bench.Row(
                vertices, threshold, count, times[0], times[1], times[1] / times[0], times[2], times[2] / times[0]);

            void Mine(GraphSummary summary)
            {
                var found = new List<Structure>();
                StructureFinder.Find(summary, options, found.Add);
                count = found.Count;
            }
        }

        long before = GC.GetTotalMemory(forceFullCollection: true);
        DataGraph graph = GraphReader.Read(inputs, Citations);
        double held = GC.GetTotalMemory(forceFullCollection: true) - before;
        Console.WriteLine($"\nThe graph holds {held / graph.VertexCount:F1} bytes a vertex.");
        GC.KeepAlive(graph);
    }

    private static void BarePass(string folder)
    {
        foreach (string file in Directory.GetFiles(folder))
        {
            using var reader = XmlReader.Create(file);
            while (reader.Read())
            {
            }
        }
    }
}
