using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Takes a file's graph in pieces of whole documents, so that the file need not fit in memory.</summary>
internal interface IPieceReceiver
{
    /// <summary>The number of documents in the pieces so far.</summary>
    int DocumentsTaken { get; }

    /// <summary>Whether to hand over the documents that are waiting, which have so many vertices and edges.</summary>
    bool WantsPiece(int documents, long size);

    void Take(DataGraph piece, int documents);

    /// <summary>Says that these two documents, counted from 0, and all between them belong in one piece.</summary>
    void KeepTogether(int first, int last);
}

/// <summary>
/// Collects the graphs of a graph file while it is parsed. Each edge keeps its own direction until the direction of the
/// whole file is known, and a graph with an error can still be dropped.
/// </summary>
internal sealed class GraphDraft(TextInput input)
{
    private readonly LabelPool _labels = new();
    private readonly List<(int FirstVertex, int FirstEdge, int Line, bool IsNegative, string? Class)> _documents = [];
    private readonly List<(int Label, int Line)> _vertices = [];
    private readonly List<(int Source, int Target, int Label, bool IsDirected)> _edges = [];

    // These describe the whole file so far, including the pieces that were handed over.
    private (long Directed, long Undirected) _edgeCounts;
    private bool? _isDirected;

    public int DocumentCount => _documents.Count;

    public int VertexCount => _vertices.Count;

    private int DocumentsTaken => input.Pieces?.DocumentsTaken ?? 0;

    private bool IsMixed => input.Options.IsDirected is null && _edgeCounts is ( > 0, > 0);

    public void BeginDocument(int line, bool isNegative = false) =>
        _documents.Add((_vertices.Count, _edges.Count, line, isNegative, null));

    /// <summary>Gives the latest document this class if it has none, and returns whether it did.</summary>
    public bool SetMissingClass(string? name)
    {
        if (_documents is not [.., { Class: null } latest])
        {
            return false;
        }

        _documents[^1] = latest with { Class = name };
        return true;
    }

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
    /// Reports the error and keeps only the given number of documents. If the file has none to keep, it throws the
    /// error.
    /// </summary>
    public void StopAtFault(Exception error, int line, int column, int wholeDocuments)
    {
        GraphMiningException fault = input.Locate(FileErrors.Describe(error, input.Origin.Place), line, column);
        int kept = DocumentsTaken + wholeDocuments;
        input.Fail(kept > 0 ? fault : throw fault, kept);
        if (wholeDocuments < DocumentCount)
        {
            (int firstVertex, int firstEdge, _, _, _) = _documents[wholeDocuments];
            _vertices.RemoveRange(firstVertex, _vertices.Count - firstVertex);
            _edges.RemoveRange(firstEdge, _edges.Count - firstEdge);
            _documents.RemoveRange(wholeDocuments, DocumentCount - wholeDocuments);
        }
    }

    /// <summary>
    /// Hands over the graphs so far if the receiver wants a piece, and returns whether it did. Call it between graphs.
    /// </summary>
    public bool OfferPiece(bool isDirectedWithoutEdges)
    {
        if (input.Pieces is not { } receiver || !receiver.WantsPiece(DocumentCount, (long)VertexCount + _edges.Count))
        {
            return false;
        }

        receiver.Take(BuildPiece(isDirectedWithoutEdges, isAlone: false), DocumentCount);
        _documents.Clear();
        _vertices.Clear();
        _edges.Clear();
        return true;
    }

    /// <summary>
    /// Returns the graph of the documents that have not been handed over. Call it at the end of the file.
    /// </summary>
    public DataGraph Build(bool isDirectedWithoutEdges)
    {
        int documents = DocumentsTaken + DocumentCount;
        if (documents == 0)
        {
            throw input.Error("EmptyInput", "holds no graph.");
        }

        DataGraph graph = BuildPiece(isDirectedWithoutEdges, isAlone: documents == 1);
        if (IsMixed)
        {
            input.WarnOnce(
                "mixed edges",
                $"has directed edges, and {Wording.Count(_edgeCounts.Undirected, "undirected edge")}. Each "
                + "undirected edge is read as two, one each way. -Undirected drops all directions instead.");
        }

        return graph;
    }

    /// <summary>
    /// Builds a graph of the documents that are held. One directed edge makes the whole graph directed, and each
    /// undirected edge then becomes two. If the options set the direction, they override the file, and each edge stays
    /// one edge.
    /// </summary>
    private DataGraph BuildPiece(bool isDirectedWithoutEdges, bool isAlone)
    {
        int directed = _edges.Count(edge => edge.IsDirected);
        _edgeCounts = (_edgeCounts.Directed + directed, _edgeCounts.Undirected + _edges.Count - directed);
        bool isMixed = IsMixed;
        GraphBuilder builder = WithVertices(isAlone);
        foreach ((int source, int target, int label, bool isDirected) in _edges)
        {
            builder.AddEdge(source, target, _labels[label]);
            if (isMixed && !isDirected)
            {
                builder.AddEdge(target, source, _labels[label]);
            }
        }

        bool? before = _isDirected;
        _isDirected = input.Options.IsDirected
            ?? (_edgeCounts is (0, 0) ? isDirectedWithoutEdges : _edgeCounts.Directed > 0);
        if (before is not null && before != _isDirected)
        {
            // This piece changes the file's direction, so the earlier pieces were built with the wrong one.
            input.Pieces!.KeepTogether(0, DocumentsTaken + DocumentCount - 1);
        }

        DataGraph piece = builder.Build(_isDirected.Value, DataOrigin.GraphFile);
        if (!isMixed && piece.EdgeCount < _edges.Count && !IsWrittenBothWays(piece))
        {
            input.WarnOnce("repeated edges", "some edges have the ends and the label of another, and count once.");
        }

        return piece;
    }

    /// <summary>Whether the file has each undirected edge once in each direction, as many data sets do.</summary>
    private bool IsWrittenBothWays(DataGraph piece) =>
        !piece.IsDirected && 2L * piece.EdgeCount == _edges.Count + _edges.Count(edge => edge.Source == edge.Target);

    private GraphBuilder WithVertices(bool isAlone)
    {
        int before = DocumentsTaken;
        var builder = new GraphBuilder();
        for (int document = 0; document < DocumentCount; document++)
        {
            (int first, _, int line, bool isNegative, string? className) = _documents[document];
            builder.BeginDocument(input.NewDocument(line, isAlone ? 0 : before + document + 1, isNegative, className));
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
