using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// One edge more at an end of a path: the longer path, and where each vertex, old then new, lies in it.
/// </summary>
internal readonly record struct PathStep(FrequentGraph Longer, int[] Positions);

/// <summary>A frequent structure in canonical form, which larger ones are built from.</summary>
internal sealed class FrequentGraph(StructureGraph graph, int rank, CancellationToken cancellation)
{
    public StructureGraph Graph => graph;

    /// <summary>Its place in the order of finding. This is the order of paths: a shorter one comes first.</summary>
    public int Rank => rank;

    /// <summary>The ranks of the paths of its least cover, rising. A path's cover is itself.</summary>
    public int[] Cover { get; set; } = [rank];

    /// <summary>For a path, the steps to the frequent paths that are one edge longer.</summary>
    public List<PathStep> Steps { get; } = [];

    public List<int[]> Symmetries => field ??= Automorphisms.Generators(graph, cancellation);
}
