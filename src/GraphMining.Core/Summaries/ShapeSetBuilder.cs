using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// Interns subtrees bottom up, in label ids of the caller's choosing. Its memory follows the variety of the data,
/// not its size. A document's vertices count only once it has ended.
/// </summary>
internal sealed class ShapeSetBuilder
{
    private readonly SequenceTable _shapes = new();
    private readonly SequenceTable _documents = new();
    private readonly IntList _key = new();
    private readonly IntList _touched = new();
    private long[] _weights = new long[64];
    private long[] _pending = new long[64];
    private long[] _documentWeights = new long[64];
    private int[] _lastLeafOf = [];

    /// <summary>Counts vertices whose children have these shapes, in any order and with repeats; returns their shape.</summary>
    [MethodImpl(Jit.Hot)]
    public int AddVertex(int edgeLabel, int label, ReadOnlySpan<int> children, long count = 1)
    {
        int shape = children.IsEmpty ? LeafShape(edgeLabel, label) : Intern(edgeLabel, label, children);
        if (_pending[shape] == 0)
        {
            _touched.Add(shape);
        }

        _pending[shape] += count;
        return shape;
    }

    /// <summary>Counts documents with these root shapes, and with them all vertices added since the last one.</summary>
    [MethodImpl(Jit.Hot)]
    public void EndDocument(ReadOnlySpan<int> roots, long count = 1)
    {
        _key.Clear();
        AppendAsSet(roots);
        int document = _documents.Intern(_key.Span);
        MakeRoom(ref _documentWeights, document);
        _documentWeights[document] += count;
        foreach (int shape in _touched.Span)
        {
            _weights[shape] += _pending[shape];
        }

        AbandonDocument();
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

    /// <summary>Adds a whole set, given this builder's id for each of its labels.</summary>
    public void Add(ShapeSet part, int[] vertexLabels, int[] edgeLabels)
    {
        var (own, members) = (new int[part.Count], new IntList());
        for (int shape = 0; shape < part.Count; shape++)
        {
            int edge = part.EdgeLabelOf(shape);
            own[shape] = AddVertex(
                edge == ShapeSet.NoEdge ? edge : edgeLabels[edge], vertexLabels[part.LabelOf(shape)],
                Renumber(part.ChildrenOf(shape), own, members), part.WeightOf(shape));
        }

        for (int document = 0; document < part.DocumentShapeCount; document++)
        {
            EndDocument(Renumber(part.RootsOf(document), own, members), part.DocumentsOf(document));
        }
    }

    public ShapeSet Build(Func<int, string> vertexLabelText, Func<int, string> edgeLabelText)
    {
        int[] kept = [.. Enumerable.Range(0, _shapes.Count).Where(shape => _weights[shape] > 0)];
        var (vertexLabels, vertexIds) = SortLabels(kept.Select(shape => _shapes[shape][1]), vertexLabelText);
        var (edgeLabels, edgeIds) = SortLabels(kept.Select(shape => _shapes[shape][0]), edgeLabelText);
        var (shapes, weights, numbers) = (new SequenceTable(), new long[kept.Length], new int[_shapes.Count]);
        var members = new IntList();
        foreach (int[] level in ByHeight(kept))
        {
            int[][] keys = Array.ConvertAll(level, shape => (int[])
                [edgeIds[_shapes[shape][0]], vertexIds[_shapes[shape][1]], .. Renumber(_shapes[shape][2..], numbers, members)]);
            Array.Sort(keys, level, ContentOrder.Instance);
            for (int i = 0; i < level.Length; i++)
            {
                weights[numbers[level[i]] = shapes.Intern(keys[i])] = _weights[level[i]];
            }
        }

        int[][] roots = [.. Enumerable.Range(0, _documents.Count).Select(id => Renumber(_documents[id], numbers, members).ToArray())];
        long[] documentWeights = _documentWeights.AsSpan(0, roots.Length).ToArray();
        Array.Sort(roots, documentWeights, ContentOrder.Instance);
        var documents = new SequenceTable();
        Array.ForEach(roots, set => documents.Intern(set));
        return new(new Alphabet(vertexLabels, edgeLabels, IsDirected: true), shapes, weights, documents, documentWeights);
    }

    private static (LabelTable, Dictionary<int, int>) SortLabels(IEnumerable<int> uses, Func<int, string> text)
    {
        int[] used = [.. uses.Distinct().Where(id => id != ShapeSet.NoEdge)];
        var table = LabelTable.Of(used.Select(text));
        var ids = used.ToDictionary(id => id, id => table.Find(text(id)));
        ids[ShapeSet.NoEdge] = ShapeSet.NoEdge;
        return (table, ids);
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

    private static void MakeRoom<T>(ref T[] array, int index)
    {
        if (index >= array.Length)
        {
            Array.Resize(ref array, 2 * (index + 1));
        }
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

        return shapes.GroupBy(shape => heights[shape]).OrderBy(level => level.Key).Select(level => level.ToArray());
    }

    // Most vertices are leaves, and a label nearly always hangs from the same kind of edge.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LeafShape(int edgeLabel, int label)
    {
        if (label < _lastLeafOf.Length && _lastLeafOf[label] - 1 is >= 0 and int known && _shapes[known][0] == edgeLabel)
        {
            return known;
        }

        MakeRoom(ref _lastLeafOf, label);
        return (_lastLeafOf[label] = Intern(edgeLabel, label, []) + 1) - 1;
    }

    [MethodImpl(Jit.Hot)]
    private int Intern(int edgeLabel, int label, ReadOnlySpan<int> children)
    {
        _key.Clear();
        _key.Add(edgeLabel);
        _key.Add(label);
        AppendAsSet(children);
        int shape = _shapes.Intern(_key.Span);
        MakeRoom(ref _weights, shape);
        MakeRoom(ref _pending, shape);
        return shape;
    }

    [MethodImpl(Jit.Hot)]
    private void AppendAsSet(ReadOnlySpan<int> shapes)
    {
        int start = _key.Count;
        bool isSorted = true;
        for (int i = 0; i < shapes.Length; i++)
        {
            if (i == 0 || shapes[i] != shapes[i - 1])
            {
                isSorted &= i == 0 || shapes[i] > shapes[i - 1];
                _key.Add(shapes[i]);
            }
        }

        if (!isSorted)
        {
            _key.SortDistinct(start);
        }
    }

    private sealed class ContentOrder : IComparer<int[]>
    {
        public static ContentOrder Instance { get; } = new();

        [MethodImpl(Jit.Hot)]
        public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);
    }
}
