using GraphMining.Compression;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// A structure that a graph was compressed by. Its support and value refer to the graph as it was just before that
/// step.
/// </summary>
public sealed class HierarchyLevel : CompressingStructure
{
    internal HierarchyLevel(Placement placement, string label, IReadOnlyList<HierarchyLevel> earlier)
        : base(placement)
    {
        Label = label;
        Iteration = earlier.Count + 1;
        Parts = new ResultList<HierarchyLevel>(
            earlier.Where(level => Graph.Labels.Contains(Graph.Alphabet.VertexLabels.Find(level.Label))));
    }

    /// <summary>The label of the vertices that stand for its instances, such as <c>SUB_1</c>.</summary>
    public string Label { get; }

    /// <summary>Its place in the hierarchy, from 1.</summary>
    public int Iteration { get; }

    /// <summary>The earlier levels that it contains: those whose label one of its vertices has.</summary>
    public IReadOnlyList<HierarchyLevel> Parts { get; }
}
