namespace GraphMining.Learning;

/// <summary>How much of what is typical of a cluster another lacks, from 0 to 1, under each of the two weights.</summary>
internal readonly record struct Exclusive(double Share, double Information);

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

    /// <summary>For each feature, the documents that have it, and the sum of its entries in their unit vectors.</summary>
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
        Exclusive whole = _typical ??= Sum(Sums.Keys, feature => FrequencyOf(feature));
        Exclusive shared = Sum(
            (Sums.Count <= other.Sums.Count ? this : other).Sums.Keys,
            feature => Math.Min(FrequencyOf(feature), Leniency * other.FrequencyOf(feature)));
        return whole.Share == 0
            ? new(1, 1)
            : new(Math.Max(0, 1 - (shared.Share / whole.Share)), Math.Max(0, 1 - (shared.Information / whole.Information)));
    }

    private double FrequencyOf(int feature) =>
        Sums.TryGetValue(feature, out (double Holders, double) sums) ? sums.Holders / Size : 0;

    private Exclusive Sum(Dictionary<int, (double, double)>.KeyCollection features, Func<int, double> frequencyOf)
    {
        (double share, double information) = (0, 0);
        foreach (int feature in features)
        {
            // A feature that half of the cluster has is fully typical of it. Rarer ones fade out.
            double typical = Math.Min(1, 2 * FrequencyOf(feature)) * frequencyOf(feature);
            share += typical * _all.Shares[feature];
            information += typical * _all.Information[feature];
        }

        return new(share, information);
    }
}
