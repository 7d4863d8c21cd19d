using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// Phase 1 of path join. It finds the frequent edges, and then repeatedly extends each frequent path by a frequent edge
/// at either end.
/// </summary>
internal sealed class PathGrowth(FrequentSets sets)
{
    private const int BytesForStep = 64;

    /// <summary>Returns the frequent paths in order of rank, including those that end where they start.</summary>
    public List<FrequentGraph> FindPaths(DataGraph data)
    {
        List<FrequentGraph> paths = FindEdges(data);
        var edgeTypes =
            from edge in paths
            from end in Enumerable.Range(0, edge.Graph.VertexCount)
            from arc in edge.Graph.Arcs()[end]
            select new EdgeType(edge.Graph.Labels[end], arc.Kind, arc.NeighborLabel, arc.Neighbor == end);
        var edgesAt = edgeTypes.Distinct().ToLookup(type => type.Label);
        for (List<FrequentGraph> longest = [.. paths]; longest.Count > 0; paths.AddRange(longest))
        {
            longest = Lengthen(longest, edgesAt);
        }

        return paths;
    }

    /// <summary>The vertices at which the path can start or end. If it is a circuit, that is all of them.</summary>
    private static IEnumerable<int> Ends(StructureGraph path)
    {
        int[] degrees = path.Degrees();
        bool isCircuit = degrees.All(degree => degree % 2 == 0);
        return Enumerable.Range(0, degrees.Length).Where(vertex => isCircuit || degrees[vertex] % 2 != 0);
    }

    /// <summary>
    /// Extends the path by an edge of this type, from its end to a new vertex or to one that it already has.
    /// </summary>
    private static IEnumerable<StructureGraph> Continuations(
        StructureGraph path, int end, Arc[] arcsOfEnd, EdgeType edge)
    {
        if (!edge.IsLoop)
        {
            yield return path.WithVertex(end, edge.Kind, edge.NeighborLabel);
        }

        for (int vertex = 0; vertex < path.VertexCount; vertex++)
        {
            if (path.Labels[vertex] == edge.NeighborLabel && edge.IsLoop == (vertex == end)
                && !arcsOfEnd.Any(arc => arc.Kind == edge.Kind && arc.Neighbor == vertex))
            {
                yield return path.WithEdge(end, edge.Kind, vertex);
            }
        }
    }

    private List<FrequentGraph> FindEdges(DataGraph data)
    {
        GraphArrays arrays = data.Arrays;
        HashSet<EdgeType> types = [];
        for (int source = 0; source < data.VertexCount; source++)
        {
            sets.Context.Cancellation.ThrowIfCancellationRequested();
            foreach (Arc arc in data.Adjacency.Of(source))
            {
                // Each edge appears as an arc at both ends, and one of them is enough.
                if (data.IsDirected ? !arc.IsIncoming : arrays.VertexLabel[source] <= arc.NeighborLabel)
                {
                    types.Add(new(arrays.VertexLabel[source], arc.Kind, arc.NeighborLabel, arc.Neighbor == source));
                }
            }
        }

        // The types are sorted, because ranks must not depend on the order of the input.
        var candidates = new CandidateSet<StructureGraph>(sets, pathNumber: 1);
        var alphabet = Alphabet.Of(data);
        var sorted = types.OrderBy(type => (type.Label, type.Kind, type.NeighborLabel, type.IsLoop));
        foreach ((int label, int kind, int neighborLabel, bool isLoop) in sorted)
        {
            var vertex = StructureGraph.Lone(alphabet, label);
            candidates.Add(isLoop ? vertex.WithEdge(0, kind, 0) : vertex.WithVertex(0, kind, neighborLabel), vertex);
        }

        return candidates.SelectFrequent().ConvertAll(edge => edge.Found);
    }

    private List<FrequentGraph> Lengthen(List<FrequentGraph> paths, ILookup<int, EdgeType> edgesAt)
    {
        var candidates = new CandidateSet<Lengthening>(sets, pathNumber: 1);
        foreach (FrequentGraph path in paths)
        {
            Arc[][] arcs = path.Graph.Arcs();
            var continuations = Ends(path.Graph).SelectMany(end =>
                edgesAt[path.Graph.Labels[end]].SelectMany(edge => Continuations(path.Graph, end, arcs[end], edge)));
            foreach (StructureGraph longer in continuations.Where(longer => PathCover.Size(longer) == 1))
            {
                candidates.Add(longer, new(path, longer));
            }
        }

        var frequent = candidates.SelectFrequent();
        foreach ((FrequentGraph found, var ways) in frequent)
        {
            sets.Memory.Charge(ways.Count * (BytesForStep + (sizeof(int) * (long)found.Graph.VertexCount)));
            ways.ForEach(way => way.Shorter.Steps.Add(new PathStep(found, CanonicalForm.Positions(way.Longer))));
        }

        return frequent.ConvertAll(path => path.Found);
    }

    private sealed record Lengthening(FrequentGraph Shorter, StructureGraph Longer);

    /// <summary>A type of edge, described from one of its ends.</summary>
    private readonly record struct EdgeType(int Label, int Kind, int NeighborLabel, bool IsLoop);
}
