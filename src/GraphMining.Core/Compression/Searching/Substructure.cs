using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>A structure in canonical form, with the instances that it is rated by.</summary>
internal sealed record Substructure(StructureGraph Graph, InstanceList Instances, Rating Rating)
{
    /// <summary>Whether it is not to be grown further.</summary>
    public bool IsDeadEnd { get; init; }
}
