using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// Finds near instances of a structure among the vertices that its other instances leave free.
/// <list type="number">
/// <item>An edit spoils few vertices, so a near instance most likely has one of the structure's rarest labels intact.
/// Each free vertex with such a label is an anchor.</item>
/// <item>An <see cref="Overlay"/> lays the structure on the graph from there, which proposes a subgraph.</item>
/// <item>The subgraph counts if its edit distance from the structure is within the tolerance.</item>
/// </list>
/// Every instance that it gives is truly near, but it may miss some.
/// </summary>
internal sealed class NearInstances
{
    private const int MostAnchorLabels = 3;
    private const int PairingsForEachCheck = 2000;

    // An overlay can misplace vertices, and then overstates the distance.
    private const int OverlaySlack = 2;

    private readonly DataGraph _graph;
    private readonly StructureGraph _structure;
    private readonly RunContext _context;
    private readonly int _allowedEdits;
    private readonly Dictionary<StructureGraph, bool> _verdicts = [];

    private NearInstances(DataGraph graph, StructureGraph structure, int allowedEdits, RunContext context) =>
        (_graph, _structure, _allowedEdits, _context) = (graph, structure, allowedEdits, context);

    public static void AddTo(
        InstanceList instances, StructureGraph structure, DataGraph graph, double tolerance, RunContext context)
    {
        int allowedEdits = (int)((tolerance * (structure.VertexCount + structure.EdgeCount)) + 1e-9);
        if (allowedEdits > 0 && structure.EdgeCount > 0)
        {
            new NearInstances(graph, structure, allowedEdits, context).AddTo(instances);
        }
    }

    private void AddTo(InstanceList instances)
    {
        var isTaken = new bool[_graph.VertexCount];
        InstanceList.Mark(instances.Vertices.Span, isTaken, true);
        Func<int, bool> hasRoom = RoomTest(isTaken);
        foreach (int root in Roots())
        {
            var overlay = new Overlay(_graph, _structure, root, isTaken);
            foreach (int anchor in _graph.Adjacency.VerticesWith(_structure.Labels[root]))
            {
                _context.Cancellation.ThrowIfCancellationRequested();
                if (!isTaken[anchor] && hasRoom(anchor) && NearSubgraphAt(anchor, overlay) is { } near)
                {
                    InstanceList.Mark(near.Vertices, isTaken, true);
                    instances.Vertices.AddRange(near.Vertices);
                    instances.Edges.AddRange(near.Edges);
                    instances.Close(isExact: false);
                }
            }
        }
    }

    // A missing vertex costs two edits with its edge, so most small documents can be passed over.
    private Func<int, bool> RoomTest(bool[] isTaken)
    {
        (int[] components, int[] free) = (GraphIndex.Of(_graph).Component, new int[_graph.VertexCount]);
        for (int vertex = 0; vertex < free.Length; vertex++)
        {
            free[components[vertex]] += isTaken[vertex] ? 0 : 1;
        }

        return anchor => free[components[anchor]] >= _structure.VertexCount - (_allowedEdits / 2);
    }

    private Proposal? NearSubgraphAt(int anchor, Overlay overlay)
    {
        Proposal? proposal = overlay.Lay(anchor, _allowedEdits + OverlaySlack) is { } images ? Propose(images) : null;
        return proposal is { Edges.Length: > 0 } && (proposal.Edits <= _allowedEdits || IsNear(proposal.Graph))
            ? proposal
            : null;
    }

    private IEnumerable<int> Roots() => _structure.Labels.Distinct()
        .Select(label => (Count: _graph.Adjacency.VerticesWith(label).Length, Label: label))
        .Where(label => label.Count > 0).OrderBy(label => label).Take(Math.Min(MostAnchorLabels, _allowedEdits + 1))
        .Select(label => Array.IndexOf(_structure.Labels, label.Label));

    private bool IsNear(StructureGraph subgraph)
    {
        if (!_verdicts.TryGetValue(subgraph, out bool isNear))
        {
            Edit? edit = EditSearch.Find(
                _structure, subgraph, EditCosts.Unit, PairingsForEachCheck, below: _allowedEdits + 0.5, _context);
            _verdicts.Add(subgraph, isNear = edit is not null);
        }

        return isNear;
    }

    // Takes the images' edges that the structure has, and then any other in the place of one that is missing.
    private Proposal Propose(int[] images)
    {
        int[] vertices = Array.FindAll(images, image => image >= 0);
        int[] labels = _graph.Arrays.VertexLabel;
        int edits = images.Where((image, vertex) => image < 0 || labels[image] != _structure.Labels[vertex]).Count();
        Dictionary<int, Link> edges = [];
        List<Link> missing = [];
        foreach (Link link in _structure.Links)
        {
            var wanted = new Link(images[link.Source], images[link.Target], link.Label);
            int edge = wanted.Source < 0 || wanted.Target < 0 ? -1 : _graph.Adjacency.FindEdge(
                wanted.Source, Arc.KindOf(link.Label, isIncoming: false), labels[wanted.Target], wanted.Target);
            if (edge >= 0)
            {
                edges.Add(edge, wanted);
            }
            else
            {
                missing.Add(wanted);
            }
        }

        edits += missing.Sum(wanted => TakeStandIn(wanted, edges));
        Dictionary<int, int> places = Enumerable.Range(0, vertices.Length).ToDictionary(place => vertices[place]);
        Link[] links = [.. edges.Values.Select(link => new Link(places[link.Source], places[link.Target], link.Label))];
        var subgraph = new StructureGraph(
            _structure.Alphabet, Array.ConvertAll(vertices, vertex => labels[vertex]), links);
        return new(vertices, [.. edges.Keys], subgraph, edits);
    }

    // Returns the edits that this edge of the structure needs.
    private int TakeStandIn(Link wanted, Dictionary<int, Link> edges)
    {
        foreach (Arc arc in wanted.Source < 0 ? [] : _graph.Adjacency.Of(wanted.Source))
        {
            if (arc.Neighbor == wanted.Target && !edges.ContainsKey(arc.Edge))
            {
                edges.Add(
                    arc.Edge,
                    arc.IsIncoming
                        ? new(wanted.Target, wanted.Source, arc.EdgeLabel)
                        : wanted with { Label = arc.EdgeLabel });
                return arc.IsIncoming && arc.EdgeLabel != wanted.Label ? 2 : 1;
            }
        }

        return 1;
    }

    private sealed record Proposal(int[] Vertices, int[] Edges, StructureGraph Graph, int Edits);
}
