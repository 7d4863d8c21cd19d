namespace GraphMining.Structures;

/// <summary>What support counts. All but <see cref="Instance"/> never grow when a structure does.</summary>
public enum SupportMeasure
{
    /// <summary>The documents that hold a whole instance.</summary>
    Document,

    /// <summary>Over the structure's vertices, the fewest distinct data vertices that one of them maps to.</summary>
    MinimumImage,

    /// <summary>The most instances that share no edge.</summary>
    EdgeDisjoint,

    /// <summary>The most instances that share no vertex.</summary>
    VertexDisjoint,

    /// <summary>All instances, overlapping or not.</summary>
    Instance,
}
