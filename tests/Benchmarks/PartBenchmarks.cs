using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

/// <summary>A file of 20 MB of molecules, mined in parts within 16 MB and in memory. Reading is included.</summary>
internal static class PartBenchmarks
{
    private const long Memory = 16 << 20;
    private const int FileBytes = 20_000_000;

    [Benchmark("parts")]
    public static void Parts() => Compare(("nci1", "50%"), ("nci1", "30%"), ("chemical-340", "5%"));

    [Benchmark("parts-many-results")]
    public static void ManyResults() => Compare(("compound-422", "12%"));

    /// <summary>A file whose second half is unlike its first.</summary>
    [Benchmark("parts-unlike")]
    public static void Unlike() => Compare(("compound-422 chemical-340", "20%"), ("compound-422 chemical-340", "10%"));

    [Benchmark("parts-time-limit")]
    public static void TimeLimit()
    {
        Bench.Header("molecules", "threshold", "limit, s", "took, s", "outcome", "structures", "most edges");
        foreach (int limit in new[] { 5, 15 })
        {
            MiningOptions options = AtLeast("2%") with { TimeLimit = TimeSpan.FromSeconds(limit) };
            (FileSearch search, var found, SearchOutcome outcome) = (SearchOf("nci1"), new List<Structure>(), default);
            double seconds = Bench.Seconds(() => outcome = InParts(search, options, found));
            int edges = found.Select(one => one.EdgeCount).DefaultIfEmpty().Max();
            Bench.Row("nci1", "2%", limit, seconds, outcome, found.Count, edges);
        }
    }

    private static void Compare(params (string Sets, string Threshold)[] searches)
    {
        Bench.Header(
            "molecules", "threshold", "structures", "in memory, s", "in parts, s", "ratio", "ratio of processor time");

        // Both ways run once first, so that neither pays for the JIT.
        InParts(SearchOf("chemical-340"), AtLeast("50%"), []);
        SearchOf("chemical-340").Find(AtLeast("50%"), _ => { }, RunContext.Default);
        foreach ((string sets, string threshold) in searches)
        {
            (FileSearch search, MiningOptions options) = (SearchOf(sets), AtLeast(threshold));
            (List<Structure> whole, List<Structure> parts) = ([], []);
            TimeSpan start = Environment.CpuUsage.TotalTime;
            double inMemory = Bench.Seconds(() => search.Find(options, whole.Add, RunContext.Default));
            TimeSpan middle = Environment.CpuUsage.TotalTime;
            double inParts = Bench.Seconds(() => InParts(search, options, parts));
            double processor = (Environment.CpuUsage.TotalTime - middle) / (middle - start);
            if (!whole.Select(Describe).SequenceEqual(parts.Select(Describe)))
            {
                throw new InvalidOperationException($"The results in parts differ on {sets}.");
            }

            Bench.Row(sets, threshold, whole.Count, inMemory, inParts, inParts / inMemory, processor);
        }

        static string Describe(Structure one) => $"{one.Pattern} {one.Support}";
    }

    private static SearchOutcome InParts(FileSearch search, MiningOptions options, List<Structure> found) =>
        LargeFileSearch.Find(search, Memory, options with { MaximumMemory = Memory }, found.Add, RunContext.Default);

    private static MiningOptions AtLeast(string threshold) =>
        new() { MinimumSupport = SupportThreshold.Parse(threshold) };

    // Each set fills an equal share of the file with copies of itself.
    private static FileSearch SearchOf(string sets)
    {
        string folder = Bench.Corpus($"parts {sets}", draft =>
        {
            using StreamWriter file = File.CreateText(Path.Combine(draft, "molecules.gspan"));
            foreach (string set in sets.Split())
            {
                string text = File.ReadAllText(Path.Combine(Checkout.SharedData, "graphs", $"{set}.gspan"));
                for (int written = 0; written < FileBytes / sets.Split().Length; written += text.Length)
                {
                    file.WriteLine(text);
                }
            }
        });
        var input = DataInput.FromFile(Path.Combine(folder, "molecules.gspan"));
        return new([input], ReadOptions.Default, RunContext.Default);
    }
}
