namespace GraphMining.Mining.Subdue;

/// <summary>The options that decide what counts as an instance of a structure, and how it is valued.</summary>
public record CompressionOptions
{
    public Evaluation Evaluation { get; init; }

    /// <summary>
    /// How far an instance may differ from the structure, from 0 to 1. A subgraph is a near instance if its edit
    /// distance from the structure is at most this share of the structure's vertices plus edges.
    /// </summary>
    public double Tolerance { get; init; }

    /// <summary>Lets instances share vertices and edges, as long as each has an edge that no earlier one has.</summary>
    public bool AllowOverlap { get; init; }

    internal virtual void Validate() => Require(Tolerance is >= 0 and <= 1, "-Tolerance must be from 0 to 1.");

    private protected static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw GraphMiningException.BadRequest("InvalidOption", message);
        }
    }
}

/// <summary>The options of a search for compressing structures.</summary>
public sealed record SubdueOptions : CompressionOptions
{
    private const int DefaultBeamWidth = 4;
    private const int MinDefaultLimit = 1000;

    /// <summary>How many structures to return.</summary>
    public int Top { get; init; } = 3;

    /// <summary>How many structures of each round are grown further.</summary>
    public int BeamWidth { get; init; } = DefaultBeamWidth;

    /// <summary>
    /// The maximum number of structures to extend. The default is half the number of edges, and at least 1,000. It
    /// rises in proportion for a beam wider than 4, which would otherwise reach the limit at smaller structures.
    /// </summary>
    public int? Limit { get; init; }

    public int MinimumVertices { get; init; } = 1;

    public int MaximumVertices { get; init; } = int.MaxValue;

    /// <summary>When this time has passed, the search reports one error and returns its best so far.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// The instances that a structure needs. It must repeat to compress anything, but under set cover one instance is
    /// enough to cover an example.
    /// </summary>
    internal int MinInstances => Evaluation == Evaluation.SetCover ? 1 : 2;

    /// <summary>With a tolerance one exact instance is enough, because near instances may make up the rest.</summary>
    internal int MinExactInstances => Tolerance > 0 ? 1 : MinInstances;

    internal int LimitFor(long edges) => Limit ?? (int)Math.Min(
        int.MaxValue, Math.Max(MinDefaultLimit, edges / 2) * Math.Max(1, (double)BeamWidth / DefaultBeamWidth));

    internal override void Validate()
    {
        base.Validate();
        Require(Top >= 1 && BeamWidth >= 1 && Limit is null or >= 1, "-Top, -BeamWidth and -Limit must be at least 1.");
        Require(MinimumVertices >= 1, "-MinimumVertices must be at least 1.");
        Require(MinimumVertices <= MaximumVertices, "-MinimumVertices must not be above -MaximumVertices.");
        Require(TimeLimit is null || TimeLimit > TimeSpan.Zero, "-TimeLimit must be above zero.");
    }
}
