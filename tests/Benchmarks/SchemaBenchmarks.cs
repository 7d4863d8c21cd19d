using System.Globalization;
using System.Xml;
using System.Xml.Schema;
using GraphMining.Formats;
using GraphMining.Schemas;

namespace GraphMining.Benchmarks;

/// <summary>Schema inference, beside .NET's <see cref="XmlSchemaInference"/> on the same files.</summary>
public static class SchemaBenchmarks
{
    private const int Vertices = 500_000;
    private const int Files = 8;
    private const string Record = MedlineCorpus.Record;

    [Benchmark("schema")]
    public static void Speed()
    {
        Bench.Header("Input", "MB", "XmlSchemaInference, s", "Schema, s", "Times faster", "Times faster on one thread");
        Compare("8 files of citations", MedlineCorpus.Folder(Vertices, Files));
        Compare("2,000 small files", MedlineCorpus.Folder(2_000, 2_000));
        string[] realSets = ["gpo-reports", "sysmon", "unattend", "xmark"];
        foreach (string set in Directory.Exists(Checkout.SharedData) ? realSets : [])
        {
            Compare(set, Path.Combine(Checkout.SharedData, "documents", set));
        }
    }

    /// <summary>Each size in a new PowerShell, whose own memory is part of the figure.</summary>
    [Benchmark("schema-memory")]
    public static void Memory()
    {
        Bench.Header("Vertices", "MB", "Cold, s", "Peak working set, MB");
        foreach (int vertices in (int[])[Vertices, Vertices * 10])
        {
            string folder = MedlineCorpus.Folder(vertices, Files);
            double[] figures = Array.ConvertAll(
                Bench.PowerShell(
                    $"$time = Measure-Command {{ Get-DocumentSchema '{folder}' -RecordElement {Record} }}; "
                    + "\"$($time.TotalSeconds) $((Get-Process -Id $PID).PeakWorkingSet64)\"").Split(' '),
                figure => double.Parse(figure, CultureInfo.InvariantCulture));
            Bench.Row(vertices, Megabytes(folder), figures[0], figures[1] / 1e6);
        }
    }

    private static void Compare(string title, string folder)
    {
        double[] seconds = Bench.Race(
            3,
            () => InferWithDotNet(folder),
            () => Infer(RunContext.Default),
            () => Infer(new RunContext { Threads = 1 }));
        Bench.Row(title, Megabytes(folder), seconds[0], seconds[1], seconds[0] / seconds[1], seconds[0] / seconds[2]);

        void Infer(RunContext context) =>
            _ = DocumentSchema.Infer([DataInput.FromFolder(folder)], null, context).Fields;
    }

    private static void InferWithDotNet(string folder)
    {
        var inference = new XmlSchemaInference();
        var schemas = new XmlSchemaSet();
        foreach (string file in Directory.GetFiles(folder))
        {
            using var reader = XmlReader.Create(file);
            schemas = inference.InferSchema(reader, schemas);
        }
    }

    private static double Megabytes(string folder) =>
        new DirectoryInfo(folder).EnumerateFiles().Sum(file => file.Length) / 1e6;
}
