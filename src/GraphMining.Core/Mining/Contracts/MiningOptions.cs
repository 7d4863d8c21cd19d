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

    /// <summary>Drops more frequent structures.</summary>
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

    /// <summary>With a threshold, the best so many by score. Without one, that many from L-SEuS.</summary>
    public int? Top { get; init; }

    /// <summary>From 0 to 1: how much L-SEuS favours larger structures.</summary>
    public double ComplexityMeasure { get; init; } = 0.9;

    /// <summary>Keeps only what is rare in this graph.</summary>
    public DataGraph? Against { get; init; }

    /// <summary>By default 0.</summary>
    public SupportThreshold? MaximumAgainstSupport { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>0 is no cap.</summary>
    public long MaximumResult { get; init; } = 100_000;

    /// <summary>The bytes that the search may hold, besides the data and the results.</summary>
    public long MaximumMemory { get; init; } = MiningRequest.DefaultMemory;

    /// <summary>False for one part's share of a threshold, which that part may well be unable to reach.</summary>
    internal bool IsUsersThreshold { get; init; } = true;

    internal bool WantsOverview => MinimumSupport is null && Top is null;
}
