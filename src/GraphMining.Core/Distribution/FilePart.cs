using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Distribution;

/// <summary>Files on this machine. Its tasks are done when they are returned, so such parts take turns.</summary>
/// <param name="inputs">The files.</param>
/// <param name="reading">How to read them.</param>
/// <param name="keepsGraph">Whether there is room to keep their graph from one round to the next.</param>
internal sealed class FilePart(IReadOnlyList<DataInput> inputs, ReadOptions reading, bool keepsGraph) : IPart
{
    public const int MostProposed = 200_000;

    private DataGraph? _graph;

    public string Name => $"The part from {inputs.OfType<FileInput>().FirstOrDefault()?.Path}";

    public Task<GraphSummary> Summarize(int? level, RunContext context) =>
        Task.FromResult(GraphSummary.Read(inputs, reading, level, context));

    public Task<DocumentSchema> InferSchema(SchemaOptions options, RunContext context) =>
        Task.FromResult(DocumentSchema.Infer(inputs, options with { Reading = reading }, context));

    public Task<Proposal> Propose(MiningRequest request, MiningAlgorithm algorithm, RunContext context)
    {
        DataGraph graph = ReadGraph(context);
        var options = new MiningOptions
        {
            MinimumSupport = SupportThreshold.FromCount(request.MinimumSupport),
            IsUsersThreshold = false,
            SupportMeasure = request.Measure,
            Keep = KeepRule.All,
            MaximumRepeat = request.MaximumRepeat,
            MaximumEdges = request.MaximumEdges,
            Shape = request.Shape,
            Algorithm = algorithm,
            MaximumResult = MostProposed,
            MaximumMemory = request.MaximumMemory,
        };
        var found = new List<Structure>();
        bool isComplete = StructureFinder.Find(graph, options, found.Add, context) == SearchOutcome.Complete;
        var patterns = new string[isComplete ? found.Count : 0];
        Workers.For(patterns.Length, context, (i, _) => patterns[i] = found[i].Pattern);
        return Task.FromResult(new Proposal(Totals.Of(graph), isComplete ? patterns : null));
    }

    public Task<Counting> Count(IReadOnlyList<Structure> structures, SupportMeasure measure, RunContext context)
    {
        DataGraph graph = ReadGraph(context);
        var (counts, counters) = (new PartCount[structures.Count], new SupportCounter?[context.Threads]);
        Workers.For(counts.Length, context, (i, worker) =>
            counts[i] = Count(structures[i], graph, measure, counters[worker] ??= new(graph, measure, context)));
        return Task.FromResult(new Counting(Totals.Of(graph), counts));
    }

    /// <summary>How many terms a count of the structure has.</summary>
    public static int TermsOf(Structure structure, SupportMeasure measure) =>
        measure == SupportMeasure.MinimumImage ? structure.VertexCount : 1;

    private static PartCount Count(Structure structure, DataGraph graph, SupportMeasure measure, SupportCounter counter)
    {
        // Terms go by the public vertex ids, on which all machines agree.
        StructureGraph numbered = measure == SupportMeasure.MinimumImage ? structure.Numbered : structure.Graph;
        var absent = new PartCount(new long[TermsOf(structure, measure)], 0, IsExact: true);
        if (graph.VertexCount == 0 || numbered.In(Alphabet.Of(graph)) is not { } own)
        {
            return absent;
        }

        if (measure != SupportMeasure.MinimumImage)
        {
            return counter.Count(own) is { } tally ? new([tally.Support], tally.Documents, tally.IsExact) : absent;
        }

        if (counter.Matcher.Match(own) is not { } candidates || !ImageSupport.Settle(candidates, fewest: 1))
        {
            return absent;
        }

        long[] images = [.. own.Labels.Select((_, vertex) => (long)candidates[vertex].Count)];
        return new(images, counter.Documents(candidates, images.Min()), IsExact: true);
    }

    // The summary came first, and told of every file that cannot be read.
    private DataGraph ReadGraph(RunContext context)
    {
        DataGraph graph = _graph ?? GraphReader.Read(inputs, reading, context.Quiet);
        _graph = keepsGraph ? graph : null;
        return graph;
    }
}
