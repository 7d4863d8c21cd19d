using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// An immutable set of data vertices of one label. It is a bit set indexed by <see cref="GraphIndex.Rank"/>.
/// </summary>
internal sealed class Domain(GraphIndex index, int label, ulong[] ranks)
{
    private readonly int[] _rank = index.Rank;

    public int Count { get; } = Bits.Count(ranks);

    /// <summary>The bit set itself, which must not be changed.</summary>
    public ulong[] Ranks => ranks;

    public static Domain Full(GraphIndex index, int label) =>
        new(index, label, Bits.Full(index.Adjacency.VerticesWith(label).Length));

    public static Domain InDocuments(GraphIndex index, int label, int[] documents)
    {
        ReadOnlySpan<int> vertices = index.Adjacency.VerticesWith(label);
        ulong[] ranks = Bits.Empty(vertices.Length);
        int[] starts = index.Graph.Arrays.DocumentStart;
        foreach (int document in documents)
        {
            (int found, int end) = (vertices.BinarySearch(starts[document]), starts[document + 1]);
            for (int rank = Math.Max(found, ~found); rank < vertices.Length && vertices[rank] < end; rank++)
            {
                Bits.Add(ranks, rank);
            }
        }

        return new(index, label, ranks);
    }

    /// <summary>Whether the set contains a vertex, which must have the set's label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int vertex) => Bits.Has(ranks, _rank[vertex]);

    public bool Overlaps(Domain other) => other.Overlaps(ranks);

    public Domain Intersect(Domain other) =>
        Bits.IsSubset(ranks, other.Ranks) ? this
        : Bits.IsSubset(other.Ranks, ranks) ? other
        : new(index, label, Bits.Intersection(ranks, other.Ranks));

    /// <summary>Makes an empty bit set that can hold any subset of this one.</summary>
    public ulong[] EmptySubset() => new ulong[ranks.Length];

    public Domain Without(IntList vertices)
    {
        var rest = (ulong[])ranks.Clone();
        foreach (int vertex in vertices.Span)
        {
            Bits.Remove(rest, _rank[vertex]);
        }

        return new(index, label, rest);
    }

    /// <summary>The vertices with that label which the members reach by arcs of this kind.</summary>
    [MethodImpl(Jit.Hot)]
    public Domain Neighbors(int kind, int neighborLabel)
    {
        ulong[] reached = Bits.Empty(index.Adjacency.VerticesWith(neighborLabel).Length);
        foreach (int vertex in this)
        {
            foreach (ref readonly Arc arc in index.Adjacency.Of(vertex, kind, neighborLabel))
            {
                Bits.Add(reached, _rank[arc.Neighbor]);
            }
        }

        return new(index, neighborLabel, reached);
    }

    /// <summary>Lists the members in ascending order, which also groups them by document.</summary>
    public Enumerator GetEnumerator() => new(index.Adjacency.VerticesWith(label), Bits.Members(ranks));

    public int[] ToArray()
    {
        var vertices = new IntList(Count);
        foreach (int vertex in this)
        {
            vertices.Add(vertex);
        }

        return vertices.ToArray();
    }

    private bool Overlaps(ulong[] otherRanks)
    {
        for (int i = 0; i < ranks.Length; i++)
        {
            if ((ranks[i] & otherRanks[i]) != 0)
            {
                return true;
            }
        }

        return false;
    }

    internal ref struct Enumerator(ReadOnlySpan<int> vertices, Bits.MemberEnumerator members)
    {
        private readonly ReadOnlySpan<int> _vertices = vertices;
        private Bits.MemberEnumerator _members = members;

        public readonly int Current => _vertices[_members.Current];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => _members.MoveNext();
    }
}
