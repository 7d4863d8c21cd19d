using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>How much data an answer is about. If a shard's totals change between rounds, so have its files.</summary>
internal sealed record Totals(long Documents, long Vertices, long Edges)
{
    public static Totals None { get; } = new(0, 0, 0);

    public static Totals Of(IMinedData data) => new(data.DocumentCount, data.VertexCount, data.EdgeCount);

    public static GraphMiningException Changed(string shard) =>
        GraphMiningException.At("FilesChanged", ErrorKind.ReadError, shard, "its files changed while they were mined.");

    public Totals Plus(Totals other) =>
        new(Documents + other.Documents, Vertices + other.Vertices, Edges + other.Edges);
}

/// <summary>The patterns that may be frequent in one shard; null when it cannot list them.</summary>
internal sealed record Proposal(Totals Totals, IReadOnlyList<string>? Patterns);

/// <summary>
/// One shard's count of one structure. <paramref name="Terms"/> add up across shards, and the least sum is the support:
/// one term for each vertex under <c>MinimumImage</c>, and a single term under the other measures.
/// </summary>
internal sealed record ShardCount(long[] Terms, long Documents, bool IsExact)
{
    /// <summary>A sum that no number holds stops at the largest, and is not exact.</summary>
    public ShardCount Plus(ShardCount other)
    {
        long[] terms = [.. Terms.Zip(other.Terms, (own, more) => own + Math.Min(more, long.MaxValue - own))];
        return new(terms, Documents + other.Documents, IsExact && other.IsExact && !terms.Contains(long.MaxValue));
    }

    public Tally ToTally() => new(Terms.Min(), Documents, IsExact);
}

internal sealed record Counting(Totals Totals, IReadOnlyList<ShardCount> Counts);

/// <summary>The files of one machine. It is summarized before it is asked to propose or count.</summary>
internal interface IShard
{
    string Name { get; }

    Task<GraphSummary> Summarize(int? level, RunContext context);

    Task<DocumentSchema> InferSchema(SchemaOptions options, RunContext context);

    /// <summary>Every structure that is frequent here, whatever the request would keep.</summary>
    Task<Proposal> Propose(MiningRequest request, MiningAlgorithm algorithm, RunContext context);

    Task<Counting> Count(IReadOnlyList<Structure> structures, SupportMeasure measure, RunContext context);
}
