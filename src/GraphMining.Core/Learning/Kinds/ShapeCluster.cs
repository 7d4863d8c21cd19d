namespace GraphMining.Learning;

/// <summary>
/// The part of one cluster's typical features that another cluster lacks, from 0 to 1, under three weightings. All
/// features weigh the same in <paramref name="Count"/>. <see cref="WeightedShapes"/> has the other weights.
/// </summary>
internal readonly record struct Unshared(double Count, double Share, double Information);

/// <summary>Some shapes that may become one kind, with the sums by which it is compared with others.</summary>
internal sealed class ShapeCluster
{
    /// <summary>
    /// Another cluster counts as having a feature if it has it at least a third as often as this one.
    /// </summary>
    private const double Leniency = 3;

    private readonly WeightedShapes _all;
    private Unshared? _typical;

    /// <param name="shape">The cluster's only shape.</param>
    /// <param name="size">The number of documents that the shape stands for.</param>
    /// <param name="all">The weights by which clusters are told apart.</param>
    /// <param name="weights">The weights by which their similarity is measured.</param>
    public ShapeCluster(DocumentShape shape, double size, WeightedShapes all, double[] weights)
    {
        (_all, Size, Shapes) = (all, size, [shape]);
        double total = shape.Features.Sum(feature => weights[feature]);
        Sums = new(shape.Features.Length);
        foreach (int feature in shape.Features.Where(feature => weights[feature] > 0))
        {
            Sums.Add(feature, (size, size * Math.Sqrt(weights[feature] / total)));
        }
    }

    public List<DocumentShape> Shapes { get; }

    public double Size { get; private set; }

    /// <summary>
    /// For each feature, the documents that have it, and the sum of its entries in their unit vectors.
    /// </summary>
    public Dictionary<int, (double Documents, double Vector)> Sums { get; }

    public void Add(ShapeCluster other)
    {
        Shapes.AddRange(other.Shapes);
        (Size, _typical) = (Size + other.Size, null);
        foreach (KeyValuePair<int, (double Documents, double Vector)> more in other.Sums)
        {
            Sums.TryGetValue(more.Key, out (double Documents, double Vector) own);
            Sums[more.Key] = (own.Documents + more.Value.Documents, own.Vector + more.Value.Vector);
        }
    }

    /// <summary>What this cluster has and the other lacks. It takes time only for the smaller one's features.</summary>
    public Unshared Without(ShapeCluster other)
    {
        Unshared whole = _typical ??= Sum(Sums.Keys, FrequencyOf);
        Unshared shared = Sum(
            (Sums.Count <= other.Sums.Count ? this : other).Sums.Keys,
            feature => Math.Min(FrequencyOf(feature), Leniency * other.FrequencyOf(feature)));
        return new(
            Rest(shared.Count, whole.Count), Rest(shared.Share, whole.Share),
            Rest(shared.Information, whole.Information));

        static double Rest(double part, double all) => all == 0 ? 1 : Math.Max(0, 1 - (part / all));
    }

    private double FrequencyOf(int feature) =>
        Sums.TryGetValue(feature, out (double Documents, double) sums) ? sums.Documents / Size : 0;

    private Unshared Sum(Dictionary<int, (double, double)>.KeyCollection features, Func<int, double> frequencyOf)
    {
        (double count, double share, double information) = (0, 0, 0);
        foreach (int feature in features)
        {
            // Multiplying two frequencies makes a rare feature, such as a name that differs in every document, count
            // for almost nothing.
            double typical = FrequencyOf(feature) * frequencyOf(feature);
            count += typical;
            share += typical * _all.Shares[feature];
            information += typical * _all.Information[feature];
        }

        return new(count, share, information);
    }
}
