using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Gaston;

/// <summary>An arc of a <see cref="TypedGraph"/>.</summary>
internal struct TypedArc
{
    public int Neighbor;
    public int Type;

    /// <summary>The index of the same edge among the neighbour's arcs. A loop's only arc points to itself.</summary>
    public int Back;

    /// <summary>Whether the edge lies on no cycle.</summary>
    public bool IsBridge;

    /// <summary>Whether the arc leads to a twin of the previous arc's tree. See <see cref="Twins"/>.</summary>
    public bool IsLaterTwin;
}

/// <summary>
/// A copy of the data graph that is laid out for the search. It has only the edges of frequent types, and a vertex's
/// arcs of one type are next to each other.
/// </summary>
internal sealed class TypedGraph
{
    private readonly List<int>?[] _typesFrom;
    private readonly Twins? _twins;
    private readonly Lazy<DocumentMasks?> _masks;

    public TypedGraph(DataGraph data, MiningRequest request, SummaryCounts? ranking, CancellationToken cancellation)
    {
        (Data, Alphabet) = (data, Alphabet.Of(data));
        DocumentOf = new int[data.VertexCount];
        int[] starts = data.Arrays.DocumentStart;
        for (int document = 0; document < data.DocumentCount; document++)
        {
            DocumentOf.AsSpan(starts[document], starts[document + 1] - starts[document]).Fill(document);
        }

        Types = new EdgeTypes(data, DocumentOf, request, ranking, cancellation);
        _typesFrom = new List<int>?[data.VertexLabels.Count];
        for (int type = 0; type < Types.Count; type++)
        {
            (_typesFrom[Types[type].SourceLabel] ??= []).Add(type);
        }

        FirstArc = new int[data.VertexCount + 1];
        Arcs = new TypedArc[Types.ArcCount + 1];
        CopyArcs(cancellation);
        _twins = request.Measure == SupportMeasure.Document ? new Twins(this, cancellation) : null;
        Components = new Components(this, cancellation);
        _masks = new(() => DocumentMasks.Of(this, cancellation));
    }

    public DataGraph Data { get; }

    public Alphabet Alphabet { get; }

    public EdgeTypes Types { get; }

    public int[] DocumentOf { get; }

    /// <summary>The index of each vertex's first arc, followed by the total number of arcs.</summary>
    public int[] FirstArc { get; }

    /// <summary>All arcs, plus a spare one at the end so that unsafe code can always read the next arc.</summary>
    public TypedArc[] Arcs { get; }

    public Components Components { get; }

    /// <summary>Made at first use, and null if they do not suit the data. No edge may join two documents.</summary>
    public DocumentMasks? Masks => _masks.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<TypedArc> ArcsOf(int vertex) =>
        new(Arcs, FirstArc[vertex], FirstArc[vertex + 1] - FirstArc[vertex]);

    public IReadOnlyList<int> TypesFrom(int label) => _typesFrom[label] ?? [];

    public bool HasTwins(int type) => _twins?.HasType(type) == true;

    /// <summary>Whether an embedding may start at the vertex, which it need not do in a later twin.</summary>
    public bool IsRoot(int vertex) => _twins?.IsInLaterTwin(vertex) != true;

    /// <summary>Returns the vertices with this label in ascending order, except those in later twins.</summary>
    [MethodImpl(Jit.Hot)]
    public int[] RootsWith(int label)
    {
        var roots = new IntList();
        foreach (int vertex in Data.Adjacency.VerticesWith(label))
        {
            if (IsRoot(vertex))
            {
                roots.Add(vertex);
            }
        }

        return roots.ToArray();
    }

    /// <summary>Counts the documents that hold these vertices, which must be in ascending order.</summary>
    [MethodImpl(Jit.Hot)]
    public int CountDocuments(ReadOnlySpan<int> vertices)
    {
        (int count, int last) = (0, -1);
        foreach (int vertex in vertices)
        {
            count += DocumentOf[vertex] != last ? 1 : 0;
            last = DocumentOf[vertex];
        }

        return count;
    }

    [MethodImpl(Jit.Hot)]
    private void CopyArcs(CancellationToken cancellation)
    {
        (Adjacency adjacency, int[] labels) = (Data.Adjacency, Data.Arrays.VertexLabel);
        var arcOfEdge = new int[Data.EdgeCount];
        for (int vertex = 0, next = 0; vertex < labels.Length; FirstArc[++vertex] = next)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (Arc arc in adjacency.Of(vertex))
            {
                int type = Types.Find(labels[vertex], arc);
                if (type < 0 || (arc.Neighbor == vertex && arc.IsIncoming))
                {
                    continue;
                }

                int back = arc.Neighbor < vertex ? arcOfEdge[arc.Edge] : next;
                Arcs[next] = new() { Neighbor = arc.Neighbor, Type = type, Back = back };
                Arcs[back].Back = arcOfEdge[arc.Edge] = next++;
            }
        }
    }
}
