using GraphMining.Mining.Subdue;

namespace GraphMining.Compression;

/// <summary>
/// The result of evaluating a structure. Costs are in bits, or for <c>Size</c> in vertices plus edges.
/// </summary>
/// <param name="Value">The figure that structures are ranked by. Higher is better.</param>
/// <param name="Saving">The share of the positive examples' cost that is saved. It is negative if they grow.</param>
/// <param name="StructureCost">The cost of the structure itself.</param>
/// <param name="CompressedCost">The cost of the positive examples after compression.</param>
/// <param name="Positive">The counts of the positive examples after compression.</param>
/// <param name="AgainstInstances">The number of instances in the negative examples.</param>
internal sealed record Rating(
    double Value, double Saving, double StructureCost, double CompressedCost, Contraction Positive,
    int AgainstInstances);

/// <summary>The positive or the negative examples before any compression.</summary>
internal readonly record struct ExampleCounts(GraphCounts Counts, int Documents);

/// <summary>
/// Turns counts into a <see cref="Rating"/>, by one of the three formulas of <see cref="Evaluation"/>. It needs no
/// graph, so it also rates counts that were added up from several machines.
/// </summary>
/// <param name="evaluation">The formula.</param>
/// <param name="positives">The positive examples.</param>
/// <param name="negatives">The negative examples, or the default if there are none.</param>
/// <param name="labels">The number of distinct labels.</param>
internal sealed class Formula(Evaluation evaluation, ExampleCounts positives, ExampleCounts negatives, int labels)
{
    private readonly double _positiveCost = Cost(evaluation, positives.Counts, labels);
    private readonly double _negativeCost = Cost(evaluation, negatives.Counts, labels);

    /// <summary>Applies the formula to counts, which may be exact or estimated.</summary>
    public Rating Rate(in GraphCounts structure, in Contraction positive, in Contraction negative)
    {
        double structureCost = Cost(evaluation, structure, labels);
        double compressedCost = CompressedCost(positive, structure.Vertices);
        double value;
        if (evaluation == Evaluation.SetCover)
        {
            value = Ratio(
                positive.Documents + negatives.Documents - negative.Documents,
                positives.Documents + negatives.Documents);
        }
        else
        {
            // A structure gets no credit for making the negative examples longer, since the divisor could then fall to
            // zero.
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

    // The contracted vertices need one new label, and the edges between overlapping instances need another. Each edge
    // end at an instance also costs the bits that say which of the structure's vertices it meets.
    private double CompressedCost(in Contraction contraction, long structureVertices) =>
        Cost(evaluation, contraction.Counts, labels + (contraction.Overlaps ? 2 : 1))
        + (evaluation == Evaluation.Size ? 0 : contraction.Ends * GraphCounts.Lg(structureVertices));
}
