namespace GraphMining.Learning;

/// <summary>
/// An inverted index from each feature to the clusters that have it. Comparing one cluster with all of them then takes
/// no time for those that share no feature with it.
/// </summary>
internal sealed class ClusterIndex
{
    private readonly Dictionary<int, List<(int Cluster, double Mean)>> _clustersWith = [];
    private readonly int _count;

    public ClusterIndex(IReadOnlyList<ShapeCluster> clusters)
    {
        for (; _count < clusters.Count; _count++)
        {
            foreach (KeyValuePair<int, (double Documents, double Vector)> sum in clusters[_count].Sums)
            {
                _clustersWith.GetOrAdd(sum.Key).Add((_count, sum.Value.Vector / clusters[_count].Size));
            }
        }
    }

    /// <summary>For each cluster, the mean cosine between its documents and those of the query.</summary>
    public double[] SimilaritiesTo(ShapeCluster query)
    {
        var similarities = new double[_count];
        foreach (KeyValuePair<int, (double Documents, double Vector)> sum in query.Sums)
        {
            if (_clustersWith.TryGetValue(sum.Key, out List<(int, double)>? clusters))
            {
                double own = sum.Value.Vector / query.Size;
                foreach ((int cluster, double mean) in clusters)
                {
                    similarities[cluster] += own * mean;
                }
            }
        }

        return similarities;
    }
}
