namespace GraphMining.Structures;

/// <summary>One more edge at a vertex of a structure: to another of its vertices, or to a new one.</summary>
internal readonly record struct Extension(int Vertex, int Kind, int NeighborLabel, int Neighbor = Extension.NewVertex)
{
    public const int NewVertex = -1;

    public bool AddsVertex => Neighbor == NewVertex;

    public StructureGraph ApplyTo(StructureGraph structure) =>
        AddsVertex ? structure.WithVertex(Vertex, Kind, NeighborLabel) : structure.WithEdge(Vertex, Kind, Neighbor);
}
