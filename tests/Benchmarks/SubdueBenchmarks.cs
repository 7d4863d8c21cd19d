using System.Text.RegularExpressions;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Benchmarks;

internal static partial class SubdueBenchmarks
{
    private static readonly RunContext OneThread = new() { Threads = 1 };
    private static readonly string DocumentSets = Path.Combine(Checkout.SharedData, "documents");

    /// <summary>
    /// Beside the C original, each reading the same file. The first run of the first row pays for JIT. The original
    /// does not finish the second set without a limit.
    /// </summary>
    [Benchmark("subdue")]
    public static void Molecules()
    {
        string? peer = Bench.Peer("PEER_SUBDUE");
        Bench.Header(
            "input", "limit", "original s", "its value", "first run s", "warm s", "one thread s",
            "our value", "warm ratio");
        foreach ((string name, int? limit) in new[] { ("chemical-340", null), ("compound-422", (int?)50) })
        {
            string path = AsOneSubdueGraph(name, GraphReader.Read(MoleculeFile(name)));
            double value = 0;
            void Search(RunContext context) => value = GraphCompressor.FindStructures(
                GraphReader.Read([DataInput.FromFile(path)], context: context), new() { Limit = limit },
                context: context)[0].Value;

            double first = Bench.Seconds(() => Search(RunContext.Default));
            double[] warm = Bench.Race(10, () => Search(RunContext.Default), () => Search(OneThread));
            string? output = null;
            double? original = peer is null
                ? null
                : Bench.Seconds(() => output = Bench.Run(peer, limit is null ? [path] : ["-limit", $"{limit}", path]));
            string? theirs = output is null ? null : BestValue().Match(output).Groups[1].Value;
            Bench.Row(name, limit, original, theirs, first, warm[0], warm[1], $"{value:F5}", original / warm[0]);
        }
    }

    /// <summary>Each machine has a third of the molecules, and answers through real messages.</summary>
    [Benchmark("subdue-machines")]
    public static void Machines()
    {
        Bench.Header("Molecules", "Saved on one machine", "Saved on three", "Ratio");
        foreach (string name in new[] { "chemical-340.gspan", "compound-422.gspan", "nci1.gspan" })
        {
            string path = Path.Combine(Checkout.SharedData, "graphs", name);
            string[] graphs = File.ReadAllText(path).Split("t #", StringSplitOptions.RemoveEmptyEntries);
            string thirds = Bench.Corpus($"thirds-{name}", folder => Parallel.ForEach(
                graphs.Chunk((graphs.Length + 2) / 3).Index(),
                third => File.WriteAllText($"{folder}/{third.Index}.gspan", "t #" + string.Join("t #", third.Item))));
            var machines = new Fleet(
                Directory.GetFiles(thirds).Select(file =>
                    new RemoteShard(file, ReadOptions.Default, ShardServer.Open([file], [], recurse: false))),
                mayLoseShards: false);
            double one = GraphCompressor.FindStructures(GraphReader.Read(path))[0].Compression;
            double three = FleetSubdue.Find(machines, new SubdueOptions(), RunContext.Default)[0].Compression;
            Bench.Row(name, one, three, three / one);
        }
    }

    [Benchmark("subdue-beam")]
    public static void BeamWidths()
    {
        Bench.Header("input", "beam", "seconds", "best value", "saves", "its edges", "its instances");
        string[] inputs =
        [
            MoleculeFile("chemical-340"), MoleculeFile("compound-422"),
            Path.Combine(DocumentSets, "sysmon"), Path.Combine(DocumentSets, "test-results"),
            Path.Combine(DocumentSets, "unattend"),
        ];
        foreach (string input in inputs)
        {
            (string name, DataGraph graph) = (Path.GetFileNameWithoutExtension(input), GraphReader.Read(input));
            GraphCompressor.FindStructures(graph);
            foreach (int width in new[] { 1, 4, 16, 64, 256 })
            {
                (double seconds, CompressingStructure best) = TimeSearch(graph, new() { BeamWidth = width });
                Bench.Row(
                    name, width, seconds, $"{best.Value:F5}", $"{best.Compression:P1}", best.EdgeCount, best.Support);
            }
        }
    }

    [Benchmark("subdue-planted")]
    public static void Planted()
    {
        const int Seeds = 5;
        Bench.Header("graphs", "runs", "planted structure first", "seconds a run");
        foreach (int graphs in new[] { 500, 1000, 1500, 2000 })
        {
            (int runs, int found, double total) = (Seeds * PlantedGraphs.Patterns.Count, 0, 0);
            for (int run = 0; run < runs; run++)
            {
                string pattern = PlantedGraphs.Patterns[run / Seeds];
                (double seconds, CompressingStructure best) =
                    TimeSearch(PlantedGraphs.Around(pattern, graphs, graphs + run), new());
                (found, total) = (found + (best.Pattern == Structure.Parse(pattern).Pattern ? 1 : 0), total + seconds);
            }

            Bench.Row(graphs, runs, found, total / runs);
        }
    }

    [Benchmark("subdue-documents")]
    public static void Documents()
    {
        Bench.Header("input", "vertices", "seconds", "saves", "best structure's edges", "its instances");
        foreach (string folder in Directory.GetDirectories(DocumentSets).Order())
        {
            DataGraph graph = GraphReader.Read([DataInput.FromFolder(folder)], context: new() { OnError = _ => { } });
            if (graph.EdgeCount > 0)
            {
                Report(Path.GetFileName(folder), graph, new());
            }
        }
    }

    [Benchmark("subdue-citations")]
    public static void Citations()
    {
        Bench.Header("input", "vertices", "seconds", "saves", "best structure's edges", "its instances");
        DataGraph graph = CitationGraph(papers: 29_014, citations: 342_437);
        Report($"citations, {graph.EdgeCount:N0} edges", graph, new());
        Report("by size, to 10 vertices", graph, new() { Evaluation = Evaluation.Size, MaximumVertices = 10 });
    }

    private static void Report(string name, DataGraph graph, SubdueOptions options)
    {
        (double seconds, CompressingStructure best) = TimeSearch(graph, options);
        Bench.Row(name, graph.VertexCount, seconds, $"{best.Compression:P1}", best.EdgeCount, best.Support);
    }

    private static (double Seconds, CompressingStructure Best) TimeSearch(DataGraph graph, SubdueOptions options)
    {
        CompressingStructure? best = null;
        return (Bench.Seconds(() => best = GraphCompressor.FindStructures(graph, options)[0]), best!);
    }

    // A paper cites an earlier one at random, or copies a citation of a paper that it cites: hubs and triangles result.
    private static DataGraph CitationGraph(int papers, int citations)
    {
        var (random, builder) = (new Random(2003), new GraphBuilder());
        builder.BeginDocument(new GraphDocument("citations"));
        List<int>[] cited = [.. Enumerable.Range(0, papers).Select(_ => new List<int>())];
        for (int paper = 0, made = 0; paper < papers; made += cited[paper++].Count)
        {
            builder.AddVertex("File");
            double mean = (double)(citations - made) / (papers - paper);
            double wanted = Math.Min(
                paper / 2, paper == papers - 1 ? mean : Math.Floor(-mean * Math.Log(1 - random.NextDouble()) + 0.5));
            while (cited[paper].Count < Math.Min(wanted, citations - made))
            {
                List<int> known = cited[paper].Count > 0 && random.Next(2) == 0 ? cited[Pick(cited[paper])] : [];
                int target = known.Count > 0 ? Pick(known) : random.Next(paper);
                if (!cited[paper].Contains(target))
                {
                    cited[paper].Add(target);
                    builder.AddEdge(paper, target, "cites");
                }
            }
        }

        return builder.Build(isDirected: true, DataOrigin.GraphFile);

        int Pick(List<int> from) => from[random.Next(from.Count)];
    }

    private static string MoleculeFile(string name) => Path.Combine(Checkout.SharedData, "graphs", $"{name}.gspan");

    private static string AsOneSubdueGraph(string name, DataGraph graph)
    {
        GraphArrays whole = graph.Arrays with { Documents = [new(name)], DocumentStart = [0, graph.VertexCount] };
        string folder = Bench.Corpus(
            $"subdue-{name}",
            draft => GraphWriter.Write(new DataGraph(whole), Path.Combine(draft, "input.g"), OutputFormat.Subdue));
        return Path.Combine(folder, "input.g");
    }

    [GeneratedRegex(@"\(1\) Substructure: value = ([\d.]+)")]
    private static partial Regex BestValue();
}
