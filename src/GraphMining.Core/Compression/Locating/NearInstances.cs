using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Compression;

/// <summary>
/// Finds near instances of a structure among the vertices that no other instance uses.
/// <list type="number">
/// <item>A few edits change few vertices, so a near instance most likely still has one of the structure's rarest
/// labels. Each free vertex with such a label is an anchor, where a match is tried.</item>
/// <item>An <see cref="ApproximateMatcher"/> maps the structure onto the graph from the anchor, and so proposes a
/// subgraph.</item>
/// <item>The subgraph is accepted if its edit distance from the structure is within the tolerance.</item>
/// </list>
/// Every instance that is found is within the tolerance, but some may be missed.
/// </summary>
internal sealed class NearInstances(DataGraph graph, StructureGraph structure, int allowedEdits, RunContext context)
{
    private const int MaxAnchorLabels = 3;
    private const int PairingsPerCheck = 2000;

    // The matcher can misplace vertices and so overstate the distance. It is allowed this many extra mismatches, and
    // the edit distance then decides.
    private const int MismatchSlack = 2;

    private readonly Dictionary<StructureGraph, bool> _verdicts = [];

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
        var isTaken = new bool[graph.VertexCount];
        InstanceList.Mark(instances.Vertices.Span, isTaken, true);
        Func<int, bool> hasRoom = RoomTest(isTaken);
        foreach (int root in Roots())
        {
            var matcher = new ApproximateMatcher(graph, structure, root, isTaken);
            foreach (int anchor in graph.Adjacency.VerticesWith(structure.Labels[root]))
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (!isTaken[anchor] && hasRoom(anchor) && NearSubgraphAt(anchor, matcher) is { } near)
                {
                    InstanceList.Mark(near.Vertices, isTaken, true);
                    instances.Add(near.Vertices, near.Edges, isExact: false);
                }
            }
        }
    }

    // Returns a test of whether an anchor's connected component has enough free vertices. A missing vertex costs two
    // edits, one for itself and one for its edge, so the test rules out most small documents.
    private Func<int, bool> RoomTest(bool[] isTaken)
    {
        (int[] components, int[] free) = (GraphIndex.Of(graph).Component, new int[graph.VertexCount]);
        for (int vertex = 0; vertex < free.Length; vertex++)
        {
            free[components[vertex]] += isTaken[vertex] ? 0 : 1;
        }

        return anchor => free[components[anchor]] >= structure.VertexCount - (allowedEdits / 2);
    }

    private Proposal? NearSubgraphAt(int anchor, ApproximateMatcher matcher)
    {
        Proposal? proposal = matcher.Match(anchor, allowedEdits + MismatchSlack) is { } images ? Propose(images) : null;
        return proposal is { Edges.Length: > 0 } && (proposal.Edits <= allowedEdits || IsNear(proposal.Graph))
            ? proposal
            : null;
    }

    // Returns one vertex of the structure for each of its labels that are rarest in the data.
    private IEnumerable<int> Roots() => structure.Labels.Distinct()
        .Select(label => (Count: graph.Adjacency.VerticesWith(label).Length, Label: label))
        .Where(label => label.Count > 0).OrderBy(label => label).Take(Math.Min(MaxAnchorLabels, allowedEdits + 1))
        .Select(label => Array.IndexOf(structure.Labels, label.Label));

    private bool IsNear(StructureGraph subgraph)
    {
        if (!_verdicts.TryGetValue(subgraph, out bool isNear))
        {
            Edit? edit = EditSearch.Find(
                structure, subgraph, EditCosts.Unit, PairingsPerCheck, below: allowedEdits + 0.5, context);
            _verdicts.Add(subgraph, isNear = edit is not null);
        }

        return isNear;
    }

    // Builds the subgraph on the matched vertices. It takes each edge of the structure that the data has there. For
    // each missing edge it takes another edge between the same two vertices, if there is one.
    private Proposal Propose(int[] images)
    {
        int[] vertices = Array.FindAll(images, image => image >= 0);
        int[] labels = graph.Arrays.VertexLabel;
        int edits = images.Where((image, vertex) => image < 0 || labels[image] != structure.Labels[vertex]).Count();
        Dictionary<int, Link> edges = [];
        List<Link> missing = [];
        foreach (Link link in structure.Links)
        {
            var wanted = new Link(images[link.Source], images[link.Target], link.Label);
            int edge = wanted.Source < 0 || wanted.Target < 0 ? -1 : graph.Adjacency.FindEdge(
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

        edits += missing.Sum(wanted => TakeSubstituteEdge(wanted, edges));
        Dictionary<int, int> places = Enumerable.Range(0, vertices.Length).ToDictionary(place => vertices[place]);
        Link[] links = [.. edges.Values.Select(link => new Link(places[link.Source], places[link.Target], link.Label))];
        var subgraph = new StructureGraph(
            structure.Alphabet, Array.ConvertAll(vertices, vertex => labels[vertex]), links);
        return new(vertices, [.. edges.Keys], subgraph, edits);
    }

    // Returns the edits that the missing edge costs: 2 if its substitute must be both reversed and relabelled, else 1.
    private int TakeSubstituteEdge(Link wanted, Dictionary<int, Link> edges)
    {
        foreach (Arc arc in wanted.Source < 0 ? [] : graph.Adjacency.Of(wanted.Source))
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

    /// <summary>A subgraph that may be a near instance. <c>Edits</c> is an upper bound on its edit distance.</summary>
    private sealed record Proposal(int[] Vertices, int[] Edges, StructureGraph Graph, int Edits);
}
