using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// A structure, and how well it compresses a graph. Its support is the instances that were used, which are chosen
/// greedily: the graph may hold more.
/// </summary>
public class CompressingStructure : Structure
{
    internal CompressingStructure(StructureGraph graph, Appraisal appraisal, DataGraph source)
        : base(graph, appraisal.Measure, appraisal.Tally, source)
    {
        Evaluation = appraisal.Evaluation;
        Value = appraisal.Value;
        Compression = appraisal.Compression;
        AgainstSupport = appraisal.AgainstSupport;
    }

    public Evaluation Evaluation { get; }

    /// <summary>What the <see cref="Evaluation"/> gave. Higher is better.</summary>
    public double Value { get; }

    /// <summary>The share of the graph that the structure saves, from 0 to 1.</summary>
    public double Compression { get; }
}

/// <summary>What evaluating a structure gave.</summary>
internal sealed record Appraisal(
    Evaluation Evaluation, double Value, double Compression, SupportMeasure Measure, Tally Tally, long? AgainstSupport);
