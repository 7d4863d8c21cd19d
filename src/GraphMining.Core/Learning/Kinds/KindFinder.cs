namespace GraphMining.Learning;

/// <summary>
/// Sorts distinct shapes into kinds. Similar clusters are merged unless they are <i>alternatives</i>, which means that
/// each typically has something that the other lacks. A cluster of very few documents is more likely a fault than a
/// kind, so it then joins its nearest neighbour, unless the two are <i>foreign</i>, which means that they have little
/// in common. If there are many shapes, a sample is clustered, the others join the nearest cluster, and those that are
/// foreign to it go into another round. See docs/kinds.md.
/// </summary>
internal sealed class KindFinder(WeightedShapes all, KindOptions options, RunContext context)
{
    public const int SampleSize = 1000;

    private const int MaxRounds = 10;

    /// <summary>Clusters are alternatives only if each lacks at least this share of the other's structure.</summary>
    private const double AlternativeShare = 0.02;

    /// <summary>They must also lack this share of each other's information, as a geometric mean.</summary>
    private const double AlternativeInformation = 0.4;

    /// <summary>Clusters are foreign if each lacks this share of the other's structure.</summary>
    private const double ForeignShare = 0.5;

    /// <summary>
    /// They are also foreign if one lacks this share of the other's structure, or each lacks this share of the other's
    /// features.
    /// </summary>
    private const double NearlyAll = 0.8;

    /// <summary>
    /// A cluster of up to this many documents is too small to be a kind if its neighbour has three times as many.
    /// </summary>
    private const int FewDocuments = 3;

    /// <summary>A cluster of any size is too small if it has at most this share of its neighbour's documents.</summary>
    private const double FewBesideNeighbour = 0.02;

    /// <summary>
    /// <c>-Similarity</c> is a plain share of structure, so with it rare features weigh no more than common ones.
    /// </summary>
    private readonly double[] _weights = options.Similarity is null ? all.Information : all.Shares;

    public List<List<DocumentShape>> Find()
    {
        List<List<DocumentShape>> kinds = [];
        List<DocumentShape> left = all.Shapes;
        if (left.Count > SampleSize && options.Similarity is not 1)
        {
            context.Verbose($"The kinds are found in a sample of the {Wording.Number(left.Count)} distinct shapes.");
        }

        for (int round = 0; left.Count > 0 && options.Similarity is not 1; round++)
        {
            if (round == MaxRounds)
            {
                context.Warn(
                    $"The first {Wording.Number(kinds.Count)} kinds leave {Wording.Count(left.Count, "shape")} over. "
                    + "These were not compared with each other, so each is a kind of its own.");
                break;
            }

            int sorted = all.Shapes.Count - left.Count;
            context.Progress(
                "Sorting documents into kinds", Wording.Count(kinds.Count, "kind"), sorted, all.Shapes.Count);
            left = SortSome(left, kinds);
        }

        return [.. kinds, .. left.Select(shape => new List<DocumentShape> { shape })];
    }

    /// <summary>
    /// The priority in priority sampling (Duffield, Lund and Thorup, 2007), with the hash as the random number.
    /// </summary>
    private static double PriorityOf(DocumentShape shape) =>
        shape.Documents.Count / ((shape.Hash + 1.0) / ulong.MaxValue);

    private static bool AreAlternatives(ShapeCluster first, ShapeCluster second)
    {
        (Unshared one, Unshared other) = (first.Without(second), second.Without(first));
        return AreForeign(one, other) || (Math.Min(one.Share, other.Share) >= AlternativeShare
            && Math.Sqrt(one.Information * other.Information) >= AlternativeInformation);
    }

    private static bool AreForeign(ShapeCluster first, ShapeCluster second) =>
        AreForeign(first.Without(second), second.Without(first));

    private static bool AreForeign(Unshared one, Unshared other) =>
        Math.Min(one.Share, other.Share) >= ForeignShare || Math.Max(one.Share, other.Share) >= NearlyAll
        || Math.Min(one.Count, other.Count) >= NearlyAll;

    /// <summary>One round. It adds the kinds that it finds, and returns the shapes that fit none of them.</summary>
    private List<DocumentShape> SortSome(List<DocumentShape> shapes, List<List<DocumentShape>> kinds)
    {
        DocumentShape[] ranked = [.. shapes.OrderByDescending(PriorityOf)];
        DocumentShape[] others = [.. ranked.Skip(SampleSize)];

        // A rare shape in the sample also stands for those like it that were left out.
        double leastSize = others is [var next, ..] ? PriorityOf(next) : 1;
        ShapeCluster[] clusters = Cluster(
            [.. ranked.Take(SampleSize).OrderBy(shape => shape.Hash).Select(
                shape => new ShapeCluster(shape, Math.Max(leastSize, shape.Documents.Count), all, _weights))],
            leastSize);
        var index = new ClusterIndex(clusters);
        List<DocumentShape> left = [];
        foreach (DocumentShape shape in others)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var alone = new ShapeCluster(shape, 1, all, _weights);
            double[] similarities = index.SimilaritiesTo(alone);
            int nearest = Array.IndexOf(similarities, similarities.Max());
            bool fits = options.Similarity is { } least
                ? similarities[nearest] >= least
                : options.Count is not null || !AreForeign(alone, clusters[nearest]);
            (fits ? clusters[nearest].Shapes : left).Add(shape);
        }

        kinds.AddRange(clusters.Select(cluster => cluster.Shapes));
        return left;
    }

    private ShapeCluster[] Cluster(ShapeCluster[] sample, double leastSize)
    {
        var linkage = new AverageLinkage(sample, context);
        int fewest = options.Count ?? 1;
        if (options.Similarity is null)
        {
            linkage.Merge(fewest, double.Epsilon, (first, second) => !AreAlternatives(first, second));
            linkage.Merge(fewest, double.Epsilon, (first, second) =>
                (IsTooSmall(first, second) || IsTooSmall(second, first)) && !AreForeign(first, second));
        }

        if (options.Similarity is not null || options.Count is not null)
        {
            linkage.Merge(fewest, options.Similarity ?? 0, (_, _) => true);
        }

        return [.. linkage.Clusters];

        bool IsTooSmall(ShapeCluster cluster, ShapeCluster neighbour) => cluster.Size <= leastSize
            || cluster.Size <= Math.Min(FewDocuments * leastSize, neighbour.Size / 3)
            || cluster.Size <= FewBesideNeighbour * neighbour.Size;
    }
}
