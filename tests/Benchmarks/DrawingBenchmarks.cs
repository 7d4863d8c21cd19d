using System.Globalization;
using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Benchmarks;

public static class DrawingBenchmarks
{
    private const int Structures = 2500;

    /// <summary>The size of reports of about 2,000 structures, and how soon their sliders answer in Chromium.</summary>
    [Benchmark("report")]
    public static void Report()
    {
        List<(string Name, string Path)> inputs =
            [("generated wide records", Bench.Corpus("wide-records", WriteWideRecords))];
        if (Directory.Exists(Checkout.SharedData))
        {
            inputs.Add(("xmark", Path.Combine(Checkout.SharedData, "documents", "xmark")));
            inputs.Add(("chemical-340", Path.Combine(Checkout.SharedData, "graphs", "chemical-340.gspan")));
        }

        bool hasBrowser = Bench.Peer("CHROMIUM") is not null;
        string timer = Path.Combine(Checkout.Root, "tests", "Browser", "time-sliders.mjs");
        string page = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.html");
        Bench.Header("Input", "Structures", "Written in s", "MB", "Slider median ms", "Slider longest ms");
        foreach ((string name, string path) in inputs)
        {
            DataGraph graph = GraphReader.Read(path);
            double seconds =
                Bench.Seconds(() => StructureReport.Save(graph, page, new() { MaximumResult = Structures }));
            double?[] seen = hasBrowser
                ? [.. Bench.Run("node", timer, page).Split(' ')
                    .Select(word => double.Parse(word, CultureInfo.InvariantCulture))]
                : new double?[3];
            Bench.Row(name, seen[0], seconds, new FileInfo(page).Length / 1e6, seen[1], seen[2]);
            File.Delete(page);
        }
    }

    // A hard case for size: every structure has over 100 vertices, and its own 1,000 documents to list.
    private static void WriteWideRecords(string folder)
    {
        var random = new Random(1);
        string section = Object(Enumerable.Range(0, 18), "field", "0");
        File.WriteAllLines(Path.Combine(folder, "records.jsonl"), Enumerable.Range(0, 1000).Select(_ =>
            Object(Enumerable.Range(0, 16).Where(part => part < 5 || random.Next(10) < 7), "section", section)));

        static string Object(IEnumerable<int> numbers, string key, string value) =>
            $"{{{string.Join(",", numbers.Select(number => $"\"{key}_{number}\":{value}"))}}}";
    }
}
