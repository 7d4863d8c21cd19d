using System.Text;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Mining;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Values;

namespace GraphMining.Fuzz;

/// <summary>What is done with each input. Any exception but a <see cref="GraphMiningException"/> is a fault.</summary>
internal static class Targets
{
    /// <summary>A form feed divides an input into parts, such as a document and its DTD.</summary>
    private const char Divider = '\f';

    private const string Site = "<site host='a' port='1'><settings><add key='Stage' value='prod'/><add key='Timeout'/>"
        + "</settings><sink to='file'>x</sink><tls><v>tls12</v><v>b</v></tls><mock/></site>";

    private const string Job = "<job xmlns='urn:jobs' weight='x'><at/><step><step><step/></step></step></job>";

    private static readonly string Scratch = Path.Combine(Path.GetTempPath(), "graphmining-fuzz");

    public static Dictionary<string, Action<byte[]>> ByName { get; } = new()
    {
        ["oem"] = input => ReadFiles(input, "a.oem"),
        ["pattern"] = ReadPattern,
        ["dtd"] = input => ReadFiles(input, "a.xml", "a.dtd"),
        ["xml"] = input => ReadFiles(input, "a.xml"),
        ["json"] = input => ReadFiles(input, input.Length % 5 < 2 ? "a.jsonl" : "a.json"),
        ["gspan"] = input => ReadFiles(input, "a.gspan"),
        ["subdue"] = input => ReadFiles(input, "a.g"),
        ["graphml"] = input => ReadFiles(input, "a.graphml"),
        ["yaml"] = input => ReadFiles(input, "a.yaml"),
        ["clixml"] = input => ReadFiles(input, "a.clixml"),
        ["sdf"] = input => ReadFiles(input, "a.sdf"),
        ["tu"] = input => ReadFiles(
            input, "a_A.txt", "a_graph_indicator.txt", "a_node_labels.txt", "a_edge_labels.txt", "a_graph_labels.txt"),
        ["edges"] = input => ReadFiles(input, "a.csv"),
        ["secrets"] = ReadNameAndValue,
        ["filter"] = FilterValues,
        ["summary"] = input => UseSummary(Stored(input, "Summaries/Storage/summary-v1.json")),
        ["schema"] = input => UseSchema(Stored(input, $"Schemas/schema-version-{1 + (input.Length % 2)}.json")),
        ["rules"] = input => UseRules(Stored(input, "Learning/Rules/rules-version-1.json")),
        ["model"] = input => UseModel(Stored(input, "Learning/Classes/Models/model-version-1.json")),
    };

    private static RunContext Context => new() { Threads = 1, OnError = Accept, OnWarning = _ => { } };

    /// <summary>The inputs are a few kilobytes long, so one that fills the memory is a fault too.</summary>
    public static void Accept(GraphMiningException error)
    {
        if (error.ErrorId == "MemoryLimit")
        {
            throw new InvalidOperationException("A small input filled the memory.", error);
        }
    }

    /// <summary>Reads the first of these files. The input's length chooses the options and the sink.</summary>
    private static void ReadFiles(byte[] input, params string[] names)
    {
        string[] parts = Encoding.Latin1.GetString(input).Split(Divider, names.Length);
        string[] paths =
            [.. names.Select((name, i) => Write(name, Encoding.Latin1.GetBytes(parts.ElementAtOrDefault(i) ?? "")))];
        DataInput[] file = [DataInput.FromFile(paths[0])];
        var plain = new ReadOptions { Format = names[0] == "a.csv" ? InputFormat.EdgeList : InputFormat.Auto };
        ReadOptions options = (input.Length % 4) switch
        {
            0 => plain,
            1 => plain with { IncludeValue = ["*"], Namespace = NamespaceMode.Qualified },
            2 => plain with { RecordElement = ["r"], ExcludeLabel = ["b"], ClassField = "A" },
            _ => plain with { IsDirected = false, IdAttribute = ["id"], ReferenceAttribute = ["ref"] },
        };
        DataGraph graph = GraphReader.Read(file, options, Context);
        GraphSummary.FromGraph(graph, context: Context).Save(Stream.Null, Context);
        if (input.Length % 3 == 0)
        {
            ValueTable.Read(file, _ => { }, options: new ValueOptions { Reading = plain }, context: Context);
            DocumentSchema.Infer(file, context: Context).Save(Stream.Null);
        }
    }

    private static void ReadPattern(byte[] input)
    {
        Structure structure = Structure.Parse(Encoding.UTF8.GetString(input), Context);
        _ = structure.ToTree();
        try
        {
            if (Structure.Parse(structure.Pattern).Pattern != structure.Pattern)
            {
                throw new InvalidOperationException($"{structure.Pattern} reads back as another pattern.");
            }
        }
        catch (GraphMiningException error)
        {
            throw new InvalidOperationException($"{structure.Pattern} cannot be read back.", error);
        }
    }

    private static void ReadNameAndValue(byte[] input)
    {
        string[] parts = Encoding.UTF8.GetString(input).Split(Divider, 2);
        var document = new Dictionary<string, string> { [parts[0]] = parts[^1], ["note"] = parts[^1] };
        ValueTable.Read([DataInput.FromObject(document)], _ => { }, context: Context);
    }

    /// <summary>The parts are a path for the filter, a path to ignore, a key's name and a document.</summary>
    private static void FilterValues(byte[] input)
    {
        if (Encoding.UTF8.GetString(input).Split(Divider, 4) is [var wanted, var ignored, var key, var text])
        {
            var options = new ValueOptions { IgnorePath = [ignored], KeyName = key is "" ? [] : [key] };
            DataInput[] document = [DataInput.FromText(text)];
            ValueTable.Read(document, _ => { }, [wanted], options, Context);
            DocumentComparer.Compare([DataInput.FromText(Site)], document, _ => { }, options, Context);
        }
    }

    /// <summary>An input that starts with a brace is the file itself. Any other lists edits to a fixture.</summary>
    private static string Stored(byte[] input, string fixture) => Write("stored.json", input is [(byte)'{', ..]
        ? input
        : Encoding.UTF8.GetBytes(
            JsonEdits.Apply(File.ReadAllText(Path.Combine(Checkout.Root, "tests", "Core.Tests", fixture)), input)));

    private static void UseSummary(string path)
    {
        GraphSummary summary = GraphSummary.Load(path, Context);
        GraphSummary.Merge([summary, summary], Context).Save(Stream.Null, Context);
        StructureFinder.Find(summary, new MiningOptions { Top = 10 }, found => found.ToTree(), Context);
    }

    private static void UseSchema(string path)
    {
        DocumentSchema schema = DocumentSchema.Load(path, Context);
        DataInput[] documents = [DataInput.FromText(Job), DataInput.FromText("""{"a/b": [1, {"c": null}]}""")];
        schema.Test(documents, context: Context);
        DocumentSchema other = DocumentSchema.Infer(documents, context: Context);
        DocumentSchema.Compare(schema, other, Context);
        DocumentSchema.Merge([schema, other, schema], Context).Save(Stream.Null);
        foreach (string export in (string[])["a.md", "a.xsd", "a.schema.json"])
        {
            schema.Save(Path.Combine(Scratch, export), context: Context);
        }
    }

    private static void UseRules(string path) => OddDocuments.Find(
        [DataInput.FromText(Site)], new FindingOptions { Rules = StructureRules.Load(path) }, Context);

    private static void UseModel(string path)
    {
        StructureModel model = ModelFile.Load(path, Context);
        _ = (model.Structures, model.Accuracy);
        model.Classify(
            [DataInput.FromText("<configuration><add key='Stage' value='dev'/><add key='Zone'/></configuration>")],
            new ReadOptions(), Context);
    }

    private static string Write(string name, byte[] bytes)
    {
        string path = Path.Combine(Directory.CreateDirectory(Scratch).FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
