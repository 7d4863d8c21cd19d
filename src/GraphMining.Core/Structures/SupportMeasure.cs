namespace GraphMining.Structures;

/// <summary>
/// What support counts. Under every measure but <see cref="Instance"/>, adding an edge to a structure that has edges
/// never raises its support.
/// </summary>
public enum SupportMeasure
{
    /// <summary>The documents that hold a whole instance.</summary>
    Document,

    /// <summary>
    /// The number of distinct data vertices that a vertex of the structure maps to, for the vertex that has fewest.
    /// </summary>
    MinimumImage,

    /// <summary>The most instances that share no edge.</summary>
    EdgeDisjoint,

    /// <summary>The most instances that share no vertex.</summary>
    VertexDisjoint,

    /// <summary>All instances, overlapping or not.</summary>
    Instance,
}
