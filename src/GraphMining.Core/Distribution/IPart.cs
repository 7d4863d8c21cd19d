using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>How much data an answer is about. If a part's totals change between rounds, so have its files.</summary>
internal sealed record Totals(long Documents, long Vertices, long Edges)
{
    public static Totals Of(IMinedData data) => new(data.DocumentCount, data.VertexCount, data.EdgeCount);
}

/// <summary>The patterns that are frequent in one part; null when there are too many to send.</summary>
internal sealed record Proposal(Totals Totals, IReadOnlyList<string>? Patterns);

/// <summary>
/// One part's count of one structure. <paramref name="Terms"/> add up across parts, and the least sum is the support:
/// one term for each vertex under <c>MinimumImage</c>, and a single term under the other measures.
/// </summary>
internal sealed record PartCount(long[] Terms, long Documents, bool IsExact);

internal sealed record Counting(Totals Totals, IReadOnlyList<PartCount> Counts);

/// <summary>Some of a collection's files: those of one machine, or as many as fit in memory.</summary>
internal interface IPart
{
    string Name { get; }

    Task<GraphSummary> Summarize(int? level, RunContext context);

    Task<DocumentSchema> InferSchema(SchemaOptions options, RunContext context);

    /// <summary>Every structure that is frequent here, whatever the request would keep.</summary>
    Task<Proposal> Propose(MiningRequest request, MiningAlgorithm algorithm, RunContext context);

    Task<Counting> Count(IReadOnlyList<Structure> structures, SupportMeasure measure, RunContext context);
}
