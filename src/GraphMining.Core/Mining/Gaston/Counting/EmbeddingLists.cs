using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds a structure's frequent legs from its predecessor's embedding lists, as the paper does. The list of the leg
/// that made the structure becomes the structure's rows. Each leg inherited from the predecessor gets its list by a
/// join with those rows. <see cref="NewLegScan"/> finds the legs at the newest vertex.
/// </summary>
internal sealed unsafe class EmbeddingLists(
    SharedState search, Enumeration enumeration, ListMemory memory, ListSupport support)
{
    private readonly TypedGraph _graph = search.Graph;
    private readonly NewLegScan _scan = new(search, enumeration, memory, support);
    private readonly CancellationToken _cancellation = search.Context.Cancellation;

    /// <summary>
    /// Fills in the node's rows, adds its frequent legs to <c>legs</c>, and leaves their lists in
    /// <see cref="ListMemory.Draft"/>. Returns false if the memory budget is too small.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool TryFindLegs(SearchNode node, LegList legs)
    {
        if (!memory.TryBegin(node))
        {
            return false;
        }

        if (node.Step.IsLoneVertex)
        {
            ListLoneVertices(node);
            return _scan.TryFindLegs(node, legs);
        }

        int maxSiblings = ListRows(node);
        bool fits = (node.Step.IsClosing || _scan.TryFindLegs(node, legs)) && TryInherit(node, maxSiblings, legs);
        int[] firstChild = memory.FirstChild;
        foreach (ref readonly Row row in node.Rows.AsSpan(1, node.Step.Count))
        {
            firstChild[row.Parent] = 0;
        }

        return fits;
    }

    [MethodImpl(Jit.Hot)]
    private void ListLoneVertices(SearchNode node)
    {
        int index = 0;
        foreach (int vertex in _graph.RootsWith(node.Step.Type))
        {
            int document = _graph.DocumentOf[vertex];
            node.Rows![++index] = new() { Signature = 1UL << vertex, Vertex = vertex, Document = document };
        }
    }

    // Fills in the node's rows, and chains the siblings: rows that extend the same row of the parent. Returns an upper
    // bound on the length of a chain.
    [MethodImpl(Jit.Hot)]
    private int ListRows(SearchNode node)
    {
        (int count, int withSibling) = (node.Step.Count, 0);
        Debug.Assert(node.Rows!.Length > count && node.Step.Start + count <= node.Parent!.Entries!.Length);
        fixed (Entry* entries = &node.Parent!.Entries![node.Step.Start])
        fixed (Row* rows = node.Rows, parentRows = node.Parent.Rows)
        fixed (int* firstChild = memory.FirstChild)
        {
            rows[0] = default;
            for (int index = count; index > 0; index--)
            {
                (int parent, int vertex) = (entries[index - 1].Row, entries[index - 1].Vertex);
                Debug.Assert(parent >= 1 && parent <= node.Parent.Step.Count && parent < memory.FirstChild.Length);
                Row* row = rows + index;
                row->Signature = parentRows[parent].Signature | (1UL << vertex);
                row->Parent = parent;
                row->Vertex = vertex;
                row->Document = parentRows[parent].Document;
                row->Next = firstChild[parent];
                withSibling += firstChild[parent] != 0 ? 1 : 0;
                firstChild[parent] = index;
            }
        }

        return withSibling + 1;
    }

    [MethodImpl(Jit.Hot)]
    private bool TryInherit(SearchNode node, int maxSiblings, LegList legs)
    {
        foreach (ref readonly Leg inherited in node.Parent!.Legs.AsSpan())
        {
            (Leg leg, bool isRepeat) = (inherited, inherited.Start == node.Step.Start);
            bool isUsedUp = isRepeat && (leg.IsClosing || (maxSiblings == 1 && !_graph.HasTwins(leg.Type)));
            if (isUsedUp || !enumeration.Admits(ref leg, isNew: false))
            {
                continue;
            }

            _cancellation.ThrowIfCancellationRequested();
            long room = (long)inherited.Count + maxSiblings;
            do
            {
                if (!memory.TryReserve(room))
                {
                    return false;
                }

                leg.Start = memory.DraftLength;
                leg.Count = isRepeat ? JoinWithItself(node, maxSiblings) : Join(node, inherited, maxSiblings);
                room = memory.Draft.Length - memory.DraftLength + 1;
            }
            while (leg.Count < 0);

            if (support.IsFrequent(node, ref leg))
            {
                memory.DraftLength += leg.Count;
                legs.Add(leg);
            }
        }

        return true;
    }

    // Appends the joined list to the draft and returns its length, or -1 if the draft is too short. The processor
    // cannot predict whether a pair joins, so the loop avoids that branch: it writes every pair, and advances the
    // output only past those that join. Row 0 is a sentinel for an entry that has no partner.
    [MethodImpl(Jit.Hot)]
    private int Join(SearchNode node, in Leg inherited, int maxSiblings)
    {
        // Two legs cannot add the same data vertex, but a closing may end on it. The sign bit makes a closing's vertex
        // differ from every row's.
        int neverClashes = inherited.IsClosing ? int.MinValue : 0;
        Debug.Assert(inherited.Start + inherited.Count <= node.Parent!.Entries!.Length);
        fixed (Entry* list = &node.Parent!.Entries![inherited.Start], draft = memory.Draft)
        fixed (Row* rows = node.Rows)
        fixed (int* firstChild = memory.FirstChild)
        {
            Entry* output = draft + memory.DraftLength;
            Entry* last = draft + memory.Draft.Length - maxSiblings;
            for (Entry* entry = list, end = list + inherited.Count; entry < end; entry++)
            {
                if (output > last)
                {
                    return -1;
                }

                int row = firstChild[entry->Row];
                int vertex = entry->Vertex | neverClashes;
                do
                {
                    Debug.Assert(row <= node.Step.Count && output < draft + memory.Draft.Length);
                    output->Set(row, entry->Vertex, entry->Back);
                    output += (row != 0 ? 1 : 0) & (rows[row].Vertex != vertex ? 1 : 0);
                    row = rows[row].Next;
                }
                while (row != 0);
            }

            return (int)(output - draft) - memory.DraftLength;
        }
    }

    // Like Join, but for adding the node's own leg a second time. A row pairs with each of its siblings, and with the
    // next twin of its vertex.
    [MethodImpl(Jit.Hot)]
    private int JoinWithItself(SearchNode node, int maxSiblings)
    {
        bool hasTwins = _graph.HasTwins(node.Step.Type);
        fixed (Entry* list = &node.Parent!.Entries![node.Step.Start], draft = memory.Draft)
        fixed (Row* rows = node.Rows)
        fixed (TypedArc* arcs = _graph.Arcs)
        fixed (int* firstChild = memory.FirstChild)
        {
            Entry* output = draft + memory.DraftLength;
            Entry* last = draft + memory.Draft.Length - maxSiblings - 1;
            for (int row = 1, count = node.Step.Count; row <= count; row++)
            {
                if (output > last)
                {
                    return -1;
                }

                if (hasTwins)
                {
                    Prefetch.At(arcs + list[Math.Min(row + Prefetch.Distance, count) - 1].Back);
                    TypedArc* next = arcs + arcs[list[row - 1].Back].Back + 1;
                    Debug.Assert(next < arcs + _graph.Arcs.Length);
                    if (next->IsLaterTwin)
                    {
                        output++->Set(row, next->Neighbor, next->Back);
                    }
                }

                for (int sibling = firstChild[rows[row].Parent]; sibling != 0; sibling = rows[sibling].Next)
                {
                    if (sibling != row)
                    {
                        Debug.Assert(sibling <= count && output < draft + memory.Draft.Length);
                        output++->Set(row, list[sibling - 1].Vertex, list[sibling - 1].Back);
                    }
                }
            }

            return (int)(output - draft) - memory.DraftLength;
        }
    }
}
