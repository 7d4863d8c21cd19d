using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// The counts that determine a graph's description length in the encoding of Cook and Holder (1994). That encoding
/// lists the vertices' labels, then the adjacency matrix row by row, and then the edges of each filled cell. The width
/// of a row is its number of filled cells. An undirected edge lies in the row of its lower-numbered end.
/// <c>docs/compression.md</c> has the formulas.
/// </summary>
/// <param name="Vertices">The number of vertices.</param>
/// <param name="Edges">The number of edges.</param>
/// <param name="Cells">The number of filled cells.</param>
/// <param name="WidestRow">The largest width of a row.</param>
/// <param name="FullestCell">The largest number of edges in one cell.</param>
/// <param name="RowChoiceBits">The sum of <c>lg C(Vertices, width)</c> over all rows.</param>
internal readonly record struct GraphCounts(
    long Vertices, long Edges, long Cells, int WidestRow, long FullestCell, double RowChoiceBits)
{
    private const double BitsPerNat = 1.4426950408889634;

    public double RowBits => ((Vertices + 1) * Lg(WidestRow + 1)) + RowChoiceBits;

    /// <summary>The logarithm to base 2, and 0 for 0.</summary>
    public static double Lg(double number) => number > 0 ? Math.Log(number) * BitsPerNat : 0;

    /// <summary>
    /// Computes the counts from <paramref name="rowsByWidth"/>, which holds the number of rows of each width.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static GraphCounts Of(long vertices, long edges, long fullestCell, ReadOnlySpan<int> rowsByWidth)
    {
        // The loop keeps lg C(vertices, width) equal to choiceBits + lg(factor). Most widths have no row, so it takes
        // the logarithm only for those that do, or when the factor is about to overflow or underflow.
        (double choiceBits, double factor, double sum, long cells, int widest) = (0, 1, 0, 0, 0);
        for (int width = 1; width < rowsByWidth.Length && width <= vertices; width++)
        {
            factor *= (double)(vertices - width + 1) / width;
            if (rowsByWidth[width] > 0 || factor is > 1e200 or < 1e-200)
            {
                (choiceBits, factor) = (choiceBits + Lg(factor), 1);
                sum += rowsByWidth[width] * choiceBits;
                cells += (long)rowsByWidth[width] * width;
                widest = rowsByWidth[width] > 0 ? width : widest;
            }
        }

        return new(vertices, edges, cells, widest, fullestCell, sum);
    }

    /// <summary>Counts a structure. If it is undirected, the result depends on how its vertices are numbered.</summary>
    [MethodImpl(Jit.Hot)]
    public static GraphCounts Of(StructureGraph structure)
    {
        var cells = new long[structure.EdgeCount];
        for (int i = 0; i < cells.Length; i++)
        {
            (long source, long target) = (structure.Links[i].Source, structure.Links[i].Target);
            cells[i] = structure.IsDirected || source <= target ? (source << 32) | target : (target << 32) | source;
        }

        Array.Sort(cells);
        var (widths, rowsByWidth) = (new int[structure.VertexCount], new int[structure.VertexCount + 1]);
        int fullest = 0;
        for (int i = 0, size = 0; i < cells.Length; i++)
        {
            size = i > 0 && cells[i] == cells[i - 1] ? size + 1 : 1;
            widths[cells[i] >> 32] += size == 1 ? 1 : 0;
            fullest = Math.Max(fullest, size);
        }

        foreach (int width in widths)
        {
            rowsByWidth[width]++;
        }

        return Of(structure.VertexCount, structure.EdgeCount, fullest, rowsByWidth);
    }

    public double VertexBits(int labels) => Lg(Vertices) + (Vertices * Lg(labels));

    public double EdgeBits(int labels) => (Edges * (1 + Lg(labels))) + ((Cells + 1) * Lg(FullestCell));

    public double Bits(int labels) => VertexBits(labels) + RowBits + EdgeBits(labels);

    /// <summary>Estimates the counts of a similar graph of another size, by scaling with the number of edges.</summary>
    public GraphCounts ScaledTo(long vertices, long edges)
    {
        double scale = Edges == 0 ? 0 : (double)edges / Edges;
        return new(vertices, edges, (long)(Cells * scale), WidestRow, FullestCell, RowChoiceBits * scale);
    }
}
