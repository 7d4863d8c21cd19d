using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// Phase 2 of path join, which finds the frequent compositions of two frequent paths. Two paths of ten equally labelled
/// vertices can share vertices in 234 million ways, so it does not try them all. The path of lower rank is attached to
/// the other at one vertex and then grown an edge at a time, through its own frequent subpaths. A composition is
/// abandoned as soon as it is infrequent.
/// </summary>
internal sealed class PathPairing(FrequentSets sets)
{
    public Level FindPairs(List<FrequentGraph> paths)
    {
        var pairs = new Level(pathNumber: 2, sets.OpenAccount());
        var edgeEnds = paths.Where(path => path.Graph.EdgeCount == 1)
            .SelectMany(edge => edge.Graph.Labels.Select((label, end) => (Label: label, Edge: edge, End: end)))
            .ToLookup(end => end.Label, end => (end.Edge, end.End));

        // A circuit and any path that meets it form a single path, so a circuit is never part of a smallest cover of
        // two.
        var openPaths = paths.Where(path => path.Graph.Degrees().Any(degree => degree % 2 != 0))
            .ToLookup(path => path.Graph.EdgeCount);
        int longest = paths.Count == 0 ? 0 : paths[^1].Graph.EdgeCount;
        var growing = new Level(pathNumber: 2, sets.OpenAccount());
        for (int edges = 1; edges <= longest || !growing.IsEmpty; edges++)
        {
            var firstEdges = openPaths[edges].SelectMany(core => FirstEdges(core, edgeEnds));
            Level next = SelectFrequent(firstEdges.Concat(growing.Distinct.SelectMany(Continuations)), pairs);
            growing.Memory.Release();
            growing = next;
        }

        return pairs;
    }

    /// <summary>Attaches each frequent edge to each vertex of the core that has a fitting label.</summary>
    private static IEnumerable<Composition> FirstEdges(
        FrequentGraph core, ILookup<int, (FrequentGraph Edge, int End)> edgeEnds)
    {
        for (int vertex = 0; vertex < core.Graph.VertexCount; vertex++)
        {
            var fitting = edgeEnds[core.Graph.Labels[vertex]].Where(at => at.Edge.Rank <= core.Rank);
            foreach ((FrequentGraph edge, int end) in fitting)
            {
                int[] shared = Array.ConvertAll(edge.Graph.Labels, _ => Composition.Unshared);
                shared[end] = vertex;
                int? otherEnd = shared.Length == 2 ? 1 - end : null;
                foreach (Composition growing in PlaceNewVertex(new(core, edge, shared), otherEnd))
                {
                    yield return growing;
                }
            }
        }
    }

    /// <summary>Replaces the composition's path with each frequent path that is one edge longer.</summary>
    private static IEnumerable<Composition> Continuations(Composition growing) => growing.Path.Steps
        .Where(step => step.Longer.Rank <= growing.Core.Rank)
        .SelectMany(step =>
        {
            int[] shared = Array.ConvertAll(step.Positions, _ => Composition.Unshared);
            for (int vertex = 0; vertex < growing.Shared.Length; vertex++)
            {
                shared[step.Positions[vertex]] = growing.Shared[vertex];
            }

            int? newVertex = shared.Length > growing.Shared.Length ? step.Positions[^1] : null;
            return PlaceNewVertex(new(growing.Core, step.Longer, shared), newVertex);
        });

    /// <summary>
    /// Lists the choices for the path's new vertex, if it has one. It stays unshared, or it merges with any vertex of
    /// the core that has its label and is not shared yet.
    /// </summary>
    private static IEnumerable<Composition> PlaceNewVertex(Composition composition, int? newVertex)
    {
        yield return composition;
        int[] labels = composition.Core.Graph.Labels;
        for (int row = 0; row < labels.Length && newVertex is int vertex; row++)
        {
            if (labels[row] == composition.Path.Graph.Labels[vertex] && Array.IndexOf(composition.Shared, row) < 0)
            {
                int[] shared = [.. composition.Shared];
                shared[vertex] = row;
                yield return composition with { Shared = shared };
            }
        }
    }

    /// <summary>Returns the frequent compositions, and adds the P-minimal ones of path number 2 to the pairs.</summary>
    private Level SelectFrequent(IEnumerable<Composition> compositions, Level pairs)
    {
        var candidates = new CandidateSet<Composition>(sets, pairs.PathNumber);
        foreach (Composition composition in compositions)
        {
            if (composition.Realize() is { } graph)
            {
                candidates.Add(graph, composition);
            }
        }

        var frequent = new Level(pathNumber: 2, sets.OpenAccount());
        foreach ((FrequentGraph found, List<Composition> ways) in candidates.SelectFrequent())
        {
            List<Composition> distinct = ways.FindAll(frequent.Add);
            if (PathCover.Size(found.Graph) == pairs.PathNumber)
            {
                foreach (Composition least in Composition.PMinimal(distinct))
                {
                    found.Cover = least.Cover();
                    pairs.Add(least);
                    pairs.Add(least.Reversed());
                }
            }
        }

        return frequent;
    }
}
