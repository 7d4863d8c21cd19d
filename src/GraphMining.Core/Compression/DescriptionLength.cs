using GraphMining.Compression;

namespace GraphMining.Mining.Subdue;

/// <summary>The number of bits needed to describe a graph, as it is or compressed by a structure.</summary>
public sealed class DescriptionLength
{
    private readonly GraphCounts _graph;

    internal DescriptionLength(Examples examples, CompressingStructure? structure)
    {
        (_graph, LabelCount, Structure) = (examples.Positive.Counts, examples.LabelCount, structure);
    }

    /// <summary>
    /// The graph's bits or, with a structure, <see cref="StructureBits"/> plus <see cref="CompressedBits"/>.
    /// </summary>
    public double Bits => StructureBits + CompressedBits ?? GraphBits;

    /// <summary>The bits of the uncompressed graph: the sum of its vertex, row and edge bits.</summary>
    public double GraphBits => _graph.Bits(LabelCount);

    public double VertexBits => _graph.VertexBits(LabelCount);

    public double RowBits => _graph.RowBits;

    public double EdgeBits => _graph.EdgeBits(LabelCount);

    /// <summary>The number of distinct labels, of vertices and edges together.</summary>
    public int LabelCount { get; }

    /// <summary>
    /// The structure that was measured, with its instances in this graph. If no structure was given, this property and
    /// all that follow it are null.
    /// </summary>
    public CompressingStructure? Structure { get; }

    public double? StructureBits => Structure?.Rating.StructureCost;

    /// <summary>
    /// The bits of the graph with each instance as one vertex, plus the bits that say which vertex of an instance each
    /// outside edge meets.
    /// </summary>
    public double? CompressedBits => Structure?.Rating.CompressedCost;

    public long? Instances => Structure?.Support;

    public double? Value => Structure?.Value;

    public double? Compression => Structure?.Compression;
}
