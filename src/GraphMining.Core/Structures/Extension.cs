namespace GraphMining.Structures;

/// <summary>
/// A way to grow a structure by one edge, which leads from one of its vertices to another or to a new vertex.
/// </summary>
internal readonly record struct Extension(int Vertex, int Kind, int NeighborLabel, int Neighbor = Extension.NewVertex)
{
    public const int NewVertex = -1;

    public bool AddsVertex => Neighbor == NewVertex;

    public StructureGraph ApplyTo(StructureGraph structure) =>
        AddsVertex ? structure.WithVertex(Vertex, Kind, NeighborLabel) : structure.WithEdge(Vertex, Kind, Neighbor);
}
