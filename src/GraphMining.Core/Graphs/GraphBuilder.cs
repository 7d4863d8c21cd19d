namespace GraphMining.Graphs;

/// <summary>
/// Builds a <see cref="DataGraph"/>. Vertices are added document by document, and edges in any order.
/// </summary>
internal sealed class GraphBuilder
{
    private readonly LabelPool _vertexLabels = new();
    private readonly List<GraphDocument> _documents = [];
    private readonly IntList _documentStart = new();
    private readonly IntList _vertexLabel = new();
    private readonly IntList _vertexLine = new();
    private readonly EdgeList _edges = new();

    public int VertexCount => _vertexLabel.Count;

    public void BeginDocument(GraphDocument document)
    {
        _documents.Add(document);
        _documentStart.Add(VertexCount);
    }

    /// <summary>Adds a vertex to the latest document and returns its id, which the built graph keeps.</summary>
    public int AddVertex(string label, int line = 0)
    {
        _vertexLabel.Add(_vertexLabels.Intern(label));
        _vertexLine.Add(line);
        return VertexCount - 1;
    }

    public void AddEdge(int source, int target, string label) => _edges.Add(source, target, label);

    /// <summary>Builds the graph. Edges with the same ends, direction and label are merged into one.</summary>
    public DataGraph Build(bool isDirected, DataOrigin origin)
    {
        int[] vertexLabel = _vertexLabel.ToArray();
        return _edges.Connect(new GraphArrays
        {
            IsDirected = isDirected,
            Origin = origin,
            VertexLabels = _vertexLabels.Seal(vertexLabel),
            Documents = [.. _documents],
            DocumentStart = [.. _documentStart.Span, VertexCount],
            VertexLabel = vertexLabel,
            VertexLine = _vertexLine.ToArray(),
            EdgeLabels = LabelTable.Of([]),
            EdgeStart = [],
            EdgeTarget = [],
            EdgeLabel = [],
        });
    }
}
