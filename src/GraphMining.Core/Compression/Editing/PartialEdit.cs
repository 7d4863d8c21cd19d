using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// An edit of one structure into another of the same alphabet, made vertex by vertex, with a lower bound on the cost
/// of completing it. An edge is settled, and paid for, once both of its ends are.
/// </summary>
internal sealed class PartialEdit
{
    public const int Deleted = -1;
    private const int Open = -2;

    private readonly EditCosts _costs;
    private readonly Side _from;
    private readonly Side _to;

    // How many of the unsettled vertices, and edges, could be paired with one of the same label.
    private int _commonVertices;
    private int _commonEdges;

    // An unsettled edge at a settled vertex can only become one at its partner: those that have none to become.
    private int _strandedFrom;
    private int _strandedTo;

    public PartialEdit(StructureGraph from, StructureGraph to, EditCosts costs)
    {
        (_from, _to, _costs) = (new Side(from), new Side(to), costs);
        _commonVertices = _from.VerticesByLabel.Zip(_to.VerticesByLabel, Math.Min).Sum();
        _commonEdges = _from.EdgesByLabel.Zip(_to.EdgesByLabel, Math.Min).Sum();
    }

    /// <summary>Each vertex's partner in the other structure, or <see cref="Deleted"/>.</summary>
    public int[] Partners => _from.Partners;

    public bool IsTaken(int target) => _to.Partners[target] != Open;

    /// <summary>What the rest must cost at least; exactly what it costs once every vertex has been paired.</summary>
    [MethodImpl(Jit.Hot)]
    public double Bound()
    {
        int pairs = Math.Min(_from.OpenVertices, _to.OpenVertices);
        int deleted = _strandedFrom + Math.Max(0, _from.InnerEdges - _to.InnerEdges);
        int inserted = _strandedTo + Math.Max(0, _to.InnerEdges - _from.InnerEdges);
        return ((pairs - _commonVertices) * Math.Min(_costs.RelabelVertex, _costs.DeleteVertex + _costs.InsertVertex))
            + ((_from.OpenVertices - pairs) * _costs.DeleteVertex)
            + ((_to.OpenVertices - pairs) * _costs.InsertVertex)
            + (Math.Max(0, _from.OpenEdges - deleted - _commonEdges)
                * Math.Min(_costs.RelabelEdge, _costs.DeleteEdge + _costs.InsertEdge))
            + (deleted * _costs.DeleteEdge)
            + (inserted * _costs.InsertEdge);
    }

    /// <summary>Settles a vertex as <paramref name="target"/>, or as deleted, and returns what that costs.</summary>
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

    /// <summary>Takes back the latest pairing.</summary>
    public void Unpair(int vertex) => Settle(vertex, _from.Partners[vertex], step: 1);

    /// <summary>How many of two vertices' arcs differ. It only guides the order in which pairings are tried.</summary>
    [MethodImpl(Jit.Hot)]
    public int Unlikeness(int vertex, int target)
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

    // A step of -1 settles the pair, and one of 1 opens it again.
    [MethodImpl(Jit.Hot)]
    private void Settle(int vertex, int target, int step)
    {
        if (step > 0)
        {
            Strand(vertex, target, -1);
            _from.Partners[vertex] = Open;
            _to.SetPartner(target, Open);
        }

        Shift(_from, _to, vertex, step);
        if (target != Deleted)
        {
            Shift(_to, _from, target, step);
        }

        if (step < 0)
        {
            _from.Partners[vertex] = target;
            _to.SetPartner(target, vertex);
            Strand(vertex, target, 1);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Shift(Side side, Side other, int vertex, int step)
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
                Strand(source, target, -1);
                side.OpenDegrees[neighbor] += change;
                Strand(source, target, 1);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Strand(int vertex, int target, int sign)
    {
        int surplus = _from.OpenDegrees[vertex] - (target == Deleted ? 0 : _to.OpenDegrees[target]);
        _strandedFrom += sign * Math.Max(0, surplus);
        _strandedTo += sign * Math.Max(0, -surplus);
    }

    // Returns by how much the lesser of the two sides' counts changes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ChangeCount(int[] own, int[] other, int label, int step)
    {
        int before = Math.Min(own[label], other[label]);
        own[label] += step;
        return Math.Min(own[label], other[label]) - before;
    }

    /// <summary>The edges between a vertex and one neighbour. A loop counts once, as outgoing.</summary>
    private sealed record Bundle(int Neighbor, int[] Kinds);

    private sealed class Side
    {
        private readonly int[][] _neighbors;

        public Side(StructureGraph graph)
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

        /// <summary>Each vertex's edges to other vertices that are unsettled.</summary>
        public int[] OpenDegrees { get; }

        public int[] VerticesByLabel { get; }

        public int[] EdgesByLabel { get; }

        public int OpenVertices { get; set; }

        public int OpenEdges { get; set; }

        /// <summary>The edges with no settled end.</summary>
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
