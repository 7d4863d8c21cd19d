using System.Diagnostics;
using System.Text.Json;
using System.Xml;
using GraphMining.Formats;
using GraphMining.Learning;

namespace GraphMining.Benchmarks;

/// <summary>
/// Findings and rules on real configurations, into which <c>../shared/tools/plant.py</c> puts faults.
/// </summary>
public static class OddDocumentBenchmarks
{
    private const int Seeds = 5;
    private const int FirstScreen = 25;
    private const int MostPeerSeconds = 60;

    private static readonly string[] JsonSets =
        ["configs/radio-units", "documents/webhooks", "configs/intune", "configs/azure-policy", "configs/arm"];

    private static readonly string[] Sets =
    [
        .. JsonSets, "configs/csproj", "configs/fleet", "configs/web-config", "documents/sysmon", "documents/unattend",
    ];

    private static readonly RunContext Lenient = new() { OnError = _ => { } };

    [Benchmark("odd")]
    public static void PlantedFaults()
    {
        Bench.Header(
            "Set", "Files", "Rows, untouched", "Faults", "Found", "In the first 25", "Faults in a fleet", "Found",
            "Most other rows");
        foreach (string set in Sets)
        {
            string[] files = FilesOf(set);
            List<Outcome> mixed = [.. Enumerable.Range(1, Seeds).Select(seed => Judge(Plant("plant", set, seed)))];

            // Each fleet is made from another file. The tool cannot make one from a file with hardly any values.
            string[] models = [.. files.Where(file => new FileInfo(file).Length is > 600 and < 40_000)];
            List<Outcome> fleets = [.. Enumerable.Range(1, Seeds).Select(seed =>
                Judge(Plant(
                    "fleet", $"{set}/{Path.GetFileName(models[new Random(seed).Next(models.Length)])}", seed)))];
            Bench.Row(
                Path.GetFileName(set), files.Length, Find(Path.Combine(Checkout.SharedData, set)).Count,
                mixed.Sum(one => one.Faults), mixed.Sum(one => one.Found), mixed.Sum(one => one.Early),
                fleets.Sum(one => one.Faults), fleets.Sum(one => one.Found), fleets.Max(one => one.Rows - one.Found));
        }
    }

    /// <summary>PEER_DIFFY is the program of Diffy.Cli. Both sides start cold, in a process of their own.</summary>
    [Benchmark("odd-diffy")]
    public static void BesideDiffy()
    {
        if (Bench.Peer("PEER_DIFFY") is not { } diffy)
        {
            return;
        }

        Bench.Header(
            "Set", "Faults", "Ours in the first 25", "Diffy's", "Diffy's rows", "Ours, processor s", "Warm", "Diffy");
        foreach (string set in JsonSets)
        {
            string folder = Plant("plant", set, seed: 1);
            File.Delete($"{folder}.csv");
            double peerSeconds = Bench.Run(
                    "bash", "-c",
                    $"ulimit -t {MostPeerSeconds}; TIMEFORMAT='%U %S'; {{ time \"$@\" &>/dev/null; }} 2>&1; :",
                    "bash", diffy, "--dir", folder, "--outliers-path", folder)
                .Trim().Split('\n')[^1].Split(' ').Sum(double.Parse);
            Outcome? theirs = !File.Exists($"{folder}.csv") ? null : Score(folder,
                [.. File.ReadLines($"{folder}.csv").Skip(1).Select(line => (line.Split(',')[0].Trim('"'), line))]);
            double cold = XmlConvert.ToDouble(Bench.PowerShell(
                $"$before = (Get-Process -Id $PID).CPU; $null = Find-OddDocument '{folder}' 3>$null; "
                + "((Get-Process -Id $PID).CPU - $before).ToString([cultureinfo]::InvariantCulture)"));
            Outcome ours = Judge(folder);
            double warm = Enumerable.Range(0, 3).Min(_ => ProcessorSeconds(() => Find(folder)));
            Bench.Row(
                Path.GetFileName(set), ours.Faults, ours.Early, theirs?.Early ?? (object)"no result", theirs?.Rows,
                cold, warm, peerSeconds);
        }
    }

    /// <summary>The files are copies of real ones, each with a value and a key of its own.</summary>
    [Benchmark("odd-scale")]
    public static void Scale()
    {
        Bench.Header("Files", "MB", "Seconds", "Processor seconds", "Peak working set, MB");
        string[] texts = [.. FilesOf("configs/web-config").Concat(FilesOf("configs/csproj")).Select(File.ReadAllText)];
        foreach (int count in new[] { 10_000, 100_000 })
        {
            string folder = Bench.Corpus($"odd-{count}", draft =>
            {
                for (int i = 0; i < count; i++)
                {
                    string text = texts[i % texts.Length];
                    int end = text.LastIndexOf("</", StringComparison.Ordinal);
                    string own = $"<own host='h{i}'><add key='k{i}' value='1'/><add key='port' value='{i}'/></own>";
                    File.WriteAllText(Path.Combine(draft, $"{i}.xml"), text.Insert(end, own));
                }
            });
            double processor = 0;
            double seconds = Bench.Seconds(() => processor = ProcessorSeconds(() => Find(folder)));
            Bench.Row(
                count, new DirectoryInfo(folder).EnumerateFiles().Sum(file => file.Length) / 1e6, seconds, processor,
                Process.GetCurrentProcess().PeakWorkingSet64 / 1e6);
        }
    }

    [Benchmark("rules")]
    public static void RulesOnNewFiles()
    {
        Bench.Header("Set", "Rules from half the files", "Other half flagged, %", "Rules with -All", "Flagged, %");
        foreach (string set in Sets)
        {
            (double rules, double flagged) = OnOtherHalf(set, new RuleOptions());
            (double allRules, double allFlagged) = OnOtherHalf(set, new RuleOptions { All = true });
            Bench.Row(Path.GetFileName(set), (int)rules, flagged, (int)allRules, allFlagged);
        }
    }

    private static (double Rules, double Flagged) OnOtherHalf(string set, RuleOptions options)
    {
        List<(int Rules, double Flagged)> halves = [.. Enumerable.Range(1, Seeds).Select(seed =>
        {
            DataInput[] files = [.. FilesOf(set).Select(DataInput.FromFile)];
            new Random(seed).Shuffle(files);
            (DataInput[] known, DataInput[] other) = (files[..(files.Length / 2)], files[(files.Length / 2)..]);
            IReadOnlyList<StructureRule> rules = StructureRules.Find(known, options, Lenient);
            IEnumerable<Finding> findings =
                rules.Count == 0 ? [] : OddDocuments.Find(other, new() { Rules = rules }, Lenient);
            return (rules.Count, 100.0 * findings.DistinctBy(finding => finding.File).Count() / other.Length);
        })];
        return (halves.Average(half => half.Rules), halves.Average(half => half.Flagged));
    }

    private static string[] FilesOf(string set) =>
        [.. Directory.GetFiles(Path.Combine(Checkout.SharedData, set)).Order(StringComparer.Ordinal)];

    private static IReadOnlyList<Finding> Find(string folder) =>
        OddDocuments.Find([DataInput.FromFolder(folder)], context: Lenient);

    /// <summary>
    /// Returns the folder with the faults. The answers lie beside it, under its name with <c>.json</c>.
    /// </summary>
    private static string Plant(string mode, string source, int seed) => Path.Combine(
        Bench.Corpus($"{mode}-{source.Replace('/', '-')}-{seed}", draft => Bench.Run(
            "python3", Path.Combine(Checkout.SharedData, "..", "tools", "plant.py"), mode,
            Path.Combine(Checkout.SharedData, source), Path.Combine(draft, "files"), $"{seed}")),
        "files");

    private static Outcome Judge(string folder) => Score(
        folder, [.. Find(folder).Select(one => (one.Document, $"{one.Path} {one.Expected} {one.Actual} {one.Rule}"))]);

    /// <summary>As in plant.py, a row finds a fault if it names the file and what was changed.</summary>
    private static Outcome Score(string folder, List<(string Document, string Text)> rows)
    {
        Fault[] faults =
            JsonSerializer.Deserialize<Fault[]>(File.ReadAllText($"{folder}.json"), JsonSerializerOptions.Web)!;
        int[] ranks = Array.ConvertAll(faults, fault =>
            rows.FindIndex(row => row.Document == fault.Document && fault.Names.Any(row.Text.Contains)));
        int early = ranks.Count(rank => rank is >= 0 and < FirstScreen);
        return new Outcome(faults.Length, ranks.Count(rank => rank >= 0), early, rows.Count);
    }

    private static double ProcessorSeconds(Action work)
    {
        TimeSpan before = Process.GetCurrentProcess().TotalProcessorTime;
        work();
        return (Process.GetCurrentProcess().TotalProcessorTime - before).TotalSeconds;
    }

    private sealed record Fault(string Document, string[] Names);

    private sealed record Outcome(int Faults, int Found, int Early, int Rows);
}
