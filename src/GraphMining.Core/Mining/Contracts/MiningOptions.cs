using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>
/// What to search for. A null takes the default that suits the data. With neither <see cref="MinimumSupport"/> nor
/// <see cref="Top"/>, the search gives an overview: up to ten structures that cover the data.
/// </summary>
public sealed record MiningOptions
{
    public SupportThreshold? MinimumSupport { get; init; }

    /// <summary>Structures with more support than this are left out.</summary>
    public SupportThreshold? MaximumSupport { get; init; }

    /// <summary>
    /// By default <c>Document</c> for a share and for a graph file of many graphs, and otherwise <c>MinimumImage</c>.
    /// </summary>
    public SupportMeasure? SupportMeasure { get; init; }

    /// <summary>By default <c>Closed</c> for documents and <c>All</c> for graph files.</summary>
    public KeepRule? Keep { get; init; }

    /// <summary>
    /// The most edges of one direction, label and neighbour label at a vertex; 0 is no limit. By default 1 for
    /// documents and 0 for graph files.
    /// </summary>
    public int? MaximumRepeat { get; init; }

    /// <summary>By default 1, or 0 when <see cref="MaximumEdges"/> is.</summary>
    public int? MinimumEdges { get; init; }

    public int? MaximumEdges { get; init; }

    public StructureShape Shape { get; init; } = StructureShape.Graph;

    public MiningAlgorithm Algorithm { get; init; }

    /// <summary>Gives SEuS's candidates from the summary alone, with upper bounds for supports.</summary>
    public bool Estimate { get; init; }

    /// <summary>
    /// Only this many structures are kept: the best by <see cref="RankBy"/>. By score and without a threshold, L-SEuS
    /// looks for this many.
    /// </summary>
    public int? Top { get; init; }

    public StructureRanking RankBy { get; init; }

    /// <summary>From 0 to 1: how much L-SEuS favours larger structures.</summary>
    public double ComplexityMeasure { get; init; } = 0.9;

    /// <summary>Other data to contrast with. Only the structures that are rare in it are kept.</summary>
    public DataGraph? Against { get; init; }

    /// <summary>The most support that a result may have in <see cref="Against"/>. By default 0.</summary>
    public SupportThreshold? MaximumAgainstSupport { get; init; }

    /// <summary>
    /// Lets each result remember which documents hold it, where the miner knows that anyway. A matrix of the results
    /// then needs no matching. It takes one bit for each result and document.
    /// </summary>
    public bool WithDocument { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The search stops after this many results. 0 means no limit.</summary>
    public long MaximumResult { get; init; } = 100_000;

    /// <summary>The bytes that the search may hold, besides the data and the results.</summary>
    public long MaximumMemory { get; init; } = MiningRequest.DefaultMemory;

    /// <summary>
    /// Whether to warn if the data cannot reach the threshold. This is false when a shard searches with its share of
    /// the threshold, because a shard that cannot reach its share is no mistake of the user's.
    /// </summary>
    internal bool IsUsersThreshold { get; init; } = true;

    internal bool WantsOverview => MinimumSupport is null && Top is null;

    /// <summary>Whether the answer is chosen from all frequent structures, as no overview and no L-SEuS is.</summary>
    internal bool IsExhaustive => MinimumSupport is not null || RankBy == StructureRanking.Support;
}

/// <summary>What makes a structure one of the best, for <see cref="MiningOptions.Top"/>.</summary>
public enum StructureRanking
{
    /// <summary>Support × (vertices + edges).</summary>
    Score,

    /// <summary>The highest support, and then the fewest edges. It needs no threshold.</summary>
    Support,
}

/// <summary>Which frequent structures are kept. "Larger" means larger and within the search's limits.</summary>
public enum KeepRule
{
    All,

    /// <summary>No larger structure has the same support.</summary>
    Closed,

    /// <summary>No larger structure is frequent.</summary>
    Maximal,
}

/// <summary>
/// The miner to run. All of them find the same structures, and one that cannot serve a request throws.
/// </summary>
public enum MiningAlgorithm
{
    /// <summary>The fastest exact miner for the request.</summary>
    Auto,
    Seus,
    Gaston,
    PathJoin,
}
