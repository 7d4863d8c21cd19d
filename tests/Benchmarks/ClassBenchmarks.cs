using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Values;

namespace GraphMining.Benchmarks;

/// <summary>The matrix beside its search, distinctive structures, and the accuracy of models.</summary>
internal static class ClassBenchmarks
{
    private static readonly RunContext _context = RunContext.Default;

    [Benchmark("classes-matrix")]
    public static void Matrix()
    {
        Bench.Header(
            "input", "threshold", "structures", "search, s", "search -WithDocument and matrix, s", "ratio",
            "matching alone, s", "ratio");
        foreach ((string file, int threshold) in
            new[] { ("nci1.gspan", 1233), ("chemical-340.gspan", 10), ("compound-422.gspan", 43) })
        {
            DataGraph graph = GraphReader.Read(PathOf("graphs", file));
            var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse($"{threshold}") };
            var classes = new string?[graph.DocumentCount];
            List<Structure> found = Search(graph, options);
            double[] seconds = Bench.Race(
                rounds: 2, () => Search(graph, options),
                () => StructureMatrix.Of(Search(graph, options with { WithDocument = true }), graph, classes, _context),
                () => StructureMatrix.Of(found, graph, classes, _context));
            Bench.Row(
                file, threshold, found.Count, seconds[0], seconds[1], seconds[1] / seconds[0], seconds[2],
                seconds[2] / seconds[0]);
        }
    }

    [Benchmark("classes-distinctive")]
    public static void Distinctive()
    {
        Bench.Header("input", "documents", "classes", "best chi-square", "tenth", "its p-value", "s");
        var finder = new DistinctionFinder { TimeLimit = TimeSpan.FromMinutes(10) };
        foreach ((string name, ClassedData data) in new[] { ("NCI1", Nci1()), ("sysmon", Sysmon()) })
        {
            List<DistinctiveStructure> rows = [];
            double seconds = Bench.Seconds(() => finder.Find(data, rows.Add, _context));
            Bench.Row(
                name, data.ClassOf.Length, data.Classes.Count, rows[0].ChiSquare, rows[^1].ChiSquare, rows[^1].PValue,
                seconds);
        }
    }

    [Benchmark("classes-shuffled")]
    public static void Shuffled()
    {
        const int Runs = 200;
        Bench.Header("input", "shuffles", "with a p-value of 0.05 or less");
        (ClassedData data, var random, int significant) = (Sysmon(), new Random(1), 0);
        for (int run = 0; run < Runs; run++)
        {
            random.Shuffle(data.ClassOf);
            List<DistinctiveStructure> rows = [];
            new DistinctionFinder().Find(data, rows.Add, _context);
            significant += rows.Exists(row => row.PValue <= DistinctionFinder.Significance) ? 1 : 0;
        }

        Bench.Row("sysmon", Runs, significant);
    }

    [Benchmark("classes-documents")]
    public static void Documents() => Accuracy("sysmon", Sysmon);

    /// <summary>Takes minutes.</summary>
    [Benchmark("classes-nci1")]
    public static void Molecules() => Accuracy("NCI1", Nci1);

    private static void Accuracy(string name, Func<ClassedData> read)
    {
        Bench.Header("input", "documents", "classes", "structures", "ten-fold accuracy, %", "s", "processor s");
        StructureModel? model = null;
        double seconds = Bench.Seconds(() => model = StructureModel.Train(read(), folds: 10, seed: 0, _context));
        Bench.Row(
            name, model!.DocumentCount, model.Classes.Count, model.StructureCount, 100 * model.Accuracy, seconds,
            Environment.CpuUsage.TotalTime.TotalSeconds);
    }

    private static ClassedData Nci1()
    {
        ClassData data = ClassReader.Read([DataInput.FromPath(PathOf("graphs", "NCI1"))], new ValueOptions(), _context);
        return ClassedData.Of(data, ClassedData.DefaultNames(data.Graph.Documents), _context);
    }

    /// <summary>The files of the event numbers that have at least ten. A file's name begins with its number.</summary>
    private static ClassedData Sysmon()
    {
        var files = Directory.GetFiles(PathOf("documents", "sysmon")).GroupBy(path => EventOf(Path.GetFileName(path)))
            .Where(ofEvent => ofEvent.Count() >= 10).SelectMany(ofEvent => ofEvent);
        ClassData data = ClassReader.Read([.. files.Select(DataInput.FromFile)], new ValueOptions(), _context);
        return ClassedData.Of(data, [.. data.Graph.Documents.Select(document => EventOf(document.Name))], _context);

        static string EventOf(string name) => name.Split('-')[0];
    }

    private static List<Structure> Search(DataGraph graph, MiningOptions options)
    {
        List<Structure> found = [];
        StructureFinder.Find(graph, options, found.Add);
        return found;
    }

    private static string PathOf(string folder, string name) => Path.Combine(Checkout.SharedData, folder, name);
}
