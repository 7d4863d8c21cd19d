using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;

namespace GraphMining.Compression;

/// <summary>
/// Estimates the rating of a parent's children, much faster than <see cref="ContractionCounter"/> gives the exact one.
/// For disjoint instances it gets the numbers of vertices, edges and edge ends exactly, in constant time for each
/// instance. It assumes that the other counts of the adjacency matrix scale with the number of edges.
/// </summary>
internal sealed class ChildEstimator(Examples examples, SubdueOptions options, Evaluator evaluator)
{
    private readonly Adjacency _adjacency = examples.Graph.Adjacency;
    private readonly IntList _degrees = new();
    private readonly SparseCounts _documents = new(examples.Graph.DocumentCount);
    private readonly SparseCounts _instancesAtVertex = new(options.AllowOverlap ? examples.Graph.VertexCount : 0);
    private InstanceList _parent = new();
    private GraphCounts _parentCounts;

    /// <summary>Prepares for this parent's children, by summing the degrees of each instance's vertices.</summary>
    [MethodImpl(Jit.Hot)]
    public void Begin(Substructure parent)
    {
        (_parent, _parentCounts) = (parent.Instances, GraphCounts.Of(parent.Graph));
        _degrees.Clear();
        for (int instance = 0; instance < _parent.ExactCount; instance++)
        {
            int degree = 0;
            foreach (int vertex in _parent.VerticesOf(instance))
            {
                degree += _adjacency.Of(vertex).Length;
            }

            _degrees.Add(degree);
        }
    }

    public Rating Estimate(InstanceExtension[] extensions)
    {
        GraphCounts child = _parentCounts.ScaledTo(
            _parentCounts.Vertices + (extensions[0].AddsVertex ? 1 : 0), _parentCounts.Edges + 1);
        return evaluator.Formula.Rate(
            child,
            Contract(examples.Positive, child, extensions),
            examples.Negative is null ? default : Contract(examples.Negative, child, extensions));
    }

    [MethodImpl(Jit.Hot)]
    private Contraction Contract(MatrixProfile side, in GraphCounts child, InstanceExtension[] extensions)
    {
        (int instances, long degrees) = (0, 0);
        _documents.Clear();
        _instancesAtVertex.Clear();
        foreach (ref readonly InstanceExtension extension in extensions.AsSpan())
        {
            if (examples.IsNegative(extension.Neighbor) == side.IsNegative)
            {
                instances++;
                degrees += _degrees[extension.Instance]
                    + (extension.AddsVertex ? _adjacency.Of(extension.Neighbor).Length : 0);
                if (options.AllowOverlap || options.Evaluation == Evaluation.SetCover)
                {
                    CountDocumentAndVertices(extension);
                }
            }
        }

        long ends = degrees - (2 * child.Edges * instances);
        long covered = options.AllowOverlap ? _instancesAtVertex.Keys.Length : child.Vertices * instances;
        long edges = side.Counts.Edges - (child.Edges * instances);
        bool overlaps = covered < child.Vertices * instances;
        if (overlaps)
        {
            (edges, ends) = CountOverlapping(side, child, instances);
        }

        GraphCounts counts = side.Counts.ScaledTo(side.Counts.Vertices - covered + instances, edges);
        return new(counts, ends, overlaps, instances, _documents.Keys.Length);
    }

    [MethodImpl(Jit.Hot)]
    private void CountDocumentAndVertices(in InstanceExtension extension)
    {
        _documents.Add(examples.Graph.DocumentOf(extension.Neighbor), 1);
        if (options.AllowOverlap)
        {
            foreach (int vertex in _parent.VerticesOf(extension.Instance))
            {
                _instancesAtVertex.Add(vertex, 1);
            }

            _instancesAtVertex.Add(extension.Neighbor, extension.AddsVertex ? 1 : 0);
        }
    }

    // Estimates the counts for overlapping instances. It assumes that the covered vertices have as many edges for each
    // vertex as the child has, and that a vertex adds one overlap edge for each pair of instances that contain it.
    private (long Edges, long Ends) CountOverlapping(MatrixProfile side, in GraphCounts child, int instances)
    {
        (long degrees, long pairs) = (0, 0);
        foreach (int vertex in _instancesAtVertex.Keys)
        {
            degrees += _adjacency.Of(vertex).Length;
            pairs += (long)_instancesAtVertex[vertex] * (_instancesAtVertex[vertex] - 1) / 2;
        }

        pairs = Math.Min(pairs, (long)instances * (instances - 1) / 2);
        long inside =
            Math.Min(degrees / 2, Math.Max(instances, _instancesAtVertex.Keys.Length * child.Edges / child.Vertices));
        return (side.Counts.Edges - inside + pairs, degrees - (2 * inside) + (2 * pairs));
    }
}
