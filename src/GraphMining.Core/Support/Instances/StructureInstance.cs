using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// One place where a structure occurs. Its document, line and location are those of the pattern's first vertex.
/// </summary>
public sealed class StructureInstance
{
    private readonly DataGraph _graph;
    private readonly int[] _images;
    private readonly InstanceVertex _first;

    internal StructureInstance(Structure structure, DataGraph graph, int[] images)
    {
        (Structure, _graph, _images) = (structure, graph, images);
        _first = new(0, graph, images[0]);
    }

    /// <inheritdoc cref="InstanceVertex.Document"/>
    public string Document => _first.Document;

    /// <inheritdoc cref="InstanceVertex.Path"/>
    public string? Path => _first.Path;

    /// <inheritdoc cref="InstanceVertex.Line"/>
    public int Line => _first.Line;

    /// <inheritdoc cref="InstanceVertex.Location"/>
    public string? Location => _first.Location;

    /// <summary>The data vertex for each vertex of the structure, in the order of the structure's vertices.</summary>
    public IReadOnlyList<InstanceVertex> Vertices =>
        field ??= new ResultList<InstanceVertex>(_images.Select((image, id) => new InstanceVertex(id, _graph, image)));

    public Structure Structure { get; }

    public override string ToString() => Location is null ? Document : $"{Document} {Location}";
}
