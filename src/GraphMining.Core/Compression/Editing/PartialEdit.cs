using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// The state of an <see cref="EditSearch"/>: an edit of one structure into another of the same alphabet, which is made
/// vertex by vertex. A vertex is open until it is paired or deleted, and settled after that. An edge is settled, and
/// paid for, once both of its ends are. The class keeps counts of what is still open, so that a lower bound on the
/// remaining cost takes constant time.
/// </summary>
internal sealed class PartialEdit
{
    public const int Deleted = -1;
    private const int Open = -2;

    private readonly EditCosts _costs;
    private readonly EditSide _from;
    private readonly EditSide _to;

    // These count the open vertices, and the open edges, that could be paired with one of the same label.
    private int _commonVertices;
    private int _commonEdges;

    // An open edge at a settled vertex can only become an open edge at that vertex's partner. Where one of the two has
    // more such edges, the surplus must be deleted (from) or inserted (to). These are the totals of the surplus.
    private int _surplusFrom;
    private int _surplusTo;

    public PartialEdit(StructureGraph from, StructureGraph to, EditCosts costs)
    {
        (_from, _to, _costs) = (new EditSide(from), new EditSide(to), costs);
        _commonVertices = _from.VerticesByLabel.Zip(_to.VerticesByLabel, Math.Min).Sum();
        _commonEdges = _from.EdgesByLabel.Zip(_to.EdgesByLabel, Math.Min).Sum();
    }

    /// <summary>Each vertex's partner in the other structure, or <see cref="Deleted"/>.</summary>
    public int[] Partners => _from.Partners;

    public bool IsTaken(int target) => _to.Partners[target] != Open;

    /// <summary>
    /// Returns a lower bound on the cost of completing the edit. It is exact once every vertex of the first structure
    /// is settled.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public double Bound()
    {
        int pairs = Math.Min(_from.OpenVertices, _to.OpenVertices);
        int deleted = _surplusFrom + Math.Max(0, _from.InnerEdges - _to.InnerEdges);
        int inserted = _surplusTo + Math.Max(0, _to.InnerEdges - _from.InnerEdges);
        return ((pairs - _commonVertices) * Math.Min(_costs.RelabelVertex, _costs.DeleteVertex + _costs.InsertVertex))
            + ((_from.OpenVertices - pairs) * _costs.DeleteVertex)
            + ((_to.OpenVertices - pairs) * _costs.InsertVertex)
            + (Math.Max(0, _from.OpenEdges - deleted - _commonEdges)
                * Math.Min(_costs.RelabelEdge, _costs.DeleteEdge + _costs.InsertEdge))
            + (deleted * _costs.DeleteEdge)
            + (inserted * _costs.InsertEdge);
    }

    /// <summary>
    /// Pairs a vertex with <paramref name="target"/>, or deletes it, and returns the cost of the vertex and of the
    /// edges that this settles.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public double Pair(int vertex, int target)
    {
        Settle(vertex, target, step: -1);
        double cost = target == Deleted ? _costs.DeleteVertex
            : _from.Graph.Labels[vertex] == _to.Graph.Labels[target] ? 0
            : _costs.RelabelVertex;
        foreach (Bundle bundle in _from.Bundles[vertex])
        {
            int partner = _from.Partners[bundle.Neighbor];
            if (partner != Open)
            {
                cost += EdgeEdits.Cost(bundle.Kinds, _to.KindsBetween(target, partner), _costs);
            }
        }

        foreach (Bundle bundle in target == Deleted ? [] : _to.Bundles[target])
        {
            int partner = _to.Partners[bundle.Neighbor];
            if (partner != Open && _from.KindsBetween(vertex, partner).IsEmpty)
            {
                cost += bundle.Kinds.Length * _costs.InsertEdge;
            }
        }

        return cost;
    }

    /// <summary>Undoes the latest call of <see cref="Pair"/>, which must have been for this vertex.</summary>
    public void Unpair(int vertex) => Settle(vertex, _from.Partners[vertex], step: 1);

    /// <summary>
    /// Counts the arcs that one of the two vertices has and the other lacks. It only breaks ties in the order in which
    /// pairings are tried.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int ArcDifference(int vertex, int target)
    {
        (Arc[] first, Arc[] second) = (_from.Arcs[vertex], target == Deleted ? [] : _to.Arcs[target]);
        int shared = 0;
        for (int i = 0, j = 0; i < first.Length && j < second.Length;)
        {
            int order = (first[i] with { Neighbor = 0 }).CompareTo(second[j] with { Neighbor = 0 });
            (i, j, shared) = (i + (order <= 0 ? 1 : 0), j + (order >= 0 ? 1 : 0), shared + (order == 0 ? 1 : 0));
        }

        return first.Length + second.Length - (2 * shared);
    }

    // The step is the change in the number of open vertices: -1 settles the pair, and 1 opens it again.
    [MethodImpl(Jit.Hot)]
    private void Settle(int vertex, int target, int step)
    {
        if (step > 0)
        {
            CountSurplus(vertex, target, -1);
            _from.Partners[vertex] = Open;
            _to.SetPartner(target, Open);
        }

        UpdateCounts(_from, _to, vertex, step);
        if (target != Deleted)
        {
            UpdateCounts(_to, _from, target, step);
        }

        if (step < 0)
        {
            _from.Partners[vertex] = target;
            _to.SetPartner(target, vertex);
            CountSurplus(vertex, target, 1);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void UpdateCounts(EditSide side, EditSide other, int vertex, int step)
    {
        side.OpenVertices += step;
        _commonVertices += ChangeCount(side.VerticesByLabel, other.VerticesByLabel, side.Graph.Labels[vertex], step);
        foreach (Bundle bundle in side.Bundles[vertex])
        {
            (int neighbor, int change) = (bundle.Neighbor, step * bundle.Kinds.Length);
            int partner = side.Partners[neighbor];
            if (partner == Open)
            {
                side.InnerEdges += change;
                side.OpenDegrees[neighbor] += neighbor == vertex ? 0 : change;
            }
            else
            {
                (int source, int target) = side == _from ? (neighbor, partner) : (partner, neighbor);
                CountSurplus(source, target, -1);
                side.OpenDegrees[neighbor] += change;
                CountSurplus(source, target, 1);
            }

            if (partner != Open || neighbor == vertex)
            {
                side.OpenEdges += change;
                foreach (int kind in bundle.Kinds)
                {
                    _commonEdges += ChangeCount(side.EdgesByLabel, other.EdgesByLabel, kind >> 1, step);
                }
            }
        }
    }

    // Adds this pair's surplus of open edges to the totals, or with a sign of -1 takes it out again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountSurplus(int vertex, int target, int sign)
    {
        int surplus = _from.OpenDegrees[vertex] - (target == Deleted ? 0 : _to.OpenDegrees[target]);
        _surplusFrom += sign * Math.Max(0, surplus);
        _surplusTo += sign * Math.Max(0, -surplus);
    }

    // Changes one structure's count of a label, and returns the change in the count that both have in common.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ChangeCount(int[] own, int[] other, int label, int step)
    {
        int before = Math.Min(own[label], other[label]);
        own[label] += step;
        return Math.Min(own[label], other[label]) - before;
    }

    /// <summary>The edges between a vertex and one neighbour. A loop counts once, as outgoing.</summary>
    private sealed record Bundle(int Neighbor, int[] Kinds);

    /// <summary>One of the two structures, with the counts of its open vertices and edges.</summary>
    private sealed class EditSide
    {
        private readonly int[][] _neighbors;

        public EditSide(StructureGraph graph)
        {
            Graph = graph;
            Arcs = graph.Arcs();
            Array.ForEach(Arcs, Array.Sort);
            Bundles = [.. Arcs.Select((arcs, vertex) => arcs
                .Where(arc => arc.Neighbor != vertex || !arc.IsIncoming)
                .GroupBy(arc => arc.Neighbor, arc => arc.Kind).OrderBy(kinds => kinds.Key)
                .Select(kinds => new Bundle(kinds.Key, [.. kinds])).ToArray())];
            _neighbors = Array.ConvertAll(Bundles, own => Array.ConvertAll(own, bundle => bundle.Neighbor));
            Partners = [.. graph.Labels.Select(_ => Open)];
            OpenDegrees = [.. Arcs.Select((arcs, vertex) => arcs.Count(arc => arc.Neighbor != vertex))];
            (OpenVertices, OpenEdges, InnerEdges) = (graph.VertexCount, graph.EdgeCount, graph.EdgeCount);
            VerticesByLabel = new int[graph.Alphabet.VertexLabels.Count];
            EdgesByLabel = new int[graph.Alphabet.EdgeLabels.Count];
            Array.ForEach(graph.Labels, label => VerticesByLabel[label]++);
            Array.ForEach(graph.Links, link => EdgesByLabel[link.Label]++);
        }

        public StructureGraph Graph { get; }

        public Arc[][] Arcs { get; }

        public Bundle[][] Bundles { get; }

        public int[] Partners { get; }

        /// <summary>For each vertex, the number of its edges that lead to other vertices that are open.</summary>
        public int[] OpenDegrees { get; }

        public int[] VerticesByLabel { get; }

        public int[] EdgesByLabel { get; }

        public int OpenVertices { get; set; }

        public int OpenEdges { get; set; }

        /// <summary>The number of edges whose ends are both open.</summary>
        public int InnerEdges { get; set; }

        public void SetPartner(int vertex, int partner)
        {
            if (vertex != Deleted)
            {
                Partners[vertex] = partner;
            }
        }

        [MethodImpl(Jit.Hot)]
        public ReadOnlySpan<int> KindsBetween(int vertex, int neighbor)
        {
            int at = vertex == Deleted ? -1 : Array.BinarySearch(_neighbors[vertex], neighbor);
            return at < 0 ? [] : Bundles[vertex][at].Kinds;
        }
    }
}
