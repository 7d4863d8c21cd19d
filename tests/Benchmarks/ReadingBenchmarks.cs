using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Benchmarks;

/// <summary>Reading into a graph, beside a bare pass of the parser on one thread.</summary>
public static class ReadingBenchmarks
{
    private const int Vertices = 5_000_000;
    private const int Rounds = 15;

    [Benchmark("read-xml")]
    public static void Xml()
    {
        Header("XmlReader");
        var records = new ReadOptions { RecordElement = [MedlineCorpus.Record] };
        Compare("1 file", MedlineCorpus.Folder(Vertices, 1), records, BareXmlPass);
        Compare("8 files", MedlineCorpus.Folder(Vertices, 8), records, BareXmlPass);
    }

    [Benchmark("read-small-files")]
    public static void SmallFiles()
    {
        Header("XmlReader");
        Compare("50,000 files", MedlineCorpus.Folder(50_000, 50_000), ReadOptions.Default, BareXmlPass);
    }

    [Benchmark("read-json")]
    public static void Json()
    {
        Header("Utf8JsonReader");
        var records = new ReadOptions { RecordElement = ["[]"] };
        Compare("1 array", JsonFolder(1), records, BareJsonPass);
        Compare("8 arrays", JsonFolder(8), records, BareJsonPass);
    }

    [Benchmark("read-yaml")]
    public static void Yaml()
    {
        Header("YamlDotNet");
        string folder = Path.Combine(Checkout.SharedData, "configs", "kubernetes");
        string[] valid = [.. Directory.GetFiles(folder).Where(path => !File.ReadAllText(path).Contains("{{"))];
        string joined = string.Concat(valid.Select(path => $"---\n{File.ReadAllText(path)}\n"));
        Compare("1 file", Corpus("joined", [string.Concat(Enumerable.Repeat(joined, 20))]));
        Compare("small files", Corpus("small", Enumerable.Repeat(valid, 20).SelectMany(paths => paths)
            .Select(File.ReadAllText)));

        static void Compare(string title, string corpus) =>
            ReadingBenchmarks.Compare(title, corpus, ReadOptions.Default, BareYamlPass);

        static string Corpus(string name, IEnumerable<string> texts) => Bench.Corpus($"kubernetes-{name}", folder =>
        {
            foreach ((int index, string text) in texts.Index())
            {
                File.WriteAllText(Path.Combine(folder, $"{index}.yaml"), text);
            }
        });
    }

    private static void Header(string parser) => Bench.Header(
        "Input", "MB", "Vertices", $"Bare {parser}, s", "Graph, s", "Ratio", "Ratio on one thread", "Bytes a vertex");

    private static void Compare(string title, string folder, ReadOptions options, Action<string> barePass)
    {
        DataGraph Read(RunContext context) => GraphReader.Read([DataInput.FromFolder(folder)], options, context);

        double[] seconds = Bench.Race(
            Rounds,
            () => Array.ForEach(Directory.GetFiles(folder), barePass),
            () => Read(RunContext.Default),
            () => Read(new RunContext { Threads = 1 }));
        long before = GC.GetTotalMemory(forceFullCollection: true);
        DataGraph graph = Read(RunContext.Default);
        double retained = GC.GetTotalMemory(forceFullCollection: true) - before;
        Bench.Row(
            title, new DirectoryInfo(folder).EnumerateFiles().Sum(file => file.Length) / 1e6, graph.VertexCount,
            seconds[0], seconds[1], seconds[1] / seconds[0], seconds[2] / seconds[0], retained / graph.VertexCount);
    }

    internal static void BareXmlPass(string path)
    {
        using var reader = XmlReader.Create(path);
        while (reader.Read())
        {
        }
    }

    private static void BareYamlPass(string path)
    {
        using StreamReader text = File.OpenText(path);
        var parser = new YamlDotNet.Core.Parser(text);
        while (parser.MoveNext())
        {
        }
    }

    /// <summary>Streams through one small buffer, which is quicker than loading the file whole.</summary>
    private static void BareJsonPass(string path)
    {
        using FileStream file = File.OpenRead(path);
        var buffer = new byte[1 << 16];
        JsonReaderState state = default;
        for (int held = 0, read; (read = file.Read(buffer.AsSpan(held))) > 0;)
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(0, held + read), isFinalBlock: false, state);
            while (reader.Read())
            {
            }

            (state, held) = (reader.CurrentState, held + read - (int)reader.BytesConsumed);
            buffer.AsSpan((int)reader.BytesConsumed, held).CopyTo(buffer);
        }
    }

    /// <summary>The same citations, each file as one indented array.</summary>
    private static string JsonFolder(int files) => Bench.Corpus($"medline-json-{Vertices}-{files}", folder =>
    {
        foreach (string path in Directory.GetFiles(MedlineCorpus.Folder(Vertices, files)))
        {
            using var xml = XmlReader.Create(path);
            using FileStream file = File.Create(Path.Combine(folder, Path.GetFileNameWithoutExtension(path) + ".json"));
            using var json = new Utf8JsonWriter(file, new JsonWriterOptions { Indented = true });
            json.WriteStartArray();
            while (xml.ReadToFollowing(MedlineCorpus.Record))
            {
                WriteValue(json, (XElement)XNode.ReadFrom(xml));
                json.Flush();
            }

            json.WriteEndArray();
        }
    });

    private static void WriteValue(Utf8JsonWriter json, XElement element)
    {
        if (!element.HasElements)
        {
            json.WriteStringValue(element.Value);
            return;
        }

        json.WriteStartObject();
        element.Attributes().ToList().ForEach(attribute => json.WriteString(attribute.Name.LocalName, attribute.Value));
        foreach (List<XElement> group in element.Elements().GroupBy(child => child.Name).Select(same => same.ToList()))
        {
            json.WritePropertyName(group[0].Name.LocalName);
            if (group is [var only])
            {
                WriteValue(json, only);
                continue;
            }

            json.WriteStartArray();
            group.ForEach(item => WriteValue(json, item));
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
