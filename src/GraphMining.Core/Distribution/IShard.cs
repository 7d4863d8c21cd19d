using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Subdue;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// The size of the data that an answer covers. If a shard's totals change between rounds, its files have changed.
/// </summary>
internal sealed record Totals(long Documents, long Vertices, long Edges)
{
    public static Totals None { get; } = new(0, 0, 0);

    public static Totals Of(IMinedData data) => new(data.DocumentCount, data.VertexCount, data.EdgeCount);

    public static GraphMiningException Changed(string shard) =>
        GraphMiningException.At("FilesChanged", ErrorKind.ReadError, shard, "its files changed while they were mined.");

    public Totals Plus(Totals other) =>
        new(Documents + other.Documents, Vertices + other.Vertices, Edges + other.Edges);
}

/// <summary>
/// The patterns that reach a shard's share of the threshold. They are null if the shard gave up listing them.
/// </summary>
internal sealed record Proposal(Totals Totals, IReadOnlyList<string>? Patterns);

/// <summary>
/// One shard's count of one structure. The <paramref name="Terms"/> are added up across shards, and the least of the
/// sums is the support. Under <c>MinimumImage</c> there is a term for each vertex, which is its number of images. Under
/// the other measures the only term is the support.
/// </summary>
internal sealed record ShardCount(long[] Terms, long Documents, bool IsExact)
{
    /// <summary>Adds two counts. A sum that would overflow stops at the largest value and is marked inexact.</summary>
    public ShardCount Plus(ShardCount other)
    {
        long[] terms = [.. Terms.Zip(other.Terms, (own, more) => own + Math.Min(more, long.MaxValue - own))];
        return new(terms, Documents + other.Documents, IsExact && other.IsExact && !terms.Contains(long.MaxValue));
    }

    public Tally ToTally() => new(Terms.Min(), Documents, IsExact);
}

/// <summary>A shard's counts of some structures, in the order in which they were asked for.</summary>
internal sealed record Counting(Totals Totals, IReadOnlyList<ShardCount> Counts);

/// <summary>
/// The documents of a collection that are on one machine. A shard must be summarized before it is asked to propose or
/// count.
/// </summary>
internal interface IShard
{
    string Name { get; }

    Task<GraphSummary> Summarize(int? level, RunContext context);

    Task<DocumentSchema> InferSchema(SchemaOptions options, RunContext context);

    /// <summary>
    /// Lists every structure that is frequent in this shard. It ignores the request's keep rule, which can only be
    /// decided for all shards together.
    /// </summary>
    Task<Proposal> Propose(MiningRequest request, MiningAlgorithm algorithm, RunContext context);

    /// <summary>Runs Subdue on this shard alone, and lists its best structures.</summary>
    Task<Proposal> ProposeCompressing(SubdueOptions options, RunContext context);

    /// <summary>Counts what is left of this shard after each structure has compressed it.</summary>
    Task<Contracting> Contract(IReadOnlyList<Structure> structures, CompressionOptions options, RunContext context);

    Task<Counting> Count(IReadOnlyList<Structure> structures, SupportMeasure measure, RunContext context);
}
