using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>
/// All the parent-child pairs of shapes that share a parent label, an edge label and a child label. It maps a set of
/// parent shapes to their children, and back. A set has one bit for each shape of one label (see
/// <see cref="ShapeIndex.BitOf"/>).
/// </summary>
internal sealed class ShapeLink(
    int id, int parentLabel, int edgeLabel, int childLabel, int parentShapes, int childShapes)
{
    // A flat list of (parent's bit, child's bit) pairs.
    private readonly IntList _pairs = new(capacity: 2);

    public int Id => id;

    public int ParentLabel => parentLabel;

    public int EdgeLabel => edgeLabel;

    public int ChildLabel => childLabel;

    public void Add(int parent, int child)
    {
        _pairs.Add(parent);
        _pairs.Add(child);
    }

    /// <summary>Returns the shapes that have any child by this link.</summary>
    public ulong[] Parents() => Up(Bits.Full(childShapes));

    /// <summary>Returns the shapes that have one of these children by this link.</summary>
    public ulong[] Up(ulong[] children) => Map(children, from: 1, parentShapes);

    /// <summary>Returns the children that these shapes have by this link.</summary>
    public ulong[] Down(ulong[] parents) => Map(parents, from: 0, childShapes);

    [MethodImpl(Jit.Hot)]
    private ulong[] Map(ulong[] set, int from, int size)
    {
        Debug.Assert(set.Length == Bits.Empty(from == 0 ? parentShapes : childShapes).Length, "The label is wrong.");
        ulong[] image = Bits.Empty(size);
        ReadOnlySpan<int> pairs = _pairs.Span;
        for (int i = from; i < pairs.Length; i += 2)
        {
            (int source, int target) = (pairs[i], pairs[i ^ 1]);
            image[target >> 6] |= ((set[source >> 6] >> source) & 1) << target;
        }

        return image;
    }
}
