namespace GraphMining.Structures;

/// <summary>How complex a structure is, directions ignored. Each shape includes those before it.</summary>
public enum StructureShape
{
    Path,
    Tree,

    /// <summary>May have cycles, loops and parallel edges.</summary>
    Graph,
}
