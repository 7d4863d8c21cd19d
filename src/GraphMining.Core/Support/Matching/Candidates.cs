using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// For each vertex of a structure, the data vertices that it may map to. A candidate is kept only while each of the
/// vertex's arc groups can be matched to distinct candidates of its neighbours (arc consistency, with a bipartite
/// matching for like siblings). No true image is ever dropped. In a forest, this alone decides whether the structure
/// occurs.
/// </summary>
internal sealed class Candidates
{
    private readonly Domain[] _domains;
    private readonly int[] _sweepOrder;

    // For each vertex, a bit for each arc group that must be checked again. Groups 64 apart share a bit.
    private readonly ulong[] _stale;

    private Candidates(
        Matcher matcher, StructureGraph structure, ArcGroup[][] groups, Domain[] domains, int[] sweepOrder)
    {
        (Matcher, Structure, ArcGroups, _domains, _sweepOrder) = (matcher, structure, groups, domains, sweepOrder);
        _stale = new ulong[domains.Length];
    }

    public Matcher Matcher { get; }

    public StructureGraph Structure { get; }

    public ArcGroup[][] ArcGroups { get; }

    private GraphIndex Index => Matcher.Index;

    public Domain this[int vertex] => _domains[vertex];

    /// <summary>
    /// Computes the candidates. Returns null as soon as some vertex has none, or fewer than <paramref name="fewest"/>.
    /// If <paramref name="documents"/> is given, only those are searched, and the graph must have no edges between
    /// documents.
    /// </summary>
    public static Candidates? Of(Matcher matcher, StructureGraph structure, long fewest, int[]? documents)
    {
        GraphIndex index = matcher.Index;
        int[] labels = structure.Labels;
        ArcGroup[][] groups = GroupsOf(index, structure);
        int rarest = 0;
        for (int vertex = 1; vertex < labels.Length; vertex++)
        {
            bool isRarer = index.Adjacency.VerticesWith(labels[vertex]).Length
                < index.Adjacency.VerticesWith(labels[rarest]).Length;
            rarest = isRarer ? vertex : rarest;
        }

        var domains = new Domain[labels.Length];
        domains[rarest] = documents is null
            ? Domain.Full(index, labels[rarest])
            : Domain.InDocuments(index, labels[rarest], documents);
        var order = new IntList(labels.Length);
        order.Add(rarest);
        for (int next = 0; next < order.Count; next++)
        {
            matcher.Cancellation.ThrowIfCancellationRequested();
            foreach (ArcGroup group in groups[order[next]])
            {
                Domain? reached = null;
                foreach (Arc arc in group.Arcs.Where(arc => domains[arc.Neighbor] is null))
                {
                    domains[arc.Neighbor] = reached ??= domains[order[next]].Neighbors(group.Kind, group.NeighborLabel);
                    order.Add(arc.Neighbor);
                }
            }
        }

        return new Candidates(matcher, structure, groups, domains, order.ToArray()).CheckAll(fewest);
    }

    /// <summary>
    /// Computes the candidates from sets that are known to hold all images. A null stands for all vertices of the
    /// label. Returns null in the same cases as <see cref="Of"/>.
    /// </summary>
    public static Candidates? Within(Matcher matcher, StructureGraph structure, Domain?[] known, long fewest)
    {
        Domain[] domains =
            [.. known.Select((own, vertex) => own ?? Domain.Full(matcher.Index, structure.Labels[vertex]))];
        int[] order = [.. Enumerable.Range(0, domains.Length)];
        return new Candidates(matcher, structure, GroupsOf(matcher.Index, structure), domains, order).CheckAll(fewest);
    }

    /// <summary>
    /// Computes the candidates of the structure with one more edge, starting from these. Returns null in the same cases
    /// as <see cref="Of"/>.
    /// </summary>
    public Candidates? With(Extension extension, long fewest)
    {
        (int vertex, int kind, int label, _) = extension;
        (int neighbor, int edge) = (extension.AddsVertex ? _domains.Length : extension.Neighbor, Structure.EdgeCount);
        StructureGraph larger = extension.ApplyTo(Structure);
        Domain? reached = extension.AddsVertex ? _domains[vertex].Neighbors(kind, label) : null;
        Candidates grown = reached is not null
            ? new(Matcher, larger, [.. ArcGroups, []], [.. _domains, reached], [.. _sweepOrder, neighbor])
            : new(Matcher, larger, [.. ArcGroups], [.. _domains], _sweepOrder);
        grown.AddArc(vertex, new(kind, label, neighbor, edge));
        if (larger.IsDirected || neighbor != vertex)
        {
            grown.AddArc(neighbor, new(Reverse(kind), larger.Labels[vertex], vertex, edge));
        }

        return grown.Propagate(fewest) ? grown : null;
    }

    /// <summary>
    /// Drops the data vertices that a search has ruled out for these vertices, and then every candidate that depended
    /// on them. Returns false if too few are left, after which this object must not be used.
    /// </summary>
    public bool Drop(IEnumerable<int> vertices, IntList images, long fewest)
    {
        foreach (int vertex in vertices)
        {
            Narrow(vertex, images, settled: null);
        }

        return images.Count == 0 || Propagate(fewest);
    }

    /// <summary>The vertex with the fewest candidates.</summary>
    public int Narrowest()
    {
        int narrowest = 0;
        for (int vertex = 1; vertex < _domains.Length; vertex++)
        {
            narrowest = _domains[vertex].Count < _domains[narrowest].Count ? vertex : narrowest;
        }

        return narrowest;
    }

    public int Reverse(int kind) => Structure.IsDirected ? kind ^ 1 : kind;

    /// <summary>Describes an edge between two existing vertices from its other end.</summary>
    public Extension Reverse(Extension edge) =>
        new(edge.Neighbor, Reverse(edge.Kind), Structure.Labels[edge.Vertex], edge.Vertex);

    private static ArcGroup[][] GroupsOf(GraphIndex index, StructureGraph structure) =>
        [.. structure.Arcs().Select((arcs, vertex) => ArcGroup.Of(index, structure.Labels[vertex], arcs))];

    private Candidates? CheckAll(long fewest)
    {
        _stale.AsSpan().Fill(ulong.MaxValue);
        return Propagate(fewest) ? this : null;
    }

    private void AddArc(int vertex, Arc arc)
    {
        Arc[] arcs = [.. ArcGroups[vertex].SelectMany(group => group.Arcs), arc];
        ArcGroups[vertex] = ArcGroup.Of(Index, Structure.Labels[vertex], arcs);
        _stale[vertex] |= 1UL << ArcGroup.Find(ArcGroups[vertex], arc.Kind, arc.NeighborLabel);
    }

    // Revises vertices until nothing changes. Sweeps alternate between inwards and outwards, so a tree needs two.
    [MethodImpl(Jit.Hot)]
    private bool Propagate(long fewest)
    {
        fewest = Math.Max(1, fewest);
        for (bool isInward = true, hasWorked = true; hasWorked; isInward = !isInward)
        {
            hasWorked = false;
            for (int i = 0; i < _sweepOrder.Length; i++)
            {
                int vertex = _sweepOrder[isInward ? _sweepOrder.Length - 1 - i : i];
                if (_stale[vertex] != 0)
                {
                    hasWorked = true;
                    Revise(vertex);
                }

                if (_domains[vertex].Count < fewest)
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private void Revise(int vertex)
    {
        Matcher.Cancellation.ThrowIfCancellationRequested();
        ulong stale = _stale[vertex];
        _stale[vertex] = 0;
        IntList dropped = Matcher.Scratch;
        for (int i = 0; i < ArcGroups[vertex].Length; i++)
        {
            if (((stale >> i) & 1) == 0)
            {
                continue;
            }

            ArcGroup group = ArcGroups[vertex][i];
            dropped.Clear();

            // A table of neighbours repays its memory only where matching is hard, which is on cycles.
            NeighborTable? table = group.IsOnCycle ? group.Neighbors : null;
            ReadOnlySpan<int> images = Index.Adjacency.VerticesWith(group.Type.Label);
            foreach (int rank in Bits.Members(_domains[vertex].Ranks))
            {
                if (!(table is not null && FillsGreedily(group, table.Of(rank))) && !Fits(group, images[rank]))
                {
                    dropped.Add(images[rank]);
                }
            }

            // A candidate that fails a group of one arc was not adjacent to any candidate of that neighbour. So the
            // neighbour loses nothing and need not be checked again.
            Narrow(vertex, dropped, settled: group.Arcs.Length == 1 ? group : null);
        }
    }

    // Gives each like sibling its first candidate after that of the sibling before. This spares most matchings.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FillsGreedily(ArcGroup group, ReadOnlySpan<int> neighbors)
    {
        int next = 0;
        foreach (ref readonly Arc sibling in group.Arcs.AsSpan())
        {
            for (ulong[] domain = _domains[sibling.Neighbor].Ranks; ;)
            {
                if (next == neighbors.Length)
                {
                    return false;
                }

                if (Bits.Has(domain, neighbors[next++]))
                {
                    break;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(ArcGroup group, int image)
    {
        ReadOnlySpan<Arc> arcs = Index.Adjacency.Of(image, group.Kind, group.NeighborLabel);
        return group.Arcs.Length == 1 ? LeadsInto(arcs, _domains[group.Arcs[0].Neighbor]) : CanFill(group, arcs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool LeadsInto(ReadOnlySpan<Arc> arcs, Domain domain)
    {
        foreach (ref readonly Arc arc in arcs)
        {
            if (domain.Has(arc.Neighbor))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    private bool CanFill(ArcGroup group, ReadOnlySpan<Arc> arcs)
    {
        if (arcs.Length < group.Arcs.Length)
        {
            return false;
        }

        Matcher.Cancellation.ThrowIfCancellationRequested();
        BipartiteMatching matching = Matcher.Matching;
        matching.Begin(group.Arcs.Length);
        foreach (Arc sibling in group.Arcs)
        {
            Domain domain = _domains[sibling.Neighbor];
            foreach (ref readonly Arc arc in arcs)
            {
                if (domain.Has(arc.Neighbor) && !matching.Offer(arc.Neighbor))
                {
                    break;
                }
            }

            matching.EndRow();
        }

        return matching.Exists();
    }

    [MethodImpl(Jit.Hot)]
    private void Narrow(int vertex, IntList dropped, ArcGroup? settled)
    {
        if (dropped.Count == 0)
        {
            return;
        }

        _domains[vertex] = _domains[vertex].Without(dropped);
        foreach (ArcGroup group in ArcGroups[vertex])
        {
            foreach (Arc arc in group == settled ? [] : group.Arcs)
            {
                int back = ArcGroup.Find(ArcGroups[arc.Neighbor], Reverse(arc.Kind), Structure.Labels[vertex]);
                _stale[arc.Neighbor] |= 1UL << back;
            }
        }
    }
}
