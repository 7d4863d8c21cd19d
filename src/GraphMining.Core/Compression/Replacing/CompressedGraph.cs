using GraphMining.Compression;
using GraphMining.Graphs;

namespace GraphMining.Mining.Subdue;

/// <summary>A data graph in which single vertices stand for the instances of structures.</summary>
public sealed class CompressedGraph : DataGraph
{
    internal CompressedGraph(GraphArrays arrays, IReadOnlyList<Substitution> substitutions)
        : base(arrays)
    {
        Substitutions = substitutions;
        Hierarchy = new ResultList<HierarchyLevel>(substitutions.Select(substitution => substitution.Level));
    }

    /// <summary>The structures that the graph was compressed by, in the order in which they were applied.</summary>
    public IReadOnlyList<HierarchyLevel> Hierarchy { get; }

    internal IReadOnlyList<Substitution> Substitutions { get; }
}
