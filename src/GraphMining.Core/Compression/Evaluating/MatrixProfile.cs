using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Compression;

/// <summary>A cell of an adjacency matrix, and the number of edges in it.</summary>
internal sealed record MatrixCell(int Row, int Column, int Size);

/// <summary>
/// Statistics of the adjacency matrix of either the positive or the negative examples. They are computed once, and
/// <see cref="ContractionCounter"/> derives those of each compressed graph from them.
/// </summary>
internal sealed class MatrixProfile
{
    [MethodImpl(Jit.Hot)]
    public MatrixProfile(GraphArrays graph, bool isNegative)
    {
        IsNegative = isNegative;
        RowWidths = new int[graph.VertexLabel.Length];
        IsFirstInCell = new bool[graph.EdgeTarget.Length];
        var rowsByWidth = new int[RowWidths.Length + 1];
        (int vertices, int edges) = (0, 0);
        for (int document = 0; document < graph.Documents.Length; document++)
        {
            if (graph.Documents[document].IsNegative != isNegative)
            {
                continue;
            }

            Documents++;
            for (int row = graph.DocumentStart[document]; row < graph.DocumentStart[document + 1]; row++)
            {
                CountRow(graph, row);
                rowsByWidth[RowWidths[row]]++;
                vertices++;
                edges += graph.EdgeStart[row + 1] - graph.EdgeStart[row];
            }
        }

        MultiEdgeCells.Sort((first, second) => second.Size - first.Size);
        Counts = GraphCounts.Of(vertices, edges, MultiEdgeCells.Count > 0 ? MultiEdgeCells[0].Size : 1, rowsByWidth);
        RowsByWidth = rowsByWidth.AsSpan(0, Counts.WidestRow + 1).ToArray();
    }

    public bool IsNegative { get; }

    public int Documents { get; }

    public GraphCounts Counts { get; }

    /// <summary>For each vertex, the number of filled cells in its row.</summary>
    public int[] RowWidths { get; }

    /// <summary>For each width, the number of rows that have it.</summary>
    public int[] RowsByWidth { get; }

    /// <summary>For each edge, whether it is the first of its cell.</summary>
    public bool[] IsFirstInCell { get; }

    /// <summary>The cells with more than one edge, fullest first.</summary>
    public List<MatrixCell> MultiEdgeCells { get; } = [];

    [MethodImpl(Jit.Hot)]
    private void CountRow(GraphArrays graph, int row)
    {
        for (int edge = graph.EdgeStart[row], end = graph.EdgeStart[row + 1]; edge < end;)
        {
            int first = edge;
            while (edge < end && graph.EdgeTarget[edge] == graph.EdgeTarget[first])
            {
                edge++;
            }

            IsFirstInCell[first] = true;
            RowWidths[row]++;
            if (edge - first > 1)
            {
                MultiEdgeCells.Add(new(row, graph.EdgeTarget[first], edge - first));
            }
        }
    }
}
