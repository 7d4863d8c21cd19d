using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Prunes the search for closed or maximal structures by perfect extensions (Borgelt and Meinl). A leg is perfect if it
/// extends every embedding of a structure, and of each descendant that lacks it. Such a descendant is neither closed
/// nor maximal, so a branch that can no longer add the leg holds no result. A leg to a new vertex is only perfect over
/// bridges, because otherwise a descendant could reach the same data vertex by another edge.
/// </summary>
internal sealed class PerfectExtensions
{
    private readonly TypedGraph _graph;
    private readonly MiningRequest _request;

    // A type is mandatory if every data vertex with its source label has a safe arc of that type (see IsSafe).
    private readonly bool[] _isMandatory;

    private PerfectExtensions(TypedGraph graph, MiningRequest request)
    {
        (_graph, _request) = (graph, request);
        _isMandatory = FindMandatoryTypes();
    }

    /// <summary>
    /// Returns null if this pruning is not valid for the request. Under a disjoint measure, a leg that extends every
    /// embedding can still lower the support. Under a size limit, a structure may have no room for the leg.
    /// </summary>
    public static PerfectExtensions? For(TypedGraph graph, MiningRequest request) =>
        request.Keep != KeepRule.All
        && request.Measure is SupportMeasure.Document or SupportMeasure.MinimumImage
        && request.MaximumEdges >= graph.Components.MaxEdges
            ? new(graph, request)
            : null;

    /// <summary>
    /// Cancels the tree and cycle refinements that rank below a perfect leg, since their descendants can never add it.
    /// Path refinements stay, because a longer path may still add any leg.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Prune(SearchNode node, StructureCode code, Span<Leg> legs, Entry[] lists)
    {
        long floor = 0;
        foreach (ref readonly Leg leg in legs)
        {
            long prunesBelow = leg.Rank == 0 ? long.MaxValue : leg.Rank;
            if (prunesBelow > Math.Max(floor, Leg.ClosingRank) && IsPerfect(node, code, leg, lists))
            {
                floor = prunesBelow;
            }
        }

        foreach (ref Leg leg in legs)
        {
            leg.Phase = leg.Phase != Phase.Path && leg.Rank < floor ? Phase.None : leg.Phase;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPerfect(SearchNode node, StructureCode code, in Leg leg, Entry[] lists)
    {
        bool mayCoverRows = node.Rows is not null && leg.Count >= node.Step.Count;
        return leg.Tally.Support == node.Step.Tally.Support && (leg.IsClosing
            ? _request.MaximumRepeat == 0 && (mayCoverRows || CoversTable(node.Table, code.VertexCount, leg))
            : (_isMandatory[leg.Type] && !code.HasEdges(leg.From, leg.Type, 1))
                || (mayCoverRows && CoversRows(node, leg, lists)) || CoversTable(node.Table, code.VertexCount, leg));
    }

    // Like CoversRows. A whole block without rows does not matter, since no descendant is in its document.
    [MethodImpl(Jit.Hot)]
    private unsafe bool CoversTable(EmbeddingTable? table, int vertices, in Leg leg)
    {
        foreach (ref readonly Block block in table is null ? [] : table.Blocks.AsSpan())
        {
            if (!block.IsWhole)
            {
                return false;
            }

            fixed (ulong* words = _graph.Masks!.Words, page = table!.Pages[block.Page])
            {
                MaskedDocument masks = _graph.Masks.At(words, block.Document);
                int first = _graph.Data.Arrays.DocumentStart[block.Document];
                for (int row = block.Start; row < block.Start + block.Length; row += masks.RowLength(vertices))
                {
                    if (!CoversImages(new(page + row + masks.Width, vertices), first, leg))
                    {
                        return false;
                    }
                }
            }
        }

        return table is not null;
    }

    [MethodImpl(Jit.Hot)]
    private bool CoversImages(ReadOnlySpan<byte> images, int firstVertex, in Leg leg)
    {
        foreach (ref readonly TypedArc arc in _graph.ArcsOf(firstVertex + images[leg.From]))
        {
            if (arc.Type == leg.Type && images.IndexOf((byte)(arc.Neighbor - firstVertex)) == leg.To
                && (leg.IsClosing || IsSafe(arc.Neighbor, arc.Back)))
            {
                return true;
            }
        }

        return false;
    }

    // Tells whether the leg safely extends every row. Row.Next marks the rows that are already counted.
    [MethodImpl(Jit.Hot)]
    private bool CoversRows(SearchNode node, in Leg leg, Entry[] lists)
    {
        (Row[] rows, int mark, int covered) = (node.Rows!, ~leg.Start, 0);
        foreach (ref readonly Entry entry in lists.AsSpan(leg.Start, leg.Count))
        {
            if (rows[entry.Row].Next != mark && IsSafe(entry.Vertex, entry.Back))
            {
                rows[entry.Row].Next = mark;
                covered++;
            }
        }

        return covered == node.Step.Count;
    }

    // Tells whether a leg to this data vertex stays available in every descendant and costs no support. The arc leads
    // from the vertex back to the structure.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSafe(int vertex, int arc)
    {
        (TypedArc[] arcs, int type) = (_graph.Arcs, _graph.Arcs[arc].Type);
        bool ClosingMayUseUpRepeats() => _request.MaximumRepeat > 0 && _graph.Components.IsOnCycle(type);
        bool IsSharedImage() =>
            (arc > _graph.FirstArc[vertex] && arcs[arc - 1].Type == type)
            || (arc + 1 < _graph.FirstArc[vertex + 1] && arcs[arc + 1].Type == type);

        return arcs[arc].IsBridge && !ClosingMayUseUpRepeats()
            && (_request.Measure == SupportMeasure.Document || !IsSharedImage());
    }

    [MethodImpl(Jit.Hot)]
    private bool[] FindMandatoryTypes()
    {
        var sources = new int[_graph.Types.Count];
        for (int vertex = 0; vertex < _graph.Data.VertexCount; vertex++)
        {
            int counted = -1;
            foreach (ref readonly TypedArc arc in _graph.ArcsOf(vertex))
            {
                if (arc.Type != counted && IsSafe(arc.Neighbor, arc.Back))
                {
                    sources[counted = arc.Type]++;
                }
            }
        }

        return [.. sources.Select((count, type) =>
            count == _graph.Data.Adjacency.VerticesWith(_graph.Types[type].SourceLabel).Length)];
    }
}
