using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>
/// All edges between shapes that have one parent label, edge label and child label. It carries sets of shapes up and
/// down. A set is a bit for each shape of one label, by <see cref="ShapeIndex.PlaceOf"/>.
/// </summary>
internal sealed class ShapeLink(
    int id, int parentLabel, int edgeLabel, int childLabel, int parentShapes, int childShapes)
{
    // Parent and child places, in turn.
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

    /// <summary>The parents that have any such child.</summary>
    public ulong[] Holders() => Up(Bits.Full(childShapes));

    /// <summary>The parents that have one of these children.</summary>
    public ulong[] Up(ulong[] children) => Carry(children, from: 1, parentShapes);

    /// <summary>The children of these parents.</summary>
    public ulong[] Down(ulong[] parents) => Carry(parents, from: 0, childShapes);

    [MethodImpl(Jit.Hot)]
    private ulong[] Carry(ulong[] set, int from, int size)
    {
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
