using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Benchmarks;

/// <summary>The table of values and the comparison, on copies of real configurations.</summary>
public static class ValueBenchmarks
{
    private static readonly string[] Sets =
        ["configs/web-config", "configs/csproj", "configs/fleet", "documents/sysmon", "documents/unattend"];

    [Benchmark("values")]
    public static void Table()
    {
        Bench.Header("Files", "Rows", "Bare XmlReader, s", "Table, s", "Ratio", "Ratio on one thread");
        foreach (int files in new[] { 10_000, 100_000 })
        {
            string folder = RealFiles(files, isEdited: false);
            long rows = 0;
            void Read(RunContext context)
            {
                rows = 0;
                ValueTable.Read([DataInput.FromFolder(folder)], _ => rows++, context: context);
            }

            double[] seconds = Bench.Race(
                rounds: files > 10_000 ? 2 : 8,
                () => Array.ForEach(Directory.GetFiles(folder), ReadingBenchmarks.BareXmlPass),
                () => Read(RunContext.Default),
                () => Read(new RunContext { Threads = 1 }));
            Bench.Row(files, rows, seconds[0], seconds[1], seconds[1] / seconds[0], seconds[2] / seconds[0]);
        }
    }

    /// <summary>One file in ten has a change.</summary>
    [Benchmark("compare")]
    public static void Folders()
    {
        Bench.Header("Files a side", "MB a side", "Changes", "Seconds", "Peak live heap, MB");
        foreach (int files in new[] { 10_000, 100_000 })
        {
            (string before, string after) = (RealFiles(files, isEdited: false), RealFiles(files, isEdited: true));
            long changes = 0;
            void Compare() =>
                DocumentComparer.Compare([DataInput.FromFolder(before)], [DataInput.FromFolder(after)], _ => changes++);

            double seconds = Bench.Seconds(Compare);
            Bench.Row(
                files, new DirectoryInfo(before).EnumerateFiles().Sum(file => file.Length) / 1e6, changes, seconds,
                Bench.PeakBytes(Compare) / 1e6);
        }
    }

    /// <summary>The new side is in reverse order.</summary>
    [Benchmark("compare-siblings")]
    public static void Siblings()
    {
        const int Count = 100_000;
        Bench.Header("100,000 siblings", "Changed", "Rows", "Seconds");
        foreach (bool noKey in new[] { false, true })
        {
            foreach (int changed in new[] { 1, Count })
            {
                DataInput before = Write(Enumerable.Range(0, Count), changed: 0);
                DataInput after = Write(Enumerable.Range(0, Count).Reverse(), changed);
                long rows = 0;
                double seconds = Bench.Seconds(() =>
                    DocumentComparer.Compare([before], [after], _ => rows++, new ValueOptions { NoKey = noKey }));
                Bench.Row(noKey ? "with no key" : "keyed", changed, rows, seconds);
            }
        }

        static DataInput Write(IEnumerable<int> order, int changed) => DataInput.FromText($"<list>{string.Concat(
            order.Select(i => $"<add key='k{i}' group='g{i % 50}' value='{i < changed}'/>"))}</list>");
    }

    /// <summary>A folder that repeats the real files under new names.</summary>
    private static string RealFiles(int count, bool isEdited) => Bench.Corpus($"configs-{count}-{isEdited}", folder =>
    {
        string[] texts =
        [
            .. Sets.SelectMany(set => Directory.GetFiles(Path.Combine(Checkout.SharedData, set)))
                .Order(StringComparer.Ordinal).Select(File.ReadAllText),
        ];
        for (int i = 0; i < count; i++)
        {
            string text = texts[i % texts.Length];
            text = isEdited && i % 10 == 0 ? text.Insert(text.LastIndexOf("</", StringComparison.Ordinal), "<added/>") : text;
            File.WriteAllText(Path.Combine(folder, $"{i:000000}.xml"), text);
        }
    });
}
