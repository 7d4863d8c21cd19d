namespace GraphMining.Learning;

/// <summary>
/// Lists the clusters that have each feature, so that a comparison with all of them skips the others.
/// </summary>
internal sealed class ClusterIndex
{
    private readonly Dictionary<int, List<(int Cluster, double Mean)>> _holders = [];
    private readonly int _count;

    public ClusterIndex(IReadOnlyList<ShapeCluster> clusters)
    {
        for (; _count < clusters.Count; _count++)
        {
            foreach (KeyValuePair<int, (double Holders, double Vector)> sum in clusters[_count].Sums)
            {
                _holders.GetOrAdd(sum.Key).Add((_count, sum.Value.Vector / clusters[_count].Size));
            }
        }
    }

    /// <summary>For each cluster, the mean cosine between its documents and those of the given one.</summary>
    public double[] SimilaritiesTo(ShapeCluster given)
    {
        var similarities = new double[_count];
        foreach (KeyValuePair<int, (double Holders, double Vector)> sum in given.Sums)
        {
            if (_holders.TryGetValue(sum.Key, out List<(int, double)>? holders))
            {
                double own = sum.Value.Vector / given.Size;
                foreach ((int cluster, double mean) in holders)
                {
                    similarities[cluster] += own * mean;
                }
            }
        }

        return similarities;
    }
}
