using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// One place where a structure occurs. It is described by the first vertex of the structure's pattern.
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

    /// <summary>Where each of the structure's vertices lies, in their order.</summary>
    public IReadOnlyList<InstanceVertex> Vertices =>
        field ??= new ResultList<InstanceVertex>(_images.Select((image, id) => new InstanceVertex(id, _graph, image)));

    public Structure Structure { get; }

    public override string ToString() => Location is null ? Document : $"{Document} {Location}";
}
