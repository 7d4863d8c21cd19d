using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// The graphs of a graph file as they are read. Each edge keeps its own direction until the end, when the whole
/// file's is known, and a graph that breaks off can be dropped.
/// </summary>
internal sealed class GraphDraft
{
    private readonly LabelPool _labels = new();
    private readonly List<(int FirstVertex, int FirstEdge, int Line, bool IsNegative)> _documents = [];
    private readonly List<(int Label, int Line)> _vertices = [];
    private readonly List<(int Source, int Target, int Label, bool IsDirected)> _edges = [];

    public int DocumentCount => _documents.Count;

    public int VertexCount => _vertices.Count;

    public void BeginDocument(int line, bool isNegative = false) =>
        _documents.Add((_vertices.Count, _edges.Count, line, isNegative));

    public void MarkNegative() => _documents[^1] = _documents[^1] with { IsNegative = true };

    public int AddVertex(string label, int line)
    {
        _vertices.Add((Intern(label), line));
        return _vertices.Count - 1;
    }

    public void Relabel(int vertex, string label) => _vertices[vertex] = (Intern(label), _vertices[vertex].Line);

    public void AddEdge(int source, int target, string label, bool isDirected) =>
        _edges.Add((source, target, Intern(label), isDirected));

    /// <summary>
    /// Reports a fault and forgets all but the first documents. With none to keep, the fault is thrown.
    /// </summary>
    public void BreakOff(TextInput input, GraphMiningException fault, int wholeDocuments)
    {
        input.Fail(wholeDocuments > 0 ? fault : throw fault, wholeDocuments);
        if (wholeDocuments < DocumentCount)
        {
            (int firstVertex, int firstEdge, _, _) = _documents[wholeDocuments];
            _vertices.RemoveRange(firstVertex, _vertices.Count - firstVertex);
            _edges.RemoveRange(firstEdge, _edges.Count - firstEdge);
            _documents.RemoveRange(wholeDocuments, DocumentCount - wholeDocuments);
        }
    }

    /// <summary>
    /// One directed edge makes the graph directed, and each undirected edge then leads both ways. An option that
    /// sets the direction outranks the file: every edge then leads as it is written, or nowhere.
    /// </summary>
    public DataGraph Build(TextInput input, bool isDirectedWithoutEdges)
    {
        if (DocumentCount == 0)
        {
            throw input.Error("EmptyInput", "holds no graph.");
        }

        int directed = _edges.Count(edge => edge.IsDirected);
        bool isMixed = input.Options.IsDirected is null && directed > 0 && directed < _edges.Count;
        if (isMixed)
        {
            input.WarnOnce(
                "mixed edges",
                $"has directed edges, and {Wording.Count(_edges.Count - directed, "undirected edge")}. Each "
                + "undirected edge is read as two, one each way. -Undirected drops all directions instead.");
        }

        GraphBuilder builder = WithVertices(input);
        foreach ((int source, int target, int label, bool isDirected) in _edges)
        {
            builder.AddEdge(source, target, _labels[label]);
            if (isMixed && !isDirected)
            {
                builder.AddEdge(target, source, _labels[label]);
            }
        }

        bool fileIsDirected = _edges.Count == 0 ? isDirectedWithoutEdges : directed > 0;
        return builder.Build(input.Options.IsDirected ?? fileIsDirected, DataOrigin.GraphFile);
    }

    private GraphBuilder WithVertices(TextInput input)
    {
        var builder = new GraphBuilder();
        for (int document = 0; document < DocumentCount; document++)
        {
            (int first, _, int line, bool isNegative) = _documents[document];
            builder.BeginDocument(input.NewDocument(line, DocumentCount == 1 ? 0 : document + 1, isNegative));
            int end = document + 1 < DocumentCount ? _documents[document + 1].FirstVertex : VertexCount;
            for (int vertex = first; vertex < end; vertex++)
            {
                builder.AddVertex(_labels[_vertices[vertex].Label], input.Origin.HasLines ? _vertices[vertex].Line : 0);
            }
        }

        return builder;
    }

    private int Intern(string label)
    {
        ReadLimits.CheckLabel(label.Length);
        return _labels.Intern(label);
    }
}
