using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// One place where a structure occurs. Its document, line and location are those of the pattern's first vertex, or of
/// the last step of a path.
/// </summary>
public sealed class StructureInstance
{
    private readonly DataGraph _graph;
    private readonly int[] _images;
    private readonly InstanceVertex _focus;

    internal StructureInstance(Structure structure, DataGraph graph, int[] images)
    {
        (Structure, _graph, _images) = (structure, graph, images);
        int focus = structure.Focus;
        _focus = new(focus, graph, images[focus]);
    }

    /// <inheritdoc cref="InstanceVertex.Document"/>
    public string Document => _focus.Document;

    /// <inheritdoc cref="InstanceVertex.Path"/>
    public string? Path => _focus.Path;

    /// <inheritdoc cref="InstanceVertex.Line"/>
    public int Line => _focus.Line;

    /// <inheritdoc cref="InstanceVertex.Location"/>
    public string? Location => _focus.Location;

    /// <summary>The data vertex for each vertex of the structure, in the order of the structure's vertices.</summary>
    public IReadOnlyList<InstanceVertex> Vertices =>
        field ??= new ResultList<InstanceVertex>(_images.Select((image, id) => new InstanceVertex(id, _graph, image)));

    public Structure Structure { get; }

    public override string ToString() => Location is null ? Document : $"{Document} {Location}";
}
