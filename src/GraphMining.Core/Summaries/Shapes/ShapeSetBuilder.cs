using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// Builds a <see cref="ShapeSet"/> from vertices that arrive children first. Equal subtrees share one shape, so memory
/// grows with the variety of the data and not with its size. The caller chooses the label ids. A document's vertices
/// are counted only when it ends, so a broken document can be abandoned.
/// </summary>
internal sealed class ShapeSetBuilder
{
    private const int MaxInsertionSort = 32;

    private readonly SequenceTable _shapes = new();
    private readonly SequenceTable _documents = new();
    private readonly IntList _touched = new();
    private readonly IntList _longKey = new();
    private readonly int[] _shortKey = new int[2 + MaxInsertionSort];
    private long[] _weights = new long[64];
    private long[] _pending = new long[64];
    private long[] _documentWeights = new long[64];

    // Caches each label's latest shape with no child and its latest with one, which saves hashing for most vertices:
    // leaves, and elements with one attribute. It stores the shape plus 1, so that 0 means none.
    private (int EdgeLabel, int Child, int Shape)[] _latestSmall = [];

    /// <summary>Adds vertices whose children have these shapes, in any order, and returns their shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddVertex(int edgeLabel, int label, ReadOnlySpan<int> children, long count = 1)
    {
        var small = _latestSmall;
        int place = (2 * label) + children.Length;
        int shape = children.Length <= 1 && (uint)place < (uint)small.Length && small[place].EdgeLabel == edgeLabel
            && (children.IsEmpty || small[place].Child == children[0])
            ? small[place].Shape - 1
            : -1;
        shape = shape >= 0 ? shape : Intern(edgeLabel, label, children);
        ref long pending = ref _pending[shape];
        if (pending == 0)
        {
            _touched.Add(shape);
        }

        pending += count;
        return shape;
    }

    /// <summary>
    /// Counts documents with these root shapes, along with all vertices added since the last document. Returns this
    /// builder's number for the document shape.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int EndDocument(ReadOnlySpan<int> roots, long count = 1)
    {
        int document = _documents.Intern(KeyOf(0, 0, roots)[2..]);
        GrowingArray.Reach(ref _documentWeights, document);
        _documentWeights[document] += count;
        foreach (int shape in _touched.Span)
        {
            _weights[shape] += _pending[shape];
        }

        AbandonDocument();
        return document;
    }

    /// <summary>Forgets the vertices added since the last document ended.</summary>
    [MethodImpl(Jit.Hot)]
    public void AbandonDocument()
    {
        foreach (int shape in _touched.Span)
        {
            _pending[shape] = 0;
        }

        _touched.Clear();
    }

    /// <summary>Adds all that another builder has counted. It must use the same edge label ids as this one.</summary>
    /// <param name="other">The other builder.</param>
    /// <param name="vertexLabels">This builder's id for each of the other's vertex labels, if they differ.</param>
    public void Add(ShapeSetBuilder other, int[]? vertexLabels = null) =>
        Add((other._shapes, other._weights), (other._documents, other._documentWeights), vertexLabels, null);

    /// <summary>
    /// Adds tables of shapes and document shapes, laid out as in <see cref="ShapeSet"/>. The last two arguments give
    /// this builder's id for each label of the tables, or are null if the ids are the same.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Add(
        (SequenceTable Keys, long[] Weights) shapes, (SequenceTable Keys, long[] Weights) documents,
        int[]? vertexLabels, int[]? edgeLabels)
    {
        var (own, members) = (new int[shapes.Keys.Count], new IntList());
        for (int shape = 0; shape < own.Length; shape++)
        {
            ReadOnlySpan<int> key = shapes.Keys[shape];
            int edge = key[0] == ShapeSet.NoEdge || edgeLabels is null ? key[0] : edgeLabels[key[0]];
            int label = vertexLabels?[key[1]] ?? key[1];
            own[shape] = AddVertex(edge, label, Renumber(key[2..], own, members), shapes.Weights[shape]);
        }

        for (int document = 0; document < documents.Keys.Count; document++)
        {
            EndDocument(Renumber(documents.Keys[document], own, members), documents.Weights[document]);
        }
    }

    /// <summary>
    /// Renumbers labels and shapes by their content, and drops shapes that only abandoned documents had.
    /// </summary>
    public ShapeSet Build(Func<int, string> vertexLabelText, Func<int, string> edgeLabelText)
    {
        int[] kept = [.. Enumerable.Range(0, _shapes.Count).Where(shape => _weights[shape] > 0)];
        var (vertexLabels, vertexIds) = SortedLabels.Of(kept.Select(shape => _shapes[shape][1]), vertexLabelText);
        var (edgeLabels, edgeIds) = SortedLabels.Of(
            kept.Select(shape => _shapes[shape][0]).Where(edge => edge != ShapeSet.NoEdge), edgeLabelText);
        var (shapes, weights, numbers) = (new SequenceTable(), new long[kept.Length], new int[_shapes.Count]);
        var members = new IntList();
        foreach (int[] level in ByHeight(kept))
        {
            int[][] keys = Array.ConvertAll(level, KeyInOrder);
            Array.Sort(keys, level, SequenceOrder.Instance);
            for (int i = 0; i < level.Length; i++)
            {
                numbers[level[i]] = shapes.Intern(keys[i]);
                weights[numbers[level[i]]] = _weights[level[i]];
            }
        }

        (SequenceTable documents, long[] documentWeights) = SortDocuments(numbers);
        var alphabet = new Alphabet(vertexLabels, edgeLabels, IsDirected: true);
        return new(alphabet, shapes, weights, documents, documentWeights);

        int[] KeyInOrder(int shape)
        {
            ReadOnlySpan<int> own = _shapes[shape];
            int edge = own[0] == ShapeSet.NoEdge ? ShapeSet.NoEdge : edgeIds[own[0]];
            return [edge, vertexIds[own[1]], .. Renumber(own[2..], numbers, members)];
        }
    }

    [MethodImpl(Jit.Hot)]
    private static Span<int> Renumber(ReadOnlySpan<int> shapes, int[] numbers, IntList into)
    {
        into.Clear();
        foreach (int shape in shapes)
        {
            into.Add(numbers[shape]);
        }

        into.Sort();
        return into.Span;
    }

    private (SequenceTable Documents, long[] Weights) SortDocuments(int[] numbers)
    {
        var (documents, members) = (new SequenceTable(), new IntList());
        int[][] roots = [.. Enumerable.Range(0, _documents.Count)
            .Select(document => Renumber(_documents[document], numbers, members).ToArray())];
        long[] weights = _documentWeights.AsSpan(0, roots.Length).ToArray();
        Array.Sort(roots, weights, SequenceOrder.Instance);
        Array.ForEach(roots, set => documents.Intern(set));
        return (documents, weights);
    }

    private IEnumerable<int[]> ByHeight(int[] shapes)
    {
        var heights = new int[_shapes.Count];
        foreach (int shape in shapes)
        {
            foreach (int child in _shapes[shape][2..])
            {
                heights[shape] = Math.Max(heights[shape], heights[child] + 1);
            }
        }

        return shapes.GroupBy(shape => heights[shape]).OrderBy(level => level.Key).Select(Enumerable.ToArray);
    }

    [MethodImpl(Jit.Hot)]
    private int Intern(int edgeLabel, int label, ReadOnlySpan<int> children)
    {
        int shape = _shapes.Intern(KeyOf(edgeLabel, label, children));
        if (shape >= _pending.Length)
        {
            GrowingArray.Reach(ref _weights, shape);
            GrowingArray.Reach(ref _pending, shape);
        }

        if (children.Length <= 1)
        {
            int place = (2 * label) + children.Length;
            GrowingArray.Reach(ref _latestSmall, place);
            _latestSmall[place] = (edgeLabel, children.IsEmpty ? 0 : children[0], shape + 1);
        }

        return shape;
    }

    // A key is the edge label, the vertex label and the sorted set of child shapes. Most vertices have few children,
    // and insertion sort is fastest for those.
    [MethodImpl(Jit.Hot)]
    private ReadOnlySpan<int> KeyOf(int edgeLabel, int label, ReadOnlySpan<int> children)
    {
        if (children.Length > MaxInsertionSort)
        {
            _longKey.Clear();
            _longKey.AddRange([edgeLabel, label]);
            _longKey.AddRange(children);
            _longKey.SortDistinct(start: 2);
            return _longKey.Span;
        }

        int[] key = _shortKey;
        int length = 2;
        (key[0], key[1]) = (edgeLabel, label);
        foreach (int child in children)
        {
            int at = length;
            while (at > 2 && key[at - 1] > child)
            {
                at--;
            }

            if (at == 2 || key[at - 1] != child)
            {
                for (int i = length++; i > at; i--)
                {
                    key[i] = key[i - 1];
                }

                key[at] = child;
            }
        }

        return key.AsSpan(0, length);
    }
}
