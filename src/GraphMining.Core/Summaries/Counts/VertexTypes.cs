using System.Runtime.InteropServices;

namespace GraphMining.Summaries;

/// <summary>So many edges of one label to vertices of one type of the level below.</summary>
internal record struct TypeArc(int EdgeLabel, int Type, int Repeats) : IComparable<TypeArc>
{
    public readonly int CompareTo(TypeArc other) =>
        EdgeLabel != other.EdgeLabel ? EdgeLabel - other.EdgeLabel : Type - other.Type;
}

/// <summary>
/// One level of a summary above 0. A vertex's type is its label and the multiset of its outgoing edges (all its edges,
/// if undirected), each with its neighbour's type one level down; at level 0 a type is a label. So the types of
/// level 1 are the nodes of the paper's counting lattices. Types are sorted by label, then by their arcs.
/// </summary>
internal sealed class VertexTypes(SequenceTable types, long[] counts, long[] documents)
{
    public int Count => types.Count;

    public int LabelOf(int type) => types[type][0];

    /// <summary>Sorted, and each with its own edge label and type.</summary>
    public ReadOnlySpan<TypeArc> ArcsOf(int type) => ArcsIn(types[type]);

    /// <summary>How many vertices have the type.</summary>
    public long CountOf(int type) => counts[type];

    /// <summary>How many documents hold a vertex of the type.</summary>
    public long DocumentsOf(int type) => documents[type];

    /// <summary>The first type of this label or a later one.</summary>
    public int FirstWith(int label)
    {
        int low = 0;
        for (int high = Count; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = LabelOf(middle) < label ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>A type is kept as its label followed by the numbers of its arcs.</summary>
    public static ReadOnlySpan<TypeArc> ArcsIn(ReadOnlySpan<int> type) => MemoryMarshal.Cast<int, TypeArc>(type[1..]);
}
