using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphMining.Summaries;

/// <summary>
/// Counts the vertex types of one level, in ids of the caller's choosing. A document's vertices count only once it
/// has ended.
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

    /// <summary>Counts a vertex of the open document, whose arcs are sorted and folded, and returns its type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddVertex(int label, ReadOnlySpan<TypeArc> arcs) =>
        arcs.IsEmpty ? AddLeaf(label) : Tally(Intern(label, arcs));

    // Most vertices are leaves, which need no hashing.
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
        var (own, bags) = (new int[part.Count], new ArcMultisets());
        for (int type = 0; type < part.Count; type++)
        {
            ReadOnlySpan<TypeArc> arcs = Renumber(part.ArcsOf(type), labels, lowerTypes, bags);
            own[type] = Intern(labels.Vertices[part.LabelOf(type)], arcs);
            _tallies[own[type]].Count += part.CountOf(type);
            _tallies[own[type]].Documents += part.DocumentsOf(type);
        }

        return own;
    }

    /// <summary>The level in its final ids, and the final id of each of this counter's types.</summary>
    public (VertexTypes Level, int[] Numbers) Build(LabelMap labels, int[] lowerTypes)
    {
        var bags = new ArcMultisets();
        int[] kept = [.. Enumerable.Range(0, _types.Count).Where(type => _tallies[type].Count > 0)];
        int[][] keys = Array.ConvertAll(kept, type =>
            KeyOf(labels.Vertices[LabelOf(type)], Renumber(ArcsOf(type), labels, lowerTypes, bags)).ToArray());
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
        ReadOnlySpan<TypeArc> arcs, LabelMap labels, int[] lowerTypes, ArcMultisets bags)
    {
        bags.Open();
        foreach (TypeArc arc in arcs)
        {
            bags.Add(labels.Edges[arc.EdgeLabel], lowerTypes[arc.Type], arc.Repeats);
        }

        return bags.Close();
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
