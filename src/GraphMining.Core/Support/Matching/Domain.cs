using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>A set of data vertices of one label, as bits by <see cref="GraphIndex.Rank"/>. It never changes.</summary>
internal sealed class Domain(GraphIndex index, int label, ulong[] ranks)
{
    private readonly int[] _rank = index.Rank;

    public int Count { get; } = Bits.Count(ranks);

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

    /// <summary>The vertex must have this set's label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int vertex) => Bits.Has(ranks, _rank[vertex]);

    public bool Overlaps(Domain other) => other.Overlaps(ranks);

    /// <summary>Bits for a subset, all clear.</summary>
    public ulong[] NoRanks() => new ulong[ranks.Length];

    /// <summary>This very set if there is nothing to drop.</summary>
    public Domain Without(IntList vertices)
    {
        if (vertices.Count == 0)
        {
            return this;
        }

        var rest = (ulong[])ranks.Clone();
        foreach (int vertex in vertices.Span)
        {
            Bits.Remove(rest, _rank[vertex]);
        }

        return new(index, label, rest);
    }

    /// <summary>All that the members' arcs of this kind lead to.</summary>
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

    /// <summary>The members in rising order, and so by document.</summary>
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
