namespace GraphMining.Graphs;

/// <summary>
/// The graph that all input is read into and that the miners search. Its vertices and edges have labels, its edges are
/// all directed or all undirected, and each vertex belongs to one document. It is immutable, so threads may share it.
/// It is deliberately not enumerable, because a PowerShell pipeline would unroll it.
/// </summary>
public partial class DataGraph : IMinedData
{
    private readonly Lazy<Adjacency> _adjacency;
    private readonly Lazy<DataGraph> _withinDocuments;
    private bool? _hasFileForEachDocument;

    internal DataGraph(GraphArrays arrays)
    {
        Arrays = arrays;
        Documents = new ResultList<GraphDocument>(arrays.Documents);
        _adjacency = new(() => new Adjacency(arrays));
        _withinDocuments = new(DropEdgesBetweenDocuments);
    }

    public int DocumentCount => Arrays.Documents.Length;

    public int VertexCount => Arrays.VertexLabel.Length;

    public int EdgeCount => Arrays.EdgeTarget.Length;

    public bool IsDirected => Arrays.IsDirected;

    public IReadOnlyList<GraphDocument> Documents { get; }

    internal GraphArrays Arrays { get; }

    internal LabelTable VertexLabels => Arrays.VertexLabels;

    internal LabelTable EdgeLabels => Arrays.EdgeLabels;

    /// <summary>
    /// The index of each vertex's edges in both directions. It is built on first use, because forests are mined without
    /// it.
    /// </summary>
    internal Adjacency Adjacency => _adjacency.Value;

    /// <summary>
    /// This graph without the edges that lead from one document into another. Vertex and label ids are the same.
    /// <c>Document</c> support is counted in it, because an instance must lie wholly in one document to count.
    /// </summary>
    internal DataGraph WithinDocuments => _withinDocuments.Value;

    /// <summary>Whether each document is a file of its own, and none is a record or an object.</summary>
    internal bool HasFileForEachDocument => _hasFileForEachDocument ??=
        Arrays.Documents.All(document => document is { Path: not null, Number: 0 })
        && Arrays.Documents.Select(document => document.Path).Distinct().Count() == DocumentCount;

    long IMinedData.DocumentCount => DocumentCount;

    long IMinedData.VertexCount => VertexCount;

    long IMinedData.EdgeCount => EdgeCount;

    DataOrigin IMinedData.Origin => Arrays.Origin;

    DataGraph IMinedData.Graph => this;

    public override string ToString() =>
        $"{Wording.Count(DocumentCount, "document")}, {Wording.Count(VertexCount, "vertex", "vertices")}, "
        + Wording.Count(EdgeCount, "edge");

    /// <summary>Finds the index of the vertex's document, by binary search.</summary>
    internal int DocumentOf(int vertex)
    {
        int[] starts = Arrays.DocumentStart;
        int low = 0;
        for (int high = DocumentCount - 1; low < high;)
        {
            int middle = (low + high + 1) >>> 1;
            (low, high) = starts[middle] <= vertex ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private DataGraph DropEdgesBetweenDocuments()
    {
        var (starts, targets, labels) = (new int[VertexCount + 1], new IntList(), new IntList());
        for (int document = 0; document < DocumentCount; document++)
        {
            (int first, int end) = (Arrays.DocumentStart[document], Arrays.DocumentStart[document + 1]);
            for (int vertex = first; vertex < end; vertex++)
            {
                for (int edge = Arrays.EdgeStart[vertex]; edge < Arrays.EdgeStart[vertex + 1]; edge++)
                {
                    if (Arrays.EdgeTarget[edge] >= first && Arrays.EdgeTarget[edge] < end)
                    {
                        targets.Add(Arrays.EdgeTarget[edge]);
                        labels.Add(Arrays.EdgeLabel[edge]);
                    }
                }

                starts[vertex + 1] = targets.Count;
            }
        }

        return targets.Count == EdgeCount
            ? this
            : new(Arrays with { EdgeStart = starts, EdgeTarget = targets.ToArray(), EdgeLabel = labels.ToArray() });
    }
}
