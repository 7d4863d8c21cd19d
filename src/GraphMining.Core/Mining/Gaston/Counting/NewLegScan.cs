using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Builds the embedding lists of the legs at a structure's newest vertex. It writes a note for each arc that leaves
/// that vertex in each row, finds the leg of each note, and then groups the notes by leg with a counting sort. A note
/// is an <see cref="Entry"/> whose <c>Back</c> holds the arc and whose <c>Vertex</c> holds the leg's index.
/// </summary>
internal sealed unsafe class NewLegScan(
    SharedState search, Enumeration enumeration, ListMemory memory, ListSupport support)
{
    private readonly TypedGraph _graph = search.Graph;
    private readonly NewLegs _found = new(enumeration);
    private readonly long _minimumSupport = search.Request.MinimumSupport;

    /// <summary>Adds the frequent new legs to <c>legs</c>. Returns false if the memory budget is too small.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryFindLegs(SearchNode node, LegList legs)
    {
        Debug.Assert(memory.DraftLength == 0 && node.Rows!.Length > node.Step.Count);
        int noted;
        while ((noted = CollectArcs(node)) < 0)
        {
            if (!memory.TryReserve(Math.Max(memory.Draft.Length + 1, node.Step.Count)))
            {
                return false;
            }
        }

        _found.Clear();
        noted = AssignLegs(node, noted);
        Span<Leg> found = _found.Span;
        foreach (ref readonly Entry note in memory.Draft.AsSpan(0, noted))
        {
            found[note.Vertex].Count++;
        }

        int kept = 0;
        foreach (ref Leg leg in found)
        {
            bool canBeFrequent = leg.Count >= _minimumSupport;
            (leg.Start, leg.Count) = canBeFrequent ? (kept, leg.Count) : (-1, 0);
            kept += leg.Count;
        }

        // The notes fill the start of the draft, so the lists are built after them and then moved to the start.
        memory.DraftLength = noted;
        if (!memory.TryReserve(kept))
        {
            return false;
        }

        SortByLeg(noted);
        KeepFrequent(node, noted, legs);
        return true;
    }

    // Writes a note for each arc of each row, except the arc that the row arrived by. Returns the number of notes, or
    // -1 if the draft is too short.
    [MethodImpl(Jit.Hot)]
    private int CollectArcs(SearchNode node)
    {
        fixed (Entry* notes = memory.Draft, entries = node.Parent!.Entries)
        fixed (Row* rows = node.Rows)
        fixed (TypedArc* arcs = _graph.Arcs)
        fixed (int* firstArc = _graph.FirstArc)
        {
            Entry* note = notes;
            Entry* limit = notes + memory.Draft.Length;
            Entry* cameBy = entries == null ? null : entries + node.Step.Start - 1;
            for (int row = 1, count = node.Step.Count; row <= count; row++)
            {
                if (row + (2 * Prefetch.Distance) <= count)
                {
                    Prefetch.At(firstArc + rows[row + (2 * Prefetch.Distance)].Vertex);
                    Prefetch.At(arcs + firstArc[rows[row + Prefetch.Distance].Vertex]);
                }

                Debug.Assert((uint)rows[row].Vertex < _graph.Data.VertexCount);
                int* range = firstArc + rows[row].Vertex;
                int back = cameBy == null ? -1 : cameBy[row].Back;
                for (int arc = range[0], end = range[1]; arc < end; arc++)
                {
                    // Among twins, only the first one that the row does not use is noted.
                    if (arc != back && (!arcs[arc].IsLaterTwin || arc - 1 == back))
                    {
                        if (note == limit)
                        {
                            return -1;
                        }

                        note->Row = row;
                        note++->Back = arc;
                    }
                }
            }

            return (int)(note - notes);
        }
    }

    // Stores each note's leg, drops the notes of legs that are not admitted, and returns how many are left.
    [MethodImpl(Jit.Hot)]
    private int AssignLegs(SearchNode node, int noted)
    {
        fixed (Entry* notes = memory.Draft)
        fixed (Row* rows = node.Rows)
        fixed (TypedArc* arcs = _graph.Arcs)
        fixed (int* toNewVertex = _found.ToNewVertex)
        {
            Entry* kept = notes;
            for (Entry* note = notes, end = notes + noted; note < end; note++)
            {
                if (note + Prefetch.Distance < end)
                {
                    Prefetch.At(arcs + note[Prefetch.Distance].Back);
                }

                TypedArc* arc = arcs + note->Back;
                Debug.Assert(note->Back < _graph.Types.ArcCount && (uint)arc->Type < _found.ToNewVertex.Length);
                int leg = toNewVertex[arc->Type];
                bool mayClose = (((rows[note->Row].Signature >> arc->Neighbor) & 1) != 0) & !arc->IsBridge;
                if (mayClose | (leg == NewLegs.Unseen))
                {
                    leg = _found.IndexOf(VertexAt(node, note->Row, arc->Neighbor), arc->Type);
                }

                kept->Set(note->Row, leg, note->Back);
                kept += leg != NewLegs.Refused ? 1 : 0;
            }

            return (int)(kept - notes);
        }
    }

    // Returns the structure vertex that a row maps to this data vertex, or NoVertex. Only trees get here, and a tree's
    // depth in the search equals its number of vertices.
    [MethodImpl(Jit.Hot)]
    private static int VertexAt(SearchNode node, int row, int dataVertex)
    {
        for (; node.Rows is { } rows && ((rows[row].Signature >> dataVertex) & 1) != 0; node = node.Parent!)
        {
            if (rows[row].Vertex == dataVertex)
            {
                return node.Depth - 1;
            }

            row = rows[row].Parent;
        }

        return Leg.NoVertex;
    }

    // Copies each note into its leg's list. Afterwards a leg's Start is the end of its list, counted from the notes'
    // end.
    [MethodImpl(Jit.Hot)]
    private void SortByLeg(int noted)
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
                    Debug.Assert(noted + leg.Start < memory.Draft.Length);
                    lists[leg.Start++].Set(note->Row, arc->Neighbor, arc->Back);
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
