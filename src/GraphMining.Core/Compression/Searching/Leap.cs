using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// Grows a large structure by several edges at once, each of which all of its instances have. Two copies of a file
/// share a structure of thousands of edges; a leap of a fixed share of the size reaches it in a few dozen rounds.
/// </summary>
internal sealed class Leap
{
    /// <summary>Smaller structures grow edge by edge, as in the paper.</summary>
    public const int LeastEdges = 64;

    private const int EdgesForEachAdded = 8;

    private readonly Adjacency _adjacency;
    private readonly Alphabet _alphabet;
    private readonly IntList _labels = new();
    private readonly List<Link> _links;
    private readonly IntList[] _vertices;
    private readonly IntList[] _edges;
    private readonly bool[] _isVertexTaken;
    private readonly bool[] _isEdgeTaken;
    private readonly Dictionary<int, int> _positionsInFirst = [];

    private Leap(DataGraph graph, StructureGraph structure, InstanceList instances)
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

    /// <summary>The larger structure in canonical form, and its instances.</summary>
    public static (StructureGraph Graph, InstanceList Instances) From(
        DataGraph graph, StructureGraph structure, InstanceList instances, int mostVertices,
        CancellationToken cancellation)
    {
        var leap = new Leap(graph, structure, instances);
        int mostEdges = structure.EdgeCount + (structure.EdgeCount / EdgesForEachAdded);
        for (int position = 0; position < leap._labels.Count && leap._links.Count < mostEdges; position++)
        {
            cancellation.ThrowIfCancellationRequested();
            leap.GrowAt(position, mostEdges, mostVertices);
        }

        return leap._links.Count == structure.EdgeCount ? (structure, instances) : leap.Result();
    }

    [MethodImpl(Jit.Hot)]
    private void GrowAt(int position, int mostEdges, int mostVertices)
    {
        // Sorted by the structure's numbers, so that it does not matter which instance is the first.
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
            if (arc != failed && _links.Count < mostEdges && (arc.Neighbor >= 0 || _labels.Count < mostVertices))
            {
                failed = TryAdd(position, arc) ? null : arc;
            }
        }
    }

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
            instances.Vertices.AddRange(_vertices[instance].Span);
            instances.Edges.AddRange(_edges[instance].Span);
            instances.Close();
            instances.RenumberLast(positions);
        }

        return (grown.Renumbered(positions), instances);
    }
}
