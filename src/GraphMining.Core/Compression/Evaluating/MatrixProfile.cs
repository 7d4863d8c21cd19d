using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Mining.Subdue;

/// <summary>A cell of an adjacency matrix, and the number of edges in it.</summary>
internal sealed record MatrixCell(int Row, int Column, int Size);

/// <summary>
/// The adjacency matrix of the positive or the negative examples, counted once before any is compressed.
/// </summary>
internal sealed class MatrixProfile
{
    [MethodImpl(Jit.Hot)]
    public MatrixProfile(GraphArrays graph, bool isNegative)
    {
        IsNegative = isNegative;
        RowWidths = new int[graph.VertexLabel.Length];
        OpensCell = new bool[graph.EdgeTarget.Length];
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

        CrowdedCells.Sort((first, second) => second.Size - first.Size);
        Counts = GraphCounts.Of(vertices, edges, CrowdedCells.Count > 0 ? CrowdedCells[0].Size : 1, rowsByWidth);
        RowsByWidth = rowsByWidth.AsSpan(0, Counts.WidestRow + 1).ToArray();
    }

    public bool IsNegative { get; }

    public int Documents { get; }

    public GraphCounts Counts { get; }

    public int[] RowWidths { get; }

    public int[] RowsByWidth { get; }

    /// <summary>For each edge, whether it is the first of its cell.</summary>
    public bool[] OpensCell { get; }

    /// <summary>The cells with more than one edge, fullest first.</summary>
    public List<MatrixCell> CrowdedCells { get; } = [];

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

            OpensCell[first] = true;
            RowWidths[row]++;
            if (edge - first > 1)
            {
                CrowdedCells.Add(new(row, graph.EdgeTarget[first], edge - first));
            }
        }
    }
}
