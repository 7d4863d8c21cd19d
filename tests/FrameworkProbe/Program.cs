// Uses each part of the core through its public types alone, and prints the results. A test runs it on Mono and on
// .NET and compares the two, since the net472 build has code of its own.
using System.Text;
using GraphMining.Drawing;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Subdue;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
foreach (string name in new[] { "molecules.gspan", "servers", "events.jsonl", "guide.oem" })
{
    DataGraph graph = GraphReader.Read(Path.Combine(args[0], name));
    var picture = new Picture();
    StructureFinder.Find(graph, new MiningOptions(), picture.Add);
    Console.WriteLine(picture.ToDot());
    picture.ToSvg();
    bool hasJson = AppDomain.CurrentDomain.GetAssemblies().Any(loaded => loaded.GetName().Name == "System.Text.Json");
    Console.WriteLine($"Drew {name} {(hasJson ? "with" : "without")} System.Text.Json");
    foreach (MiningAlgorithm algorithm in Enum.GetValues(typeof(MiningAlgorithm)))
    {
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(3), MaximumEdges = 3 };
        StructureFinder.Find(graph, options with { Algorithm = algorithm }, Print);
    }

    GraphCompressor.FindStructures(graph).ToList().ForEach(Print);
    using var stored = new MemoryStream();
    GraphSummary.FromGraph(graph).Save(stored);
    Console.WriteLine(Encoding.UTF8.GetString(stored.ToArray()));
    Console.WriteLine(GraphSummary.Load(new MemoryStream(stored.ToArray()), name));
}

foreach (string name in new[] { "servers", "events.jsonl" })
{
    foreach (SchemaField field in DocumentSchema.Infer([DataInput.FromPath(Path.Combine(args[0], name))]).Fields)
    {
        Console.WriteLine($"{field.Path} {field.Type} {field.MinOccurs} {field.MaxOccurs}");
    }
}

// Edge lists are left out. Their library needs netstandard.dll, which is in .NET Framework but not in mono-runtime.
foreach ((InputFormat format, string text) in new[]
{
    (InputFormat.Yaml, "a: &x {b: [0x1F, .5]}\nc: {<<: *x}"),
    (InputFormat.Clixml, "<Objs><Obj><MS><S N='a_x0020_b'>c</S></MS></Obj></Objs>"),
})
{
    var options = new ReadOptions { Format = format, IncludeValue = ["*"] };
    DataGraph graph = GraphReader.Read([DataInput.FromText(text)], options);
    StructureFinder.Find(graph, new MiningOptions { MinimumSupport = SupportThreshold.FromCount(1) }, Print);
}

static void Print(Structure structure) => Console.WriteLine($"{structure.Pattern} {structure.Support}");
