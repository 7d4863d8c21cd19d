namespace GraphMining.Graphs;

/// <summary>Makes a <see cref="DataGraph"/> from vertices, added document by document, and edges in any order.</summary>
internal sealed class GraphBuilder
{
    private readonly LabelPool _vertexLabels = new();
    private readonly LabelPool _edgeLabels = new();
    private readonly List<GraphDocument> _documents = [];
    private readonly IntList _documentStart = new();
    private readonly IntList _vertexLabel = new();
    private readonly IntList _vertexLine = new();
    private readonly IntList _edgeSource = new();
    private readonly IntList _edgeTarget = new();
    private readonly IntList _edgeLabel = new();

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

    public void AddEdge(int source, int target, string label)
    {
        _edgeSource.Add(source);
        _edgeTarget.Add(target);
        _edgeLabel.Add(_edgeLabels.Intern(label));
    }

    /// <summary>Identical parallel edges become one.</summary>
    public DataGraph Build(bool isDirected, DataOrigin origin)
    {
        int[] vertexLabel = _vertexLabel.ToArray();
        int[] edgeLabel = _edgeLabel.ToArray();
        LabelTable edgeLabels = _edgeLabels.Seal(edgeLabel);
        var edges = new (int Source, int Target, int Label)[edgeLabel.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            (int source, int target) = (_edgeSource[i], _edgeTarget[i]);
            edges[i] = isDirected || source <= target ? (source, target, edgeLabel[i]) : (target, source, edgeLabel[i]);
        }

        Array.Sort(edges);
        edges = [.. edges.Where((edge, i) => i == 0 || edge != edges[i - 1])];
        var edgeStart = new int[VertexCount + 1];
        for (int vertex = 0, edge = 0; vertex < VertexCount; edgeStart[++vertex] = edge)
        {
            while (edge < edges.Length && edges[edge].Source == vertex)
            {
                edge++;
            }
        }

        return new DataGraph(new GraphArrays
        {
            IsDirected = isDirected,
            Origin = origin,
            VertexLabels = _vertexLabels.Seal(vertexLabel),
            EdgeLabels = edgeLabels,
            Documents = [.. _documents],
            DocumentStart = [.. _documentStart.Span, VertexCount],
            VertexLabel = vertexLabel,
            VertexLine = _vertexLine.ToArray(),
            EdgeStart = edgeStart,
            EdgeTarget = [.. edges.Select(edge => edge.Target)],
            EdgeLabel = [.. edges.Select(edge => edge.Label)],
        });
    }
}
