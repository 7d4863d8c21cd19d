using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Subdue;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Distribution;

/// <summary>
/// A shard whose files are on this machine. Its methods do their work before they return their tasks.
/// </summary>
/// <param name="inputs">The files.</param>
/// <param name="reading">How to read them.</param>
/// <param name="partitions">The same files in partitions, or null if their whole graph fits in memory. A whole graph is
/// kept between rounds.</param>
internal sealed class LocalShard(IReadOnlyList<DataInput> inputs, ReadOptions reading, FilePartitions? partitions)
    : IShard
{
    private readonly ShardSubdue _subdue = new();
    private Totals _summarized = Totals.None;
    private Alphabet? _alphabet;

    // The Document supports that are known from proposing, by canonical form.
    private Dictionary<StructureGraph, long> _supports = [];
    private DataGraph? _graph;

    public string Name => "The input";

    public Task<GraphSummary> Summarize(int? level, RunContext context)
    {
        GraphSummary summary =
            partitions?.Summarize(level, context) ?? GraphSummary.Read(inputs, reading, level, context);
        (_summarized, _alphabet, _supports) = (Totals.Of(summary), GraphSummary.LabelsOf(summary).Alphabet, []);
        return Task.FromResult(summary);
    }

    public Task<DocumentSchema> InferSchema(SchemaOptions options, RunContext context) =>
        Task.FromResult(DocumentSchema.Infer(inputs, options with { Reading = reading }, context));

    public Task<Proposal> Propose(MiningRequest request, MiningAlgorithm algorithm, RunContext context)
    {
        var proposer = new Proposer(request, algorithm, _summarized, _alphabet!, context);
        Totals totals = ForEachGraph(proposer.Add, context);
        if (totals == _summarized && proposer.NeedsRecount)
        {
            totals = ForEachGraph(proposer.Recount, context);
        }

        _supports = proposer.ExactSupports();
        return Task.FromResult(new Proposal(totals, proposer.Finish()));
    }

    public Task<Proposal> ProposeCompressing(SubdueOptions options, RunContext context) =>
        Task.FromResult(_subdue.Propose(take => ForEachGraph(take, context), options, context));

    public Task<Contracting> Contract(
        IReadOnlyList<Structure> structures, CompressionOptions options, RunContext context) =>
        Task.FromResult(_subdue.Contract(take => ForEachGraph(take, context), structures, options, context));

    public Task<Counting> Count(IReadOnlyList<Structure> structures, SupportMeasure measure, RunContext context)
    {
        if (measure == SupportMeasure.Document)
        {
            return Task.FromResult(CountDocuments(structures, context));
        }

        ShardCount[] counts = [.. structures.Select(structure => Absent(structure, measure))];
        return Task.FromResult(new Counting(ForEachGraph(AddCounts, context), counts));

        void AddCounts(DataGraph graph)
        {
            var counters = new SupportCounter?[context.Threads];
            Workers.For(counts.Length, context, (i, worker) => counts[i] = counts[i].Plus(
                Count(structures[i], graph, measure, counters[worker] ??= new(graph, measure, context))));
        }
    }

    /// <summary>How many <see cref="ShardCount.Terms"/> a count of the structure has.</summary>
    public static int TermsOf(Structure structure, SupportMeasure measure) =>
        measure == SupportMeasure.MinimumImage ? structure.VertexCount : 1;

    private static ShardCount Absent(Structure structure, SupportMeasure measure) =>
        new(new long[TermsOf(structure, measure)], 0, IsExact: true);

    private static ShardCount Count(
        Structure structure, DataGraph graph, SupportMeasure measure, SupportCounter counter)
    {
        // There is one term for each vertex, so the vertices get their public numbers, on which all machines agree.
        StructureGraph numbered = measure == SupportMeasure.MinimumImage ? structure.Numbered : structure.Graph;
        ShardCount absent = Absent(structure, measure);
        if (graph.VertexCount == 0 || numbered.In(Alphabet.Of(graph)) is not { } own)
        {
            return absent;
        }

        if (measure != SupportMeasure.MinimumImage)
        {
            return counter.Count(own) is { } tally ? new([tally.Support], tally.Documents, tally.IsExact) : absent;
        }

        if (counter.Matcher.Match(own) is not { } candidates || !ImageSupport.KeepOnlyImages(candidates, fewest: 1))
        {
            return absent;
        }

        long[] images = [.. own.Labels.Select((_, vertex) => (long)candidates[vertex].Count)];
        return new(images, counter.Documents(candidates, images.Min()), IsExact: true);
    }

    private Counting CountDocuments(IReadOnlyList<Structure> structures, RunContext context)
    {
        var known = new long?[structures.Count];
        Workers.For(_supports.Count == 0 ? 0 : known.Length, context, (i, _) => known[i] =
            structures[i].Graph.In(_alphabet!) is { } own
            && _supports.TryGetValue(CanonicalForm.Of(own), out long support) ? support : null);
        long[] supports = Array.ConvertAll(known, support => support ?? 0);
        int[] open = [.. Enumerable.Range(0, known.Length).Where(i => known[i] is null)];
        Totals totals = open.Length == 0 ? _summarized : ForEachGraph(AddCounts, context);
        return new(totals, Array.ConvertAll(supports, support => new ShardCount([support], support, IsExact: true)));

        void AddCounts(DataGraph graph)
        {
            int[] documents = Proposer.CountDocuments([.. open.Select(i => structures[i].Graph)], graph, context);
            for (int i = 0; i < documents.Length; i++)
            {
                supports[open[i]] += documents[i];
            }
        }
    }

    // The files are read quietly, because the pass that made the summary has reported their errors already.
    private Totals ForEachGraph(Action<DataGraph> take, RunContext context)
    {
        Totals totals = Totals.None;
        if (partitions is { Count: > 1 })
        {
            partitions.ForEach(Take, context);
        }
        else
        {
            Take(_graph ??= GraphReader.Read(inputs, reading, context.Quiet));
        }

        return totals;

        void Take(DataGraph graph)
        {
            totals = totals.Plus(Totals.Of(graph));
            take(graph);
        }
    }
}
