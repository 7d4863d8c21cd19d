namespace GraphMining.Learning;

/// <summary>
/// How much of what is typical of a cluster another lacks, from 0 to 1. Features weigh all the same in
/// <paramref name="Count"/>, and as <see cref="WeightedShapes"/> says in the other two.
/// </summary>
internal readonly record struct Exclusive(double Count, double Share, double Information);

/// <summary>Some shapes that may become one kind, with the sums by which it is compared with others.</summary>
internal sealed class ShapeCluster
{
    /// <summary>Another cluster has a feature too if it has it at least a third as often.</summary>
    private const double Leniency = 3;

    private readonly WeightedShapes _all;
    private Exclusive? _typical;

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
    public Dictionary<int, (double Holders, double Vector)> Sums { get; }

    public void Add(ShapeCluster other)
    {
        Shapes.AddRange(other.Shapes);
        (Size, _typical) = (Size + other.Size, null);
        foreach (KeyValuePair<int, (double Holders, double Vector)> more in other.Sums)
        {
            Sums.TryGetValue(more.Key, out (double Holders, double Vector) own);
            Sums[more.Key] = (own.Holders + more.Value.Holders, own.Vector + more.Value.Vector);
        }
    }

    /// <summary>What this cluster has and the other lacks. It takes time only for the smaller one's features.</summary>
    public Exclusive Without(ShapeCluster other)
    {
        Exclusive whole = _typical ??= Sum(Sums.Keys, FrequencyOf);
        Exclusive shared = Sum(
            (Sums.Count <= other.Sums.Count ? this : other).Sums.Keys,
            feature => Math.Min(FrequencyOf(feature), Leniency * other.FrequencyOf(feature)));
        return new(
            Rest(shared.Count, whole.Count), Rest(shared.Share, whole.Share),
            Rest(shared.Information, whole.Information));

        static double Rest(double part, double all) => all == 0 ? 1 : Math.Max(0, 1 - (part / all));
    }

    private double FrequencyOf(int feature) =>
        Sums.TryGetValue(feature, out (double Holders, double) sums) ? sums.Holders / Size : 0;

    private Exclusive Sum(Dictionary<int, (double, double)>.KeyCollection features, Func<int, double> frequencyOf)
    {
        (double count, double share, double information) = (0, 0, 0);
        foreach (int feature in features)
        {
            // The frequency counts twice, so that names which differ in every document fade out.
            double typical = FrequencyOf(feature) * frequencyOf(feature);
            count += typical;
            share += typical * _all.Shares[feature];
            information += typical * _all.Information[feature];
        }

        return new(count, share, information);
    }
}
