namespace GraphMining.Graphs;

/// <summary>
/// Labelled vertices and labelled edges, all directed or all undirected, each vertex in one document. It never
/// changes, so threads may share it. It is deliberately not enumerable: a pipeline would unroll it.
/// </summary>
public partial class DataGraph : IMinedData
{
    private readonly Lazy<Adjacency> _adjacency;
    private readonly Lazy<DataGraph> _withinDocuments;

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
    /// Each vertex's edges in both directions. Built on first use, since forests are mined without it.
    /// </summary>
    internal Adjacency Adjacency => _adjacency.Value;

    /// <summary>
    /// This graph less the references that lead from one document into another, with the same vertex and label
    /// ids. <c>Document</c> support counts whole instances, so it is counted here.
    /// </summary>
    internal DataGraph WithinDocuments => _withinDocuments.Value;

    long IMinedData.DocumentCount => DocumentCount;

    long IMinedData.VertexCount => VertexCount;

    long IMinedData.EdgeCount => EdgeCount;

    DataOrigin IMinedData.Origin => Arrays.Origin;

    DataGraph IMinedData.Graph => this;

    public override string ToString() =>
        $"{Wording.Count(DocumentCount, "document")}, {Wording.Count(VertexCount, "vertex", "vertices")}, "
        + Wording.Count(EdgeCount, "edge");

    /// <summary>The vertex's document, by binary search.</summary>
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
