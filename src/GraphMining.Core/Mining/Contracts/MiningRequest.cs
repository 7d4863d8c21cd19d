using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining;

/// <summary>
/// What a miner must find: the user's <see cref="MiningOptions"/>, with every default resolved. The miner reports each
/// frequent structure that is within the limits and that <see cref="Keep"/> keeps, including single vertices. Options
/// that are not here, such as <c>-Top</c>, are applied afterwards to what the miner reports.
/// </summary>
internal sealed record MiningRequest(long MinimumSupport, SupportMeasure Measure)
{
    public const long DefaultMemory = 2L << 30;

    /// <summary>The title under which every miner reports its progress.</summary>
    public const string Activity = "Finding frequent structures";

    public KeepRule Keep { get; init; }

    /// <summary>The most edges of one direction, label and neighbour label at a vertex. 0 means no limit.</summary>
    public int MaximumRepeat { get; init; }

    /// <summary>Smaller structures are not wanted. A miner may still pass them on.</summary>
    public int MinimumEdges { get; init; }

    public int MaximumEdges { get; init; } = int.MaxValue;

    public StructureShape Shape { get; init; } = StructureShape.Graph;

    /// <summary>The bytes that the search may hold, besides the data and the results.</summary>
    public long MaximumMemory { get; init; } = DefaultMemory;

    /// <summary>Structures below this bar are not wanted. A miner may still pass them on.</summary>
    public SupportBar Bar { get; init; } = SupportBar.None;

    /// <summary>Whether the subtree shapes of a forest are enough to give the support of every result.</summary>
    public bool IsDeterminedByShapes => MaximumRepeat == 1 && ShapeSupport.Determines(Measure);

    /// <summary>Whether the structure is within the limits on edges, shape and repeats.</summary>
    public bool Allows(StructureGraph structure) =>
        structure.EdgeCount <= MaximumEdges
        && (Shape == StructureShape.Graph || structure.Shape <= Shape)
        && (MaximumRepeat == 0 || structure.MostRepeats() <= MaximumRepeat);

    /// <summary>
    /// A miner calls this with the bytes that it must hold to go on. It throws if they pass the budget.
    /// </summary>
    public void CheckMemory(long bytes)
    {
        if (bytes > MaximumMemory)
        {
            throw new GraphMiningException(
                "MemoryLimit", ErrorKind.LimitExceeded,
                $"The search needs more than {Wording.Count(MaximumMemory, "byte")} of memory. Raise -MinimumSupport "
                + "or -MaximumMemory.");
        }
    }
}
