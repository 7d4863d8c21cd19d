using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphMining.Summaries;

/// <summary>
/// Counts the vertex types of one level (see <see cref="VertexTypes"/>). The caller chooses the label ids. A document's
/// vertices are counted only when it ends, so a broken document can be abandoned.
/// </summary>
internal sealed class TypeCounter
{
    private readonly SequenceTable _types = new();
    private readonly IntList _key = new();
    private readonly IntList _inDocument = new();
    private (long Pending, long Count, long Documents)[] _tallies = [];
    private int[] _leafTypeOf = [];

    public int Count => _types.Count;

    /// <summary>The types that the open document has so far.</summary>
    public ReadOnlySpan<int> InDocument => _inDocument.Span;

    public int LabelOf(int type) => _types[type][0];

    public ReadOnlySpan<TypeArc> ArcsOf(int type) => VertexTypes.ArcsIn(_types[type]);

    public long CountOf(int type) => _tallies[type].Count;

    public long CountInDocument(int type) => _tallies[type].Pending;

    /// <summary>
    /// Counts a vertex of the open document and returns its type. The arcs must be sorted and merged, as
    /// <see cref="ArcMultisets.Close"/> returns them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddVertex(int label, ReadOnlySpan<TypeArc> arcs) =>
        arcs.IsEmpty ? AddLeaf(label) : Tally(Intern(label, arcs));

    // Most vertices are leaves, so each label's leaf type is cached. The cache stores the type plus 1, so that 0 means
    // none.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddLeaf(int label)
    {
        GrowingArray.Reach(ref _leafTypeOf, label);
        return Tally((_leafTypeOf[label] != 0 ? _leafTypeOf[label] : _leafTypeOf[label] = Intern(label, []) + 1) - 1);
    }

    [MethodImpl(Jit.Hot)]
    public void EndDocument()
    {
        foreach (int type in _inDocument.Span)
        {
            (long pending, long count, long documents) = _tallies[type];
            _tallies[type] = (0, count + pending, documents + 1);
        }

        _inDocument.Clear();
    }

    public void AbandonDocument()
    {
        foreach (int type in _inDocument.Span)
        {
            _tallies[type].Pending = 0;
        }

        _inDocument.Clear();
    }

    /// <summary>Adds a whole level of other data, and returns this counter's id for each of its types.</summary>
    public int[] Add(VertexTypes part, LabelMap labels, int[] lowerTypes)
    {
        var (own, multisets) = (new int[part.Count], new ArcMultisets());
        for (int type = 0; type < part.Count; type++)
        {
            ReadOnlySpan<TypeArc> arcs = Renumber(part.ArcsOf(type), labels, lowerTypes, multisets);
            own[type] = Intern(labels.Vertices[part.LabelOf(type)], arcs);
            _tallies[own[type]].Count += part.CountOf(type);
            _tallies[own[type]].Documents += part.DocumentsOf(type);
        }

        return own;
    }

    /// <summary>
    /// Renumbers the types by content. Returns the level, and the new number of each of this counter's types.
    /// </summary>
    public (VertexTypes Level, int[] Numbers) Build(LabelMap labels, int[] lowerTypes)
    {
        var multisets = new ArcMultisets();
        int[] kept = [.. Enumerable.Range(0, _types.Count).Where(type => _tallies[type].Count > 0)];
        int[][] keys = Array.ConvertAll(kept, type =>
            KeyOf(labels.Vertices[LabelOf(type)], Renumber(ArcsOf(type), labels, lowerTypes, multisets)).ToArray());
        Array.Sort(keys, kept, SequenceOrder.Instance);
        var (types, numbers) = (new SequenceTable(), new int[_types.Count]);
        for (int i = 0; i < kept.Length; i++)
        {
            numbers[kept[i]] = types.Intern(keys[i]);
        }

        long[] counts = Array.ConvertAll(kept, type => _tallies[type].Count);
        return (new VertexTypes(types, counts, Array.ConvertAll(kept, type => _tallies[type].Documents)), numbers);
    }

    private static ReadOnlySpan<TypeArc> Renumber(
        ReadOnlySpan<TypeArc> arcs, LabelMap labels, int[] lowerTypes, ArcMultisets multisets)
    {
        multisets.Open();
        foreach (TypeArc arc in arcs)
        {
            multisets.Add(labels.Edges[arc.EdgeLabel], lowerTypes[arc.Type], arc.Repeats);
        }

        return multisets.Close();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Tally(int type)
    {
        if (_tallies[type].Pending++ == 0)
        {
            _inDocument.Add(type);
        }

        return type;
    }

    [MethodImpl(Jit.Hot)]
    private int Intern(int label, ReadOnlySpan<TypeArc> arcs)
    {
        int type = _types.Intern(KeyOf(label, arcs));
        GrowingArray.Reach(ref _tallies, type);
        return type;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> KeyOf(int label, ReadOnlySpan<TypeArc> arcs)
    {
        _key.Clear();
        _key.Add(label);
        _key.AddRange(MemoryMarshal.Cast<TypeArc, int>(arcs));
        return _key.Span;
    }
}
