using GraphMining.Formats;
using GraphMining.Learning;

namespace GraphMining.Benchmarks;

/// <summary>How well, and how fast, documents are sorted into kinds.</summary>
public static class KindBenchmarks
{
    private static readonly string[] Sets =
    [
        "configs/arm", "configs/azure-policy", "configs/csproj", "configs/intune", "configs/kubernetes",
        "configs/radio-units", "configs/web-config", "documents/sysmon", "documents/test-results", "documents/unattend",
        "documents/webhooks",
    ];

    private static readonly RunContext Lenient = new() { OnError = _ => { } };

    /// <summary>In two of the sets, a file's name begins with its true kind.</summary>
    [Benchmark("kinds")]
    public static void Quality()
    {
        Bench.Header("Set", "Documents", "Kinds", "Adjusted Rand index");
        foreach (string set in Sets.Append("configs/fleet"))
        {
            IReadOnlyList<DocumentGroup> kinds =
                DocumentKinds.Find(FilesOf(set).Select(DataInput.FromFile), context: Lenient);
            bool isLabelled = set is "documents/sysmon" or "documents/webhooks";
            Bench.Row(set, kinds.Sum(kind => kind.Count), kinds.Count, isLabelled ? RandIndex.Adjusted(kinds) : null);
        }

        // Each mixture has thirty files from each of seven sets, under names that say nothing.
        Bench.Header("Mixtures", "Fewest kinds", "Most kinds", "Kinds that cross sets");
        var mixtures = Enumerable.Range(0, 40).Select(Mixture).ToList();
        Bench.Row(
            mixtures.Count, mixtures.Min(one => one.Kinds), mixtures.Max(one => one.Kinds),
            mixtures.Sum(one => one.Crossing));
    }

    [Benchmark("kinds-scale")]
    public static void Scale()
    {
        Bench.Header("Records", "Documents", "Kinds", "Seconds", "Peak live heap, MB");
        foreach (int kinds in new[] { 20, int.MaxValue })
        {
            foreach (int count in new[] { 10_000, 100_000 })
            {
                // Each record has a random half of its optional members, so nearly all shapes are distinct.
                var random = new Random(1);
                DataInput input = DataInput.FromText(string.Join('\n', Enumerable.Range(0, count).Select(i =>
                    $"{{\"kind{i % kinds}\": {{" + string.Join(", ", Enumerable.Range(0, kinds == 20 ? 40 : 4)
                        .Where(_ => random.Next(2) == 0).Select(member => $"\"m{member}\": 1")) + "}}")));
                int found = 0;
                void Sort() => found = DocumentKinds.Find([input]).Count;
                double seconds = Bench.Seconds(Sort);
                double? peak = kinds == 20 ? Bench.PeakBytes(Sort) / 1e6 : null;
                Bench.Row(kinds == 20 ? "of 20 kinds" : "all unrelated", count, found, seconds, peak);
            }
        }
    }

    private static string[] FilesOf(string set) =>
        [.. Directory.GetFiles(Path.Combine(Checkout.SharedData, set)).Order(StringComparer.Ordinal)];

    private static (int Kinds, int Crossing) Mixture(int seed)
    {
        var random = new Random(seed);
        (string Set, string File)[] files =
        [
            .. Sets.OrderBy(_ => random.Next()).Take(7)
                .SelectMany(set => FilesOf(set).OrderBy(_ => random.Next()).Take(30).Select(file => (set, file))),
        ];
        IReadOnlyList<DocumentGroup> kinds = DocumentKinds.Find(
            files.Select(
                (one, i) => DataInput.FromText(File.ReadAllText(one.File), $"{i}#{Path.GetExtension(one.File)}")),
            context: Lenient);
        return (kinds.Count, kinds.Count(kind => kind.Documents.DistinctBy(SetOf).Count() > 1));

        string SetOf(string name) => files[int.Parse(name.Split('#')[0], provider: null)].Set;
    }
}
