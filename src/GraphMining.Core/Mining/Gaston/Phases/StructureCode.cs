using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// An edge of a <see cref="StructureCode"/> as seen from one end. <c>Next</c> is the index of the next half-edge at the
/// same vertex, or -1.
/// </summary>
internal readonly record struct HalfEdge(int Neighbor, int Type, int Next);

/// <summary>
/// Holds a thread's current structure as a stack of legs. The legs of the spanning tree come before the closings, so
/// edge <c>v - 1</c> leads to vertex <c>v</c> from its parent. Edge <c>e</c> has the half-edges <c>2e</c>, in the
/// direction of its leg, and <c>2e + 1</c>, in reverse.
/// </summary>
internal sealed class StructureCode(TypedGraph graph)
{
    private int[] _labels = new int[32];
    private int[] _firstHalf = new int[32];
    private Link[] _links = new Link[32];
    private HalfEdge[] _halves = new HalfEdge[64];

    public EdgeTypes Types { get; } = graph.Types;

    public int VertexCount { get; private set; }

    public int EdgeCount { get; private set; }

    public ReadOnlySpan<HalfEdge> Halves => _halves.AsSpan(0, 2 * EdgeCount);

    public int Label(int vertex) => _labels[vertex];

    public int FirstHalf(int vertex) => _firstHalf[vertex];

    public int Parent(int vertex) => _halves[(2 * vertex) - 1].Neighbor;

    public int TypeFromParent(int vertex) => _halves[2 * (vertex - 1)].Type;

    public bool IsEnd(int vertex) => _firstHalf[vertex] < 0 || _halves[_firstHalf[vertex]].Next < 0;

    [MethodImpl(Jit.Hot)]
    public void Push(in Leg leg)
    {
        if (leg.IsLoneVertex)
        {
            AddVertex(leg.Type);
            return;
        }

        ref readonly EdgeType type = ref Types[leg.Type];
        (int from, int to, int half) = (leg.From, leg.IsClosing ? leg.To : AddVertex(type.TargetLabel), 2 * EdgeCount);
        GrowingArray.Reach(ref _links, EdgeCount);
        GrowingArray.Reach(ref _halves, half + 1);
        _links[EdgeCount++] = (type.Kind & 1) == 0 ? new(from, to, type.Kind >> 1) : new(to, from, type.Kind >> 1);
        _halves[half] = new(to, leg.Type, _firstHalf[from]);
        _firstHalf[from] = half;
        _halves[half + 1] = new(from, type.Reverse, _firstHalf[to]);
        bool isUndirectedLoop = from == to && type.Reverse == leg.Type;
        _firstHalf[to] = isUndirectedLoop ? half : half + 1;
    }

    [MethodImpl(Jit.Hot)]
    public void Pop()
    {
        if (EdgeCount == 0)
        {
            VertexCount = 0;
            return;
        }

        EdgeCount--;
        (HalfEdge forth, HalfEdge back) = (_halves[2 * EdgeCount], _halves[(2 * EdgeCount) + 1]);
        _firstHalf[forth.Neighbor] = back.Next;
        _firstHalf[back.Neighbor] = forth.Next;
        bool hadAddedVertex = back.Next < 0;
        VertexCount -= hadAddedVertex ? 1 : 0;
    }

    /// <summary>Whether the vertex has at least this many edges of a type.</summary>
    [MethodImpl(Jit.Hot)]
    public bool HasEdges(int vertex, int type, int count)
    {
        for (int half = _firstHalf[vertex]; half >= 0 && count > 0; half = _halves[half].Next)
        {
            count -= _halves[half].Type == type ? 1 : 0;
        }

        return count == 0;
    }

    [MethodImpl(Jit.Hot)]
    public StructureGraph ToStructure() =>
        new(graph.Alphabet, _labels.AsSpan(0, VertexCount).ToArray(), _links.AsSpan(0, EdgeCount).ToArray());

    public StructureGraph ToStructure(in Leg with)
    {
        Push(with);
        StructureGraph structure = ToStructure();
        Pop();
        return structure;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddVertex(int label)
    {
        GrowingArray.Reach(ref _labels, VertexCount);
        GrowingArray.Reach(ref _firstHalf, VertexCount);
        (_labels[VertexCount], _firstHalf[VertexCount]) = (label, -1);
        return VertexCount++;
    }
}
