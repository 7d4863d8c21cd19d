using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining;

/// <summary>
/// What a miner must find, with every default settled: all that <see cref="Keep"/> keeps of the frequent structures
/// that the limits allow, lone vertices included. The other options are applied to what it finds.
/// </summary>
internal sealed record MiningRequest(long MinimumSupport, SupportMeasure Measure)
{
    public const long DefaultMemory = 2L << 30;

    /// <summary>The title under which every miner reports its progress.</summary>
    public const string Activity = "Finding frequent structures";

    public KeepRule Keep { get; init; }

    /// <summary>0 is no limit.</summary>
    public int MaximumRepeat { get; init; }

    /// <summary>Smaller structures are not wanted. A miner may still pass them on.</summary>
    public int MinimumEdges { get; init; }

    public int MaximumEdges { get; init; } = int.MaxValue;

    public StructureShape Shape { get; init; } = StructureShape.Graph;

    /// <summary>The bytes that the search may hold, besides the data and the results.</summary>
    public long MaximumMemory { get; init; } = DefaultMemory;

    /// <summary>Whether the subtree shapes of a forest are enough to give the support of every result.</summary>
    public bool IsDeterminedByShapes => MaximumRepeat == 1 && ShapeSupport.Determines(Measure);

    public bool Allows(StructureGraph structure) =>
        structure.EdgeCount <= MaximumEdges
        && (Shape == StructureShape.Graph || structure.Shape <= Shape)
        && (MaximumRepeat == 0 || structure.MostRepeats() <= MaximumRepeat);

    /// <summary>Ends a search that cannot go on without holding this many bytes, if they pass the budget.</summary>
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
