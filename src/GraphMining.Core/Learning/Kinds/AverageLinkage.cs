namespace GraphMining.Learning;

/// <summary>
/// Agglomerative clustering by average linkage: the two most similar clusters are merged, again and again. A test may
/// refuse a pair, which is then asked about again only when one of the two has grown.
/// </summary>
internal sealed class AverageLinkage
{
    private const int None = -1;

    private readonly ShapeCluster?[] _clusters;
    private readonly double[][] _similarities;
    private readonly bool[][] _isRefused;

    /// <summary>For each cluster, the most similar of the later ones that have not been refused.</summary>
    private readonly int[] _partners;
    private readonly CancellationToken _cancellation;
    private int _count;

    public AverageLinkage(ShapeCluster[] clusters, RunContext context)
    {
        (_clusters, _count, _cancellation) = ([.. clusters], clusters.Length, context.Cancellation);
        (_similarities, _isRefused, _partners) = (new double[_count][], new bool[_count][], new int[_count]);
        var index = new ClusterIndex(clusters);
        Workers.For(_count, context, (i, _) => _similarities[i] = index.SimilaritiesTo(clusters[i]));
    }

    public IEnumerable<ShapeCluster> Clusters => _clusters.OfType<ShapeCluster>();

    /// <summary>Merges until the fewest clusters are left, or no pair is both similar enough and allowed.</summary>
    public void Merge(int fewest, double leastSimilarity, Func<ShapeCluster, ShapeCluster, bool> isAllowed)
    {
        for (int i = 0; i < _clusters.Length; i++)
        {
            _isRefused[i] = new bool[_clusters.Length];
            FindPartner(i);
        }

        while (_count > fewest && BestRow() is not None and int first)
        {
            _cancellation.ThrowIfCancellationRequested();
            int second = _partners[first];
            if (_similarities[first][second] < leastSimilarity)
            {
                return;
            }

            if (isAllowed(_clusters[first]!, _clusters[second]!))
            {
                Join(first, second);
            }
            else
            {
                _isRefused[first][second] = true;
                FindPartner(first);
            }
        }
    }

    private int BestRow()
    {
        int best = None;
        for (int i = 0; i < _partners.Length; i++)
        {
            if (_partners[i] != None && (best == None || IsCloser(i, _partners[i], best, _partners[best])))
            {
                best = i;
            }
        }

        return best;
    }

    private void FindPartner(int i)
    {
        _partners[i] = None;
        for (int j = i + 1; j < _clusters.Length && _clusters[i] is not null; j++)
        {
            Offer(i, j);
        }
    }

    private void Offer(int i, int j)
    {
        if (_clusters[j] is not null && !_isRefused[i][j] && (_partners[i] == None || IsCloser(i, j, i, _partners[i])))
        {
            _partners[i] = j;
        }
    }

    /// <summary>Of two equally similar pairs, such as those with nothing in common, the smaller is closer.</summary>
    private bool IsCloser(int i, int j, int k, int l) => _similarities[i][j] != _similarities[k][l]
        ? _similarities[i][j] > _similarities[k][l]
        : _clusters[i]!.Size + _clusters[j]!.Size < _clusters[k]!.Size + _clusters[l]!.Size;

    private void Join(int first, int second)
    {
        double portion = _clusters[second]!.Size / (_clusters[first]!.Size + _clusters[second]!.Size);
        _clusters[first]!.Add(_clusters[second]!);
        _clusters[second] = null;
        _count--;
        for (int i = 0; i < _clusters.Length; i++)
        {
            _similarities[i][first] = _similarities[first][i] +=
                portion * (_similarities[second][i] - _similarities[first][i]);
            _isRefused[i][first] = _isRefused[first][i] = false;
        }

        for (int i = 0; i <= second; i++)
        {
            if (i == first || i == second || _partners[i] == first || _partners[i] == second)
            {
                FindPartner(i);
            }
            else if (i < first && _clusters[i] is not null)
            {
                Offer(i, first);
            }
        }
    }
}
