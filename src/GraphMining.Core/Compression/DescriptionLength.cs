namespace GraphMining.Mining.Subdue;

/// <summary>The bits that describe a graph, alone or with the help of a structure.</summary>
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

    /// <summary>The graph as it is: the sum of its vertex, row and edge bits.</summary>
    public double GraphBits => _graph.Bits(LabelCount);

    public double VertexBits => _graph.VertexBits(LabelCount);

    public double RowBits => _graph.RowBits;

    public double EdgeBits => _graph.EdgeBits(LabelCount);

    /// <summary>The distinct labels of vertices and edges together.</summary>
    public int LabelCount { get; }

    /// <summary>The structure with its instances in this graph. It and all that follows are null without one.</summary>
    public CompressingStructure? Structure { get; }

    public double? StructureBits => Structure?.Placement.Rating.StructureCost;

    /// <summary>The graph with each instance as one vertex, and where the edges meet the instances.</summary>
    public double? CompressedBits => Structure?.Placement.Rating.CompressedCost;

    public long? Instances => Structure?.Support;

    public double? Value => Structure?.Value;

    public double? Compression => Structure?.Compression;
}
