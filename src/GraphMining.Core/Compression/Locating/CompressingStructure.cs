using GraphMining.Compression;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// A structure, and how well it compresses a graph. Its support is the number of instances that were used. They are
/// chosen greedily, so another choice might fit more.
/// </summary>
public class CompressingStructure : Structure
{
    internal CompressingStructure(Placement placement)
        : base(placement.Structure, placement.Measure, placement.Tally, placement.Source)
    {
        Placement = placement;
        AgainstSupport = placement.HasNegatives ? placement.Rating.AgainstInstances : null;
    }

    public Evaluation Evaluation => Placement.Options.Evaluation;

    /// <summary>The structure's value under its <see cref="Evaluation"/>. Higher is better.</summary>
    public double Value => Placement.Rating.Value;

    /// <summary>The share of the graph that the structure saves, from 0 to 1.</summary>
    public double Compression => Math.Max(0, Placement.Rating.Saving);

    /// <summary>How many of its instances only resemble it, within the tolerance.</summary>
    public int NearInstances => Placement.NearCount;

    internal Placement Placement { get; }
}
