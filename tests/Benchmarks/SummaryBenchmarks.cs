using System.Globalization;
using GraphMining.Formats;
using GraphMining.Summaries;

namespace GraphMining.Benchmarks;

/// <summary>Making, asking and merging summaries of the MEDLINE-like corpus.</summary>
internal static class SummaryBenchmarks
{
    private const int VerticesPerFile = 250_000;

    private static readonly ReadOptions Citations = new() { RecordElement = [MedlineCorpus.Record] };

    /// <summary>The last row has ten times the data and no more variety.</summary>
    [Benchmark("summary-stream")]
    public static void Stream()
    {
        Bench.Header(
            "Vertices", "Shapes", "Peak heap, MB", "At level 1", "PowerShell's peak working set, MB", "Stored, KB");
        foreach ((int vertices, int copies) in new[] { (500_000, 1), (5_000_000, 1), (50_000_000, 1), (5_000_000, 10) })
        {
            GraphSummary summary = null!;
            long peak = Bench.PeakBytes(() => summary = Summarize(vertices, level: null, copies));
            string workingSet = Bench.PowerShell(
                $"$null = Get-GraphSummary (@('{FolderOf(vertices)}') * {copies}) -RecordElement {MedlineCorpus.Record}"
                + "; (Get-Process -Id $PID).PeakWorkingSet64");
            Bench.Row(
                $"{copies} × {vertices:N0}", summary.ShapeCount, peak / 1e6,
                Bench.PeakBytes(() => Summarize(vertices, level: 1, copies)) / 1e6,
                long.Parse(workingSet, CultureInfo.InvariantCulture) / 1e6, Stored(summary).Length / 1e3);
        }
    }

    /// <summary>
    /// As a user asks: each row is a new PowerShell that imports the summary, asks each threshold once and keeps every
    /// result. Its first call also pays for the JIT, and for whatever the summary builds on first use.
    /// </summary>
    [Benchmark("summary-threshold")]
    public static void NewThreshold()
    {
        int[] percents = [90, 80, 70, 60, 50, 40];
        Bench.Header([
            "Summary of 5 million vertices", $"First call, {percents[0]}%: results, ms",
            .. percents.Skip(1).Select(percent => $"Then {percent}%")]);
        string file = Path.Combine(Path.GetTempPath(), $"graphmining-{Environment.ProcessId}.summary.json");
        try
        {
            foreach (int? level in new int?[] { null, 0, 1 })
            {
                Summarize(5_000_000, level).Save(file);
                foreach (string option in level is null ? ["", "-Estimate"] : new[] { "-Estimate" })
                {
                    Bench.Row([$"{NameOf(level)} {option}".Trim(), .. TimeThresholds(file, percents, option)]);
                }
            }
        }
        finally
        {
            File.Delete(file);
        }
    }

    [Benchmark("summary-merge")]
    public static void Merge()
    {
        string[] files = Directory.GetFiles(MedlineCorpus.Folder(5_000_000, 1000));
        Bench.Header("Summary", "Parts", "Data, MB", "Stored parts, MB", "Load and check, s", "Merge, s");
        foreach (int? level in new int?[] { null, 1 })
        {
            byte[][] stored =
                [.. files.Select(file => Stored(GraphSummary.Read([DataInput.FromFile(file)], Citations, level)))];
            GraphSummary[] parts = [];
            double loading = Bench.Seconds(
                () => parts = [.. stored.Select(bytes => GraphSummary.Load(new MemoryStream(bytes), "part"))]);
            Bench.Row(
                NameOf(level), files.Length, files.Sum(file => new FileInfo(file).Length) / 1e6,
                stored.Sum(bytes => bytes.Length) / 1e6, loading, Bench.Seconds(() => GraphSummary.Merge(parts)));
        }
    }

    public static string NameOf(int? level) => level is null ? "shapes" : $"level {level}";

    public static byte[] Stored(GraphSummary summary)
    {
        using var stream = new MemoryStream();
        summary.Save(stream);
        return stream.ToArray();
    }

    private static string[] TimeThresholds(string file, int[] percents, string option) => Bench.PowerShell($$"""
        $ErrorActionPreference = 'Stop'
        $summary = Import-GraphSummary '{{file}}'
        foreach ($percent in {{string.Join(", ", percents)}}) {
            $watch = [Diagnostics.Stopwatch]::StartNew()
            $found = $summary | Find-FrequentStructure -MinimumSupport "$percent%" {{option}}
            $watch.Stop()
            '{0:N0}, {1:N0}' -f $found.Count, $watch.Elapsed.TotalMilliseconds
        }
        """).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string FolderOf(int vertices) => MedlineCorpus.Folder(vertices, vertices / VerticesPerFile);

    private static GraphSummary Summarize(int vertices, int? level, int copies = 1) =>
        GraphSummary.Read(Enumerable.Repeat(DataInput.FromFolder(FolderOf(vertices)), copies), Citations, level);
}
