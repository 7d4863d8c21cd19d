using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// Links a path to a frequent path that is one edge longer. The positions give the number in the longer path of each
/// vertex of the shorter one, followed by that of the new vertex if there is one.
/// </summary>
internal readonly record struct PathStep(FrequentGraph Longer, int[] Positions);

/// <summary>A frequent structure in canonical form, which larger ones are built from.</summary>
internal sealed class FrequentGraph(StructureGraph graph, int rank, CancellationToken cancellation)
{
    public StructureGraph Graph => graph;

    /// <summary>
    /// Its index in the order of discovery. Paths are compared by rank, and a shorter path has a lower one.
    /// </summary>
    public int Rank => rank;

    /// <summary>The ranks of the paths in its least cover, in ascending order. A path is its own cover.</summary>
    public int[] Cover { get; set; } = [rank];

    /// <summary>For a path, the steps to the frequent paths that are one edge longer.</summary>
    public List<PathStep> Steps { get; } = [];

    public List<int[]> Symmetries => field ??= Automorphisms.Generators(graph, cancellation);
}
