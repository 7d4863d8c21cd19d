using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Seus;

/// <summary>
/// All embeddings of a structure, which the paper calls the pointers to its instances. Each is a row of data vertices.
/// Rows are sorted by their first vertex, and therefore by document.
/// </summary>
internal sealed class InstanceList
{
    private readonly IntList _rows = new();

    /// <summary>The structure's number of vertices.</summary>
    public int Width { get; private set; } = 1;

    public int Count => _rows.Count / Width;

    public ReadOnlySpan<int> Rows => _rows.Span;

    public ReadOnlySpan<int> this[int row] => _rows.Span.Slice(row * Width, Width);

    public static InstanceList OfLabel(DataGraph graph, int label)
    {
        var list = new InstanceList();
        list._rows.AddRange(graph.Adjacency.VerticesWith(label));
        return list;
    }

    /// <summary>
    /// Fills this list with the embeddings of the parent structure extended by one edge. Returns false, and leaves the
    /// list incomplete, if that would take more than <paramref name="capacity"/> integers.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool Extend(
        InstanceList parent, Extension edge, Adjacency adjacency, long capacity, CancellationToken cancellation)
    {
        _rows.Clear();
        Width = parent.Width + (edge.AddsVertex ? 1 : 0);
        ReadOnlySpan<Arc> arcs = [];
        for (int row = 0, count = parent.Count, image = -1; row < count && _rows.Count <= capacity; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> embedding = parent[row];
            if (embedding[edge.Vertex] != image)
            {
                arcs = adjacency.Of(image = embedding[edge.Vertex], edge.Kind, edge.NeighborLabel);
            }

            for (int i = 0; i < arcs.Length && _rows.Count <= capacity; i++)
            {
                int neighbor = arcs[i].Neighbor;
                if (edge.AddsVertex ? embedding.IndexOf(neighbor) < 0 : neighbor == embedding[edge.Neighbor])
                {
                    _rows.AddRange(embedding);
                    if (edge.AddsVertex)
                    {
                        _rows.Add(neighbor);
                    }
                }
            }
        }

        return _rows.Count <= capacity;
    }
}
