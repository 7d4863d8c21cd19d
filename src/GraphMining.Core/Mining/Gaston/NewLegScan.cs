using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Builds the lists of the legs at a structure's last vertex, from the arcs of that vertex in each row: one pass notes
/// and counts them by leg, and a second puts each where its leg's list lies.
/// </summary>
internal sealed unsafe class NewLegScan(Search search, Enumeration enumeration, ListMemory memory, ListSupport support)
{
    private readonly TypedGraph _graph = search.Graph;
    private readonly NewLegs _found = new(enumeration);
    private readonly long _minimumSupport = search.Request.MinimumSupport;

    /// <summary>The draft must be empty. False if memory is short.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryFindLegs(SearchNode node, LegList legs)
    {
        int noted;
        while ((noted = Note(node)) < 0)
        {
            if (!memory.TryReserve(memory.Draft.Length + 1))
            {
                return false;
            }
        }

        int kept = 0;
        foreach (ref Leg leg in _found.Span)
        {
            bool canBeFrequent = leg.Count >= _minimumSupport;
            (leg.Start, leg.Count) = canBeFrequent ? (kept, leg.Count) : (-1, 0);
            kept += leg.Count;
        }

        // The notes lie at the draft's start, so the lists are sorted out behind them and then moved there.
        memory.DraftLength = noted;
        if (!memory.TryReserve(kept))
        {
            return false;
        }

        Distribute(noted);
        KeepFrequent(node, noted, legs);
        return true;
    }

    // Notes (row, leg, arc) in the draft for each arc of an admitted leg. Returns their number, or -1 for no room.
    [MethodImpl(Jit.Hot)]
    private int Note(SearchNode node)
    {
        _found.Clear();
        (Entry[] draft, int noted, Leg step) = (memory.Draft, 0, node.Step);
        fixed (Entry* notes = draft, entries = node.Parent!.Entries)
        fixed (Row* rows = node.Rows)
        fixed (TypedArc* arcs = _graph.Arcs)
        fixed (int* firstArc = _graph.FirstArc)
        {
            for (int row = 1; row <= step.Count; row++)
            {
                int back = entries == null ? -1 : entries[step.Start + row - 1].Back;
                (int arc, int end) = (firstArc[rows[row].Vertex], firstArc[rows[row].Vertex + 1]);
                if (end - arc > draft.Length - noted)
                {
                    return -1;
                }

                for (; arc < end; arc++)
                {
                    if (arc == back)
                    {
                        continue;
                    }

                    int neighbor = arcs[arc].Neighbor;
                    bool mayClose = ((rows[row].Signature >> neighbor) & (arcs[arc].IsBridge ? 0UL : 1UL)) != 0;
                    int leg = _found.Count(mayClose ? VertexAt(node, row, neighbor) : Leg.NoVertex, arcs[arc].Type);
                    notes[noted] = new() { Row = row, Vertex = leg, Back = arc };
                    noted += leg >= 0 ? 1 : 0;
                }
            }
        }

        return noted;
    }

    // The structure's vertex that a row maps to this data vertex, if any. A tree's depth counts its vertices.
    [MethodImpl(Jit.Hot)]
    private static int VertexAt(SearchNode node, int row, int dataVertex)
    {
        for (; node.Rows is { } rows; node = node.Parent!)
        {
            if (rows[row].Vertex == dataVertex)
            {
                return node.Depth - 1;
            }

            row = rows[row].Parent;
        }

        return Leg.NoVertex;
    }

    // Leaves each leg's start at the end of its list.
    [MethodImpl(Jit.Hot)]
    private void Distribute(int noted)
    {
        Span<Leg> found = _found.Span;
        fixed (Entry* notes = memory.Draft)
        fixed (TypedArc* arcs = _graph.Arcs)
        {
            Entry* lists = notes + noted;
            for (Entry* note = notes; note < lists; note++)
            {
                ref Leg leg = ref found[note->Vertex];
                if (leg.Start >= 0)
                {
                    TypedArc* arc = arcs + note->Back;
                    lists[leg.Start++] = new() { Row = note->Row, Vertex = arc->Neighbor, Back = arc->Back };
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void KeepFrequent(SearchNode node, int noted, LegList legs)
    {
        memory.DraftLength = 0;
        foreach (ref Leg leg in _found.Span)
        {
            leg.Start += noted - leg.Count;
            if (support.IsFrequent(node, ref leg))
            {
                memory.Draft.AsSpan(leg.Start, leg.Count).CopyTo(memory.Draft.AsSpan(memory.DraftLength));
                leg.Start = memory.DraftLength;
                memory.DraftLength += leg.Count;
                legs.Add(leg);
            }
        }
    }
}
