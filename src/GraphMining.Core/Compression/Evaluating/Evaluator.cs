using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// Rates a structure in one graph, by counting what its instances leave of the graph. An evaluator reuses its buffers,
/// so each thread needs its own.
/// </summary>
internal sealed class Evaluator(Examples examples, Evaluation evaluation, CancellationToken cancellation)
{
    private readonly ContractionCounter _counter = new(examples, cancellation);

    public Formula Formula { get; } = new(
        evaluation, new(examples.Positive.Counts, examples.Positive.Documents),
        examples.Negative is { } negative ? new(negative.Counts, negative.Documents) : default, examples.LabelCount);

    /// <summary>
    /// Rates a structure exactly. Documents are counted only for set cover or if <paramref name="countsDocuments"/> is
    /// set, because that costs a search for each instance.
    /// </summary>
    public Rating Rate(StructureGraph structure, InstanceList instances, bool countsDocuments = false)
    {
        countsDocuments |= evaluation == Evaluation.SetCover;
        return Formula.Rate(
            GraphCounts.Of(structure),
            _counter.Count(instances, examples.Positive, countsDocuments),
            examples.Negative is null ? default : _counter.Count(instances, examples.Negative, countsDocuments));
    }
}
