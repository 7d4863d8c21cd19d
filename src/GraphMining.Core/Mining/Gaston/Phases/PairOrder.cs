using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>The two ends of an edge or a closing, in the direction in which its type id is the higher one.</summary>
internal readonly record struct VertexPair(int From, int To, int Weight);

/// <summary>
/// Orders the vertex pairs of a structure in a way that does not depend on its numbering. Two pairs tie exactly if a
/// symmetry maps one to the other. Colour refinement tells nearly all pairs apart, and a greedy match proves nearly all
/// ties. The <see cref="CanonicalForm"/> settles the rest, so a hash collision costs time but changes no result.
/// </summary>
internal sealed class PairOrder(StructureCode code, CancellationToken cancellation)
{
    private const int FirstProof = 3;
    private const int LastRound = 24;
    private const ulong Spread = 0x9E3779B97F4A7C15;

    private ulong[] _colors = [];
    private int[] _images = [];
    private bool[] _isImage = [];
    private int[] _matched = [];
    private int _rounds;

    /// <summary>Discards the colours. Call it whenever the structure has changed.</summary>
    public void Reset() => _rounds = 0;

    /// <summary>Returns the leg's ends. For a leg to a new vertex, both are the vertex that it starts from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VertexPair PairOf(in Leg leg) =>
        leg.IsClosing ? Oriented(leg.From, leg.To, leg.Type) : new(leg.From, leg.From, leg.Type);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VertexPair PairOf(int edge)
    {
        ReadOnlySpan<HalfEdge> halves = code.Halves;
        return Oriented(halves[(2 * edge) + 1].Neighbor, halves[2 * edge].Neighbor, halves[2 * edge].Type);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Compare(VertexPair x, VertexPair y) =>
        x.Weight != y.Weight ? x.Weight - y.Weight : CompareSameWeight(x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private VertexPair Oriented(int from, int to, int type)
    {
        int reverse = code.Types[type].Reverse;
        return type >= reverse ? new(from, to, type) : new(to, from, reverse);
    }

    [MethodImpl(Jit.Hot)]
    private int CompareSameWeight(VertexPair x, VertexPair y)
    {
        cancellation.ThrowIfCancellationRequested();
        if (x.From == x.To != (y.From == y.To))
        {
            return x.From == x.To ? 1 : -1;
        }

        bool canTurn = code.Types[x.Weight].Reverse == x.Weight;
        ulong fromFactor = canTurn ? 1 : Spread;
        for (int round = 1, nextProof = FirstProof; round <= LastRound; round++)
        {
            ReadOnlySpan<ulong> colors = ColorsAfter(round);
            ulong first = (colors[x.From] * fromFactor) + colors[x.To];
            ulong second = (colors[y.From] * fromFactor) + colors[y.To];
            if (first != second)
            {
                return first < second ? -1 : 1;
            }

            if (round == nextProof)
            {
                nextProof *= 2;
                if (FindsSymmetry(x, y, colors) || (canTurn && FindsSymmetry(x, new(y.To, y.From, y.Weight), colors)))
                {
                    return 0;
                }
            }
        }

        return CompareCanonically(x, y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> ColorsAfter(int round)
    {
        if (round > _rounds)
        {
            Refine();
        }

        return _colors.AsSpan(round * code.VertexCount, code.VertexCount);
    }

    // All vertices start with one colour, because the types of their edges already include their labels.
    [MethodImpl(Jit.Hot)]
    private void Refine()
    {
        int count = code.VertexCount;
        GrowingArray.Reach(ref _colors, ((_rounds + 2) * count) - 1);
        Span<ulong> colors = _colors.AsSpan(_rounds * count, count);
        Span<ulong> next = _colors.AsSpan((_rounds + 1) * count, count);
        if (_rounds++ == 0)
        {
            colors.Fill(Spread);
        }

        colors.CopyTo(next);
        ReadOnlySpan<HalfEdge> halves = code.Halves;
        for (int half = 0; half + 1 < halves.Length; half += 2)
        {
            (int to, int from) = (halves[half].Neighbor, halves[half + 1].Neighbor);
            next[from] += ColorRefinement.FromNeighbor(colors[to], halves[half].Type);
            next[to] += ColorRefinement.FromNeighbor(colors[from], halves[half + 1].Type);
        }
    }

    // Looks for a symmetry that maps x to y. It never backtracks, so a failure does not prove that there is none.
    [MethodImpl(Jit.Hot)]
    private bool FindsSymmetry(VertexPair x, VertexPair y, ReadOnlySpan<ulong> colors)
    {
        if (colors[x.From] != colors[y.From])
        {
            return false;
        }

        int count = code.VertexCount;
        GrowingArray.Reach(ref _images, count - 1);
        GrowingArray.Reach(ref _isImage, count - 1);
        GrowingArray.Reach(ref _matched, count - 1);
        _images.AsSpan(0, count).Fill(-1);
        _isImage.AsSpan(0, count).Clear();
        int matched = Match(x.From, y.From, 0);
        matched = x.From == x.To ? matched : Match(x.To, y.To, matched);
        ReadOnlySpan<HalfEdge> halves = code.Halves;
        for (int done = 0; done < matched; done++)
        {
            int vertex = _matched[done];
            for (int half = code.FirstHalf(vertex); half >= 0; half = halves[half].Next)
            {
                int image = NeighborImage(halves[half], _images[vertex], colors);
                if (image < 0)
                {
                    return false;
                }

                matched = _images[halves[half].Neighbor] < 0 ? Match(halves[half].Neighbor, image, matched) : matched;
            }
        }

        return true;
    }

    // Returns the neighbour of vertexImage that the far end of this edge can map to, or -1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NeighborImage(HalfEdge edge, int vertexImage, ReadOnlySpan<ulong> colors)
    {
        ReadOnlySpan<HalfEdge> halves = code.Halves;
        int known = _images[edge.Neighbor];
        for (int half = code.FirstHalf(vertexImage); half >= 0; half = halves[half].Next)
        {
            int image = halves[half].Neighbor;
            if (halves[half].Type == edge.Type
                && (known >= 0 ? image == known : !_isImage[image] && colors[image] == colors[edge.Neighbor]))
            {
                return image;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Match(int vertex, int image, int matched)
    {
        (_images[vertex], _isImage[image], _matched[matched]) = (image, true, vertex);
        return matched + 1;
    }

    private int CompareCanonically(VertexPair x, VertexPair y)
    {
        StructureGraph structure = code.ToStructure();
        int mark = Arc.KindOf(structure.Alphabet.EdgeLabels.Count, isIncoming: false);
        StructureGraph first = CanonicalForm.Of(structure.WithEdge(x.From, mark, x.To));
        StructureGraph second = CanonicalForm.Of(structure.WithEdge(y.From, mark, y.To));
        int order = first.Labels.AsSpan().SequenceCompareTo(second.Labels);
        return order != 0 ? order : first.Links.AsSpan().SequenceCompareTo(second.Links);
    }
}
