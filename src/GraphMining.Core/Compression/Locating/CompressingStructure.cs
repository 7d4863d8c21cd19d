using GraphMining.Compression;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// A structure, and how well it compresses a graph. Its support is the number of instances that were used. They are
/// chosen greedily, so another choice might fit more.
/// </summary>
public class CompressingStructure : Structure
{
    internal CompressingStructure(Placement placement)
        : this(
            placement.Structure, placement.Options, placement.Rating, placement.Tally, placement.NearCount,
            placement.Source)
    {
        Placement = placement;
        AgainstSupport = placement.HasNegatives ? placement.Rating.AgainstInstances : null;
    }

    internal CompressingStructure(
        StructureGraph graph, CompressionOptions options, Rating rating, Tally tally, int nearInstances,
        IMinedData source)
        : base(graph, options.AllowOverlap ? SupportMeasure.Instance : SupportMeasure.VertexDisjoint, tally, source) =>
        (Options, Rating, NearInstances) = (options, rating, nearInstances);

    public Evaluation Evaluation => Options.Evaluation;

    /// <summary>The structure's value under its <see cref="Evaluation"/>. Higher is better.</summary>
    public double Value => Rating.Value;

    /// <summary>The share of the graph that the structure saves, from 0 to 1.</summary>
    public double Compression => Math.Max(0, Rating.Saving);

    /// <summary>How many of its instances only resemble it, within the tolerance.</summary>
    public int NearInstances { get; }

    internal CompressionOptions Options { get; }

    internal Rating Rating { get; }

    /// <summary>Its instances. They are null if they lie on other machines.</summary>
    internal Placement? Placement { get; }
}
