using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// Grows a large structure by several edges in one round, taking only edges that every instance can add. Two copies of
/// a file share a structure of thousands of edges, which would take thousands of rounds edge by edge. Growing by up to
/// an eighth in each round reaches it in a few dozen.
/// </summary>
internal sealed class MultiEdgeStep
{
    /// <summary>Smaller structures grow edge by edge, as in the paper.</summary>
    public const int MinEdges = 64;

    private const int EdgesPerAddedEdge = 8;

    private readonly Adjacency _adjacency;
    private readonly Alphabet _alphabet;
    private readonly IntList _labels = new();
    private readonly List<Link> _links;
    private readonly IntList[] _vertices;
    private readonly IntList[] _edges;
    private readonly bool[] _isVertexTaken;
    private readonly bool[] _isEdgeTaken;
    private readonly Dictionary<int, int> _positionsInFirst = [];

    private MultiEdgeStep(DataGraph graph, StructureGraph structure, InstanceList instances)
    {
        (_adjacency, _alphabet, _links) = (graph.Adjacency, structure.Alphabet, [.. structure.Links]);
        _labels.AddRange(structure.Labels);
        (_vertices, _edges) = (new IntList[instances.Count], new IntList[instances.Count]);
        for (int instance = 0; instance < instances.Count; instance++)
        {
            (_vertices[instance] = new IntList()).AddRange(instances.VerticesOf(instance));
            (_edges[instance] = new IntList()).AddRange(instances.EdgesOf(instance));
        }

        (_isVertexTaken, _isEdgeTaken) = (new bool[graph.VertexCount], new bool[graph.EdgeCount]);
        InstanceList.Mark(instances.Vertices.Span, _isVertexTaken, true);
        InstanceList.Mark(instances.Edges.Span, _isEdgeTaken, true);
        for (int position = 0; position < structure.VertexCount; position++)
        {
            _positionsInFirst[_vertices[0][position]] = position;
        }
    }

    /// <summary>Takes the step, and returns the grown structure in canonical form with its instances.</summary>
    public static (StructureGraph Graph, InstanceList Instances) Take(
        DataGraph graph, StructureGraph structure, InstanceList instances, int maxVertices,
        CancellationToken cancellation)
    {
        var step = new MultiEdgeStep(graph, structure, instances);
        int maxEdges = structure.EdgeCount + (structure.EdgeCount / EdgesPerAddedEdge);
        for (int position = 0; position < step._labels.Count && step._links.Count < maxEdges; position++)
        {
            cancellation.ThrowIfCancellationRequested();
            step.GrowAt(position, maxEdges, maxVertices);
        }

        return step._links.Count == structure.EdgeCount ? (structure, instances) : step.Result();
    }

    [MethodImpl(Jit.Hot)]
    private void GrowAt(int position, int maxEdges, int maxVertices)
    {
        // The first instance proposes the edges. Each is described in the structure's vertex numbers and then sorted,
        // so the result does not depend on which instance is the first.
        List<Arc> wanted = [];
        foreach (Arc arc in _adjacency.Of(_vertices[0][position]))
        {
            if (!_isEdgeTaken[arc.Edge])
            {
                int target = _positionsInFirst.TryGetValue(arc.Neighbor, out int at) ? at : -1;
                wanted.Add(arc with { Neighbor = target, Edge = 0 });
            }
        }

        wanted.Sort();
        Arc? failed = null;
        foreach (Arc arc in wanted)
        {
            if (arc != failed && _links.Count < maxEdges && (arc.Neighbor >= 0 || _labels.Count < maxVertices))
            {
                failed = TryAdd(position, arc) ? null : arc;
            }
        }
    }

    // Adds the edge to the structure and to every instance, or changes nothing if some instance lacks it.
    private bool TryAdd(int position, Arc wanted)
    {
        bool addsVertex = wanted.Neighbor < 0;
        int done = 0;
        while (done < _vertices.Length && TryExtend(done, position, wanted))
        {
            done++;
        }

        if (done < _vertices.Length)
        {
            while (--done >= 0)
            {
                Retract(done, addsVertex);
            }

            return false;
        }

        int target = addsVertex ? _labels.Count : wanted.Neighbor;
        _links.Add(
            wanted.IsIncoming ? new(target, position, wanted.EdgeLabel) : new(position, target, wanted.EdgeLabel));
        if (addsVertex)
        {
            _labels.Add(wanted.NeighborLabel);
            _positionsInFirst[_vertices[0][target]] = target;
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private bool TryExtend(int instance, int position, Arc wanted)
    {
        IntList vertices = _vertices[instance];
        foreach (Arc arc in _adjacency.Of(vertices[position], wanted.Kind, wanted.NeighborLabel))
        {
            if (!_isEdgeTaken[arc.Edge]
                && (wanted.Neighbor < 0 ? !_isVertexTaken[arc.Neighbor] : arc.Neighbor == vertices[wanted.Neighbor]))
            {
                _isEdgeTaken[arc.Edge] = _isVertexTaken[arc.Neighbor] = true;
                _edges[instance].Add(arc.Edge);
                if (wanted.Neighbor < 0)
                {
                    vertices.Add(arc.Neighbor);
                }

                return true;
            }
        }

        return false;
    }

    private void Retract(int instance, bool addedVertex)
    {
        _isEdgeTaken[_edges[instance].Pop()] = false;
        if (addedVertex)
        {
            _isVertexTaken[_vertices[instance].Pop()] = false;
        }
    }

    private (StructureGraph, InstanceList) Result()
    {
        var grown = new StructureGraph(_alphabet, _labels.ToArray(), [.. _links]);
        int[] positions = CanonicalForm.Positions(grown);
        var instances = new InstanceList();
        for (int instance = 0; instance < _vertices.Length; instance++)
        {
            instances.Add(_vertices[instance].Span, _edges[instance].Span);
            instances.RenumberLast(positions);
        }

        return (grown.Renumbered(positions), instances);
    }
}
