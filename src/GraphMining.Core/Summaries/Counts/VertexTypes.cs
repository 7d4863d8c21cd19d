using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GraphMining.Summaries;

/// <summary>
/// A group of <c>Repeats</c> edges that have the same label and lead to the same vertex type of the level below.
/// </summary>
internal record struct TypeArc(int EdgeLabel, int Type, int Repeats) : IComparable<TypeArc>
{
    public readonly int CompareTo(TypeArc other) =>
        EdgeLabel != other.EdgeLabel ? EdgeLabel - other.EdgeLabel : Type - other.Type;
}

/// <summary>
/// The vertex types of one level above 0, with their counts. At level 0, a vertex's type is its label. At each higher
/// level, it is the label and the multiset of outgoing edges, each with the neighbour's type one level down. In
/// undirected data every edge counts as outgoing. The types of level 1 are the nodes of the SEuS paper's counting
/// lattices. Types are sorted by label and then by arcs.
/// </summary>
internal sealed class VertexTypes(SequenceTable types, long[] counts, long[] documents)
{
    public int Count => types.Count;

    public int LabelOf(int type) => types[type][0];

    /// <summary>Returns the type's arcs in sorted order. No two have the same edge label and neighbour type.</summary>
    public ReadOnlySpan<TypeArc> ArcsOf(int type) => ArcsIn(types[type]);

    /// <summary>How many vertices have the type.</summary>
    public long CountOf(int type) => counts[type];

    /// <summary>How many documents hold a vertex of the type.</summary>
    public long DocumentsOf(int type) => documents[type];

    /// <summary>Returns the first type whose label is this one or greater.</summary>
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

    /// <summary>Returns the arcs in a type's key, which is its label followed by three numbers for each arc.</summary>
    public static ReadOnlySpan<TypeArc> ArcsIn(ReadOnlySpan<int> type)
    {
        Debug.Assert(type.Length % 3 == 1, "The cast would silently drop part of an arc.");
        return MemoryMarshal.Cast<int, TypeArc>(type[1..]);
    }
}
