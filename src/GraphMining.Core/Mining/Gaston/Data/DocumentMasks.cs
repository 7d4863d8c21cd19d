using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// An edge to add to a structure, in the numbers of the <see cref="DocumentMasks"/>. <c>To</c> is negative if the edge
/// leads to a new vertex.
/// </summary>
internal readonly record struct MaskedEdge(int From, int To, int Kind, int TargetLabel);

/// <summary>
/// Holds each small document as <i>masks</i>, which are bit sets of its vertices. There is a mask for each label, and
/// one for the neighbours of each vertex over each kind of edge. <see cref="MaskedDocument"/> works with them.
/// </summary>
internal sealed class DocumentMasks
{
    /// <summary>The vertices of a small document can be numbered in one byte.</summary>
    public const int MaxVertices = 256;

    private const int MaxWordsPerVertex = 12;

    private readonly TypedGraph _graph;
    private readonly int[] _firstVertex;
    private readonly int[] _kindOfType;
    private readonly int[] _numberOfLabel;
    private readonly int _kinds;
    private readonly int _labels;
    private int[] _firstWord = [];

    private DocumentMasks(TypedGraph graph)
    {
        (_graph, _firstVertex) = (graph, graph.Data.Arrays.DocumentStart);
        (_kindOfType, _numberOfLabel) = (new int[graph.Types.Count], new int[graph.Data.VertexLabels.Count]);
        _numberOfLabel.AsSpan().Fill(-1);
        var kinds = new SequenceTable();
        for (int type = 0; type < graph.Types.Count; type++)
        {
            _kindOfType[type] = kinds.Intern([graph.Types[type].Kind]);
            ref int label = ref _numberOfLabel[graph.Types[type].TargetLabel];
            label = label < 0 ? _labels++ : label;
        }

        _kinds = kinds.Count == 1 ? 1 : kinds.Count + 1;
    }

    /// <summary>All masks. Each document also has a byte for each vertex, which names its previous twin.</summary>
    public ulong[] Words { get; private set; } = [];

    /// <summary>
    /// Returns null if the masks would not pay: if over a quarter of the vertices are in large documents, or if the
    /// labels are so many that the masks would be mostly empty.
    /// </summary>
    public static DocumentMasks? Of(TypedGraph graph, CancellationToken cancellation)
    {
        var masks = new DocumentMasks(graph);
        return masks.TryFill(cancellation) ? masks : null;
    }

    public bool IsSmall(int document) => SizeOf(document) <= MaxVertices;

    public MaskedEdge EdgeOf(int from, int to, int type) =>
        new(from, to, _kindOfType[type], _numberOfLabel[_graph.Types[type].TargetLabel]);

    /// <summary>The masks of a small document. <paramref name="words"/> is the pinned <see cref="Words"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe MaskedDocument At(ulong* words, int document) =>
        new(words + _firstWord[document], SizeOf(document), _labels, _kinds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SizeOf(int document) => _firstVertex[document + 1] - _firstVertex[document];

    [MethodImpl(Jit.Hot)]
    private unsafe bool TryFill(CancellationToken cancellation)
    {
        (int documents, long length, long covered) = (_graph.Data.DocumentCount, 0, 0);
        _firstWord = new int[documents];
        for (int document = 0; document < documents; document++)
        {
            _firstWord[document] = (int)length;
            length += IsSmall(document) ? MaskedDocument.LengthOf(SizeOf(document), _labels, _kinds) : 0;
            covered += IsSmall(document) ? SizeOf(document) : 0;
        }

        if (4 * covered < 3L * _graph.Data.VertexCount || length > Math.Min(MaxWordsPerVertex * covered, 1 << 28))
        {
            return false;
        }

        fixed (ulong* words = Words = new ulong[length])
        {
            for (int document = 0; document < documents; document++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (IsSmall(document))
                {
                    Fill(At(words, document), _firstVertex[document], SizeOf(document));
                }
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private unsafe void Fill(MaskedDocument masks, int first, int size)
    {
        for (int vertex = 0; vertex < size; vertex++)
        {
            masks.PreviousTwin[vertex] = (byte)vertex;
        }

        for (int vertex = 0; vertex < size; vertex++)
        {
            if (_numberOfLabel[_graph.Data.Arrays.VertexLabel[first + vertex]] is >= 0 and int label)
            {
                masks.WithLabel(label)[vertex >> 6] |= 1UL << vertex;
            }

            int previous = 0;
            foreach (ref readonly TypedArc arc in _graph.ArcsOf(first + vertex))
            {
                int neighbor = arc.Neighbor - first;
                int word = (vertex * masks.Width) + (neighbor >> 6);
                masks.Neighbors(_kindOfType[arc.Type])[word] |= 1UL << neighbor;
                masks.Neighbors(_kinds - 1)[word] |= 1UL << neighbor;
                if (arc.IsLaterTwin)
                {
                    masks.PreviousTwin[neighbor] = (byte)previous;
                }

                previous = neighbor;
            }
        }
    }
}
