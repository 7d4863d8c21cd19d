using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds a structure's frequent legs from its predecessor's embedding lists. The list of the leg that made it becomes
/// its rows. An inherited leg's list is joined with that one, and <see cref="NewLegScan"/> finds the rest.
/// </summary>
internal sealed unsafe class EmbeddingLists
{
    private readonly TypedGraph _graph;
    private readonly Enumeration _enumeration;
    private readonly ListMemory _memory;
    private readonly ListSupport _support;
    private readonly NewLegScan _scan;
    private readonly CancellationToken _cancellation;

    public EmbeddingLists(SharedState search, Enumeration enumeration, ListMemory memory)
    {
        (_graph, _enumeration, _memory) = (search.Graph, enumeration, memory);
        _cancellation = search.Context.Cancellation;
        _support = new ListSupport(search, enumeration.Code, memory);
        _scan = new NewLegScan(search, enumeration, memory, _support);
    }

    /// <summary>Gives the node its rows and leaves its legs' lists in the draft. False if memory is short.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryFindLegs(SearchNode node, LegList legs)
    {
        if (!_memory.TryBegin(node))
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
        int[] firstChild = _memory.FirstChild;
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

    // Chains the rows that extend one row of the parent, and returns a bound on the length of such a chain.
    [MethodImpl(Jit.Hot)]
    private int ListRows(SearchNode node)
    {
        (int count, int withSibling) = (node.Step.Count, 0);
        fixed (Entry* entries = &node.Parent!.Entries![node.Step.Start])
        fixed (Row* rows = node.Rows, parentRows = node.Parent.Rows)
        fixed (int* firstChild = _memory.FirstChild)
        {
            rows[0] = default;
            for (int index = count; index > 0; index--)
            {
                (int parent, int vertex) = (entries[index - 1].Row, entries[index - 1].Vertex);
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
            if (isUsedUp || !_enumeration.Admits(ref leg, isNew: false))
            {
                continue;
            }

            _cancellation.ThrowIfCancellationRequested();
            long room = (long)inherited.Count + maxSiblings;
            do
            {
                if (!_memory.TryReserve(room))
                {
                    return false;
                }

                leg.Start = _memory.DraftLength;
                leg.Count = isRepeat ? JoinWithItself(node, maxSiblings) : Join(node, inherited, maxSiblings);
                room = _memory.Draft.Length - _memory.DraftLength + 1;
            }
            while (leg.Count < 0);

            if (_support.IsFrequent(node, ref leg))
            {
                _memory.DraftLength += leg.Count;
                legs.Add(leg);
            }
        }

        return true;
    }

    // Writes the joined list at the draft's end and returns its length, or -1 if the draft is too short. Whether a
    // pair joins is unpredictable, so each is written, and kept by moving on. Row 0 stands for no partner.
    [MethodImpl(Jit.Hot)]
    private int Join(SearchNode node, in Leg inherited, int maxSiblings)
    {
        // Two legs cannot both add one data vertex, but any number can close on it.
        int neverClashes = inherited.IsClosing ? int.MinValue : 0;
        fixed (Entry* list = &node.Parent!.Entries![inherited.Start], draft = _memory.Draft)
        fixed (Row* rows = node.Rows)
        fixed (int* firstChild = _memory.FirstChild)
        {
            Entry* output = draft + _memory.DraftLength;
            Entry* last = draft + _memory.Draft.Length - maxSiblings;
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
                    output->Set(row, entry->Vertex, entry->Back);
                    output += (row != 0 ? 1 : 0) & (rows[row].Vertex != vertex ? 1 : 0);
                    row = rows[row].Next;
                }
                while (row != 0);
            }

            return (int)(output - draft) - _memory.DraftLength;
        }
    }

    // The same for the leg that made the node. A row goes on with its siblings, or with the twin of its own vertex.
    [MethodImpl(Jit.Hot)]
    private int JoinWithItself(SearchNode node, int maxSiblings)
    {
        bool hasTwins = _graph.HasTwins(node.Step.Type);
        fixed (Entry* list = &node.Parent!.Entries![node.Step.Start], draft = _memory.Draft)
        fixed (Row* rows = node.Rows)
        fixed (TypedArc* arcs = _graph.Arcs)
        fixed (int* firstChild = _memory.FirstChild)
        {
            Entry* output = draft + _memory.DraftLength;
            Entry* last = draft + _memory.Draft.Length - maxSiblings - 1;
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
                    if (next->IsLaterTwin)
                    {
                        output++->Set(row, next->Neighbor, next->Back);
                    }
                }

                for (int sibling = firstChild[rows[row].Parent]; sibling != 0; sibling = rows[sibling].Next)
                {
                    if (sibling != row)
                    {
                        output++->Set(row, list[sibling - 1].Vertex, list[sibling - 1].Back);
                    }
                }
            }

            return (int)(output - draft) - _memory.DraftLength;
        }
    }
}
