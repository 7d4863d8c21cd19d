using System.Text.Json;
using System.Text.Json.Nodes;
using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Schemas;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

/// <summary>JSON whose keys are data: npm lock files, and one map of ids.</summary>
public static class MapBenchmarks
{
    private const int LockFiles = 1_000;
    private const int PackagesInAFile = 100;
    private const int PackageNames = 30_000;
    private const int Users = 20_000;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    [Benchmark("maps-schema")]
    public static void Schema()
    {
        string[] folders = [LockFolder(), Path.Combine(Checkout.SharedData, "documents", "webhooks")];
        folders = Array.FindAll(folders, Directory.Exists);
        double[] seconds = Bench.Race(8, [.. folders.Select(folder => (Action)(() => Infer(folder)))]);
        double[] perByte = [.. folders.Select((folder, i) => seconds[i] / Bytes(folder))];
        Bench.Header("Input", "MB", "Schema, s", "Time a byte, against the last row");
        for (int i = 0; i < folders.Length; i++)
        {
            Bench.Row(Path.GetFileName(folders[i]), Bytes(folders[i]) / 1e6, seconds[i], perByte[i] / perByte[^1]);
        }

        static void Infer(string folder) => _ = DocumentSchema.Infer([DataInput.FromFolder(folder)]).Fields;
    }

    [Benchmark("maps-report")]
    public static void Report()
    {
        string folder = LockFolder();
        string page = Path.Combine(Path.GetTempPath(), $"lock-files-{Environment.ProcessId}.html");
        DataGraph graph = null!;
        double reading = Bench.Seconds(() => graph = GraphReader.Read([DataInput.FromFolder(folder)]));
        var context = new RunContext { OnVerbose = Console.WriteLine, OnWarning = Console.WriteLine };
        double reporting = Bench.Seconds(() => StructureReport.Save(graph, page, context: context));
        Console.WriteLine();
        Bench.Header("Reading, s", "Report, s", "Page, MB");
        Bench.Row(reading, reporting, new FileInfo(page).Length / 1e6);
        File.Delete(page);
    }

    [Benchmark("maps-overview")]
    public static void Overview()
    {
        IEnumerable<string> users = Enumerable.Range(0, Users).Select(id =>
            $$"""  "u{{id}}": {"name": "User {{id}}", "mail": "u{{id}}@example.org", "age": {{20 + (id % 50)}}}""");
        DataInput input = DataInput.FromText($"{{\"users\": {{{string.Join(",\n", users)}}}}}");
        List<Structure> rows = [];
        double[] seconds = Bench.Race(
            5,
            () => GraphReader.Read([input]),
            () => StructureFinder.Find(GraphReader.Read([input]), new MiningOptions(), (rows = []).Add));
        Bench.Header("Reading, s", "Reading and overview, s", "Rows");
        Bench.Row(seconds[0], seconds[1], string.Join("; ", rows));
    }

    private static string LockFolder() => Bench.Corpus("lock-files", folder =>
    {
        var random = new Random(1);
        string[] names = [.. Enumerable.Range(0, PackageNames).Select(_ => $"{Word(random)}-{Word(random)}")];
        for (int file = 0; file < LockFiles; file++)
        {
            File.WriteAllText(Path.Combine(folder, $"lock-{file}.json"), LockFile(random, names));
        }
    });

    private static string LockFile(Random random, string[] names)
    {
        var packages = new JsonObject();
        while (packages.Count < PackagesInAFile)
        {
            string name = PopularName(random, names);
            var package = new JsonObject
            {
                ["version"] = Version(random),
                ["resolved"] = $"https://registry.example/{name}/-/{name}.tgz",
                ["integrity"] = $"sha512-{random.GetHexString(86)}",
            };
            if (random.Next(3) == 0)
            {
                package["dev"] = true;
            }

            for (int left = random.Next(-2, 6); left > 0; left--)
            {
                (package["dependencies"] ??= new JsonObject())[PopularName(random, names)] = $"^{Version(random)}";
            }

            packages[$"node_modules/{name}"] = package;
        }

        return new JsonObject { ["name"] = Word(random), ["lockfileVersion"] = 3, ["packages"] = packages }
            .ToJsonString(Indented);
    }

    // A few packages are in most files, and most are in few.
    private static string PopularName(Random random, string[] names) =>
        names[(int)(names.Length * Math.Pow(random.NextDouble(), 4))];

    private static string Word(Random random) => random.GetString("abcdefghijklmnopqrstuvwxyz", random.Next(3, 8));

    private static string Version(Random random) => $"{random.Next(9)}.{random.Next(20)}.{random.Next(9)}";

    private static long Bytes(string folder) =>
        new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
}
