using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// How good a structure is. The costs are in the evaluation's unit. <c>Saving</c> is the share of the positive
/// examples that is saved, and is negative when they grow.
/// </summary>
internal sealed record Rating(
    double Value, double Saving, double StructureCost, double CompressedCost, Contraction Positive,
    int AgainstInstances);

/// <summary>Subdue's three evaluations. One evaluator serves one thread.</summary>
internal sealed class Evaluator(Examples examples, Evaluation evaluation, CancellationToken cancellation)
{
    private readonly ContractionCounter _counter = new(examples, cancellation);
    private readonly double _positiveCost = Cost(evaluation, examples.Positive.Counts, examples.LabelCount);
    private readonly double _negativeCost = Cost(evaluation, examples.Negative?.Counts ?? default, examples.LabelCount);

    /// <summary>Unless it is asked to or needs them, it leaves the documents uncounted.</summary>
    public Rating Rate(StructureGraph structure, InstanceList instances, bool countsDocuments = false)
    {
        countsDocuments |= evaluation == Evaluation.SetCover;
        return Rate(
            GraphCounts.Of(structure),
            _counter.Count(instances, examples.Positive, countsDocuments),
            examples.Negative is null ? default : _counter.Count(instances, examples.Negative, countsDocuments));
    }

    public Rating Rate(in GraphCounts structure, in Contraction positive, in Contraction negative)
    {
        double structureCost = Cost(evaluation, structure, examples.LabelCount);
        double compressedCost = CompressedCost(positive, structure.Vertices);
        double value;
        if (evaluation == Evaluation.SetCover)
        {
            int negatives = examples.Negative?.Documents ?? 0;
            value = Ratio(positive.Documents + negatives - negative.Documents, examples.Positive.Documents + negatives);
        }
        else
        {
            // Making the negative examples longer earns nothing, or the divisor could fall to zero.
            double savedAgainst =
                negative.Instances == 0 ? 0 : _negativeCost - CompressedCost(negative, structure.Vertices);
            value = Ratio(_positiveCost + _negativeCost, structureCost + compressedCost + Math.Max(0, savedAgainst));
        }

        double saving = Ratio(_positiveCost - structureCost - compressedCost, _positiveCost);
        return new(value, saving, structureCost, compressedCost, positive, negative.Instances);
    }

    private static double Ratio(double part, double whole) => whole > 0 ? part / whole : 0;

    private static double Cost(Evaluation evaluation, in GraphCounts counts, int labels) =>
        evaluation == Evaluation.Size ? counts.Vertices + counts.Edges : counts.Bits(labels);

    // The instances' vertices need a new label, and so do the edges between those that overlap. An edge end at an
    // instance must also say which of the structure's vertices it meets.
    private double CompressedCost(in Contraction contraction, long structureVertices) =>
        Cost(evaluation, contraction.Counts, examples.LabelCount + (contraction.Overlaps ? 2 : 1))
        + (evaluation == Evaluation.Size ? 0 : contraction.Ends * GraphCounts.Lg(structureVertices));
}
