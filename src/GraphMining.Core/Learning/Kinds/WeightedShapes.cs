using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>A distinct shape, with the numbers of its documents in rising order.</summary>
internal sealed record DocumentShape(int[] Features, ulong Hash)
{
    public List<int> Documents { get; } = [];
}

/// <summary>
/// The distinct shapes, and the weights of their features. Both are numbered by their content, so that nothing which
/// is computed from them depends on the order or the names of files.
/// </summary>
internal sealed class WeightedShapes
{
    /// <summary>What all documents have keeps this much information, so that equal shapes count as similar.</summary>
    private const double MinInformation = 0.02;

    public WeightedShapes(DocumentShapes found, CancellationToken cancellation)
    {
        DocumentCount = found.Documents.Count;
        Shapes = Renumber(found, cancellation);
        Holders = new int[Features.Count];
        Shares = new double[Features.Count];
        (int[] children, double[] portions) = (new int[Features.Count], new double[Features.Count]);
        foreach (DocumentShape shape in Shapes)
        {
            cancellation.ThrowIfCancellationRequested();
            AddShares(shape, children, portions);
        }

        Information = new double[Features.Count];
        for (int feature = 0; feature < Features.Count; feature++)
        {
            int holders = Math.Max(1, Holders[feature]);
            Shares[feature] /= holders;
            Information[feature] = Shares[feature] * (Math.Log((double)DocumentCount / holders) + MinInformation);
        }
    }

    public FeatureTable Features { get; } = new();

    public List<DocumentShape> Shapes { get; }

    public int DocumentCount { get; }

    /// <summary>For each feature, how many documents have it.</summary>
    public int[] Holders { get; }

    /// <summary>
    /// For each feature, the mean share that it has of a document. The root starts with the whole, and each feature
    /// divides what it gets equally among itself and its children. So a large subtree counts no more than a small one.
    /// </summary>
    public double[] Shares { get; }

    /// <summary>For each feature, its share times its inverse document frequency.</summary>
    public double[] Information { get; }

    private List<DocumentShape> Renumber(DocumentShapes found, CancellationToken cancellation)
    {
        FeatureTable old = found.Features;
        int[] numbers = Features.Import(
            old, Enumerable.Range(0, old.Count).OrderBy(feature => (old[feature].Depth, old[feature].Hash)));
        bool[] isOneOff = FindOneOffKeys(found);
        var distinct = new Dictionary<ulong, DocumentShape>();
        var renumbered = new DocumentShape?[found.Shapes.Count];
        foreach (ShapedDocument document in found.Documents.OrderBy(document => document.Number))
        {
            cancellation.ThrowIfCancellationRequested();
            (renumbered[document.Shape] ??= ShapeOf(document.Shape)).Documents.Add(document.Number);
        }

        return [.. distinct.Values.OrderBy(shape => shape.Hash)];

        DocumentShape ShapeOf(int shape)
        {
            int[] features =
                [.. found.Shapes[shape].ToArray().Where(one => !isOneOff[one]).Select(one => numbers[one])];
            Array.Sort(features);
            ulong hash = features.Aggregate(0UL, (sum, feature) => TextHash.Combine(sum, Features[feature].Hash));
            return distinct.TryGetValue(hash, out DocumentShape? same) ? same : distinct[hash] = new(features, hash);
        }
    }

    /// <summary>A key that only one document has, such as a host's name, says nothing about kinds.</summary>
    private static bool[] FindOneOffKeys(DocumentShapes found)
    {
        var holders = new int[found.Features.Count];
        foreach (ShapedDocument document in found.Documents)
        {
            foreach (int feature in found.Shapes[document.Shape])
            {
                holders[feature]++;
            }
        }

        // A JSON member's name may look like a value, and have children.
        HashSet<int> parents = [.. holders.Select((_, feature) => found.Features[feature].Parent)];
        return [.. holders.Select((count, one) => count == 1 && found.Features[one].IsValue && !parents.Contains(one))];
    }

    /// <summary>
    /// Adds a shape to <see cref="Shares"/> and <see cref="Holders"/>. The two arrays are scratch space.
    /// </summary>
    private void AddShares(DocumentShape shape, int[] children, double[] portions)
    {
        foreach (int feature in shape.Features)
        {
            children[feature] = 0;
            if (Features[feature].Parent is not FeatureTable.NoParent and int parent)
            {
                children[parent]++;
            }
        }

        foreach (int feature in shape.Features)
        {
            FeatureTable.Feature own = Features[feature];
            double whole = own.Parent == FeatureTable.NoParent ? 1 : portions[own.Parent];
            portions[feature] = whole / Math.Max(1, children[feature] + (own.IsJsonRoot ? 0 : 1));
            Shares[feature] += own.IsJsonRoot ? 0 : portions[feature] * shape.Documents.Count;
            Holders[feature] += shape.Documents.Count;
        }
    }
}
