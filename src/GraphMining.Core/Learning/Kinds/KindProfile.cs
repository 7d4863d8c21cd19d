using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>
/// Describes one kind by its features: which set it apart, what to call it, and which shape is typical.
/// </summary>
internal sealed class KindProfile
{
    private const int MaxDistinctive = 3;

    /// <summary>Of two features that are about as distinctive, the one nearer to the root is easier to read.</summary>
    private const double DepthPenalty = 0.02;

    /// <summary>A further feature is listed only if it has this much of the F-measure of those before it.</summary>
    private const double NearlyAsGood = 0.8;

    private readonly WeightedShapes _all;
    private readonly Dictionary<int, int> _holders = [];
    private readonly List<int> _distinctive = [];

    public KindProfile(List<DocumentShape> shapes, WeightedShapes all)
    {
        _all = all;
        Documents = [.. shapes.SelectMany(shape => shape.Documents).OrderBy(number => number)];
        foreach (DocumentShape shape in shapes)
        {
            foreach (int feature in shape.Features)
            {
                _holders[feature] = shape.Documents.Count + (_holders.TryGetValue(feature, out int count) ? count : 0);
            }
        }

        // This shape differs from the kind's documents in the fewest features.
        Typical = shapes.OrderByDescending(shape => shape.Features.Sum(one => (2L * _holders[one]) - Documents.Length))
            .ThenBy(shape => shape.Hash).First();
        foreach (int feature in Ranked().Where(IsDistinctive).TakeWhile(_ => _distinctive.Count < MaxDistinctive))
        {
            if (_distinctive.TrueForAll(chosen => FMeasure(feature) >= NearlyAsGood * FMeasure(chosen)
                && !IsWithin(feature, chosen) && !IsWithin(chosen, feature)))
            {
                _distinctive.Add(feature);
            }
        }
    }

    /// <summary>The numbers of its documents, in rising order.</summary>
    public int[] Documents { get; }

    public DocumentShape Typical { get; }

    /// <summary>
    /// The words for its name, best first. A kind that nothing sets apart is named after what it has.
    /// </summary>
    public IEnumerable<string> Words =>
        (_distinctive.Count > 0 ? _distinctive : Ranked().Take(1)).Select(WordFor).DefaultIfEmpty("(empty)").Distinct();

    /// <summary>The features that at least half of its documents have. Parents come before their children.</summary>
    public IEnumerable<UsualFeature> Usual =>
        from number in _holders.Keys
        where 2 * _holders[number] >= Documents.Length
        orderby number
        select new UsualFeature(
            number, _all.Features[number], _holders[number], _all.Holders[number] - _holders[number],
            _distinctive.Contains(number));

    /// <summary>Each distinctive feature as a chain from the root, counted in the kind and against the rest.</summary>
    public IEnumerable<Structure> Distinctive => _distinctive.Select(feature =>
    {
        string[] labels = [.. _all.Features.Ancestry(feature).Reverse().Select(step => _all.Features[step].Label)];
        var edges = labels.Skip(1).Select((label, i) => (i, i + 1, StandardLabels.LinkTo(label)));
        return new Structure(
            StructureGraph.FromText(labels, [.. edges], isDirected: true), SupportMeasure.Document,
            new Tally(_holders[feature], _holders[feature]), new CountedDocuments(Documents.Length))
        {
            AgainstSupport = _all.Holders[feature] - _holders[feature],
        };
    });

    /// <summary>
    /// The features that half of the kind has, the best sign of it first. Among equals, one with much below it comes
    /// first, since that is more often the subject of a document than a detail.
    /// </summary>
    private IEnumerable<int> Ranked()
    {
        int[] common = [.. _holders.Keys.Where(one => 2 * _holders[one] >= Documents.Length && _all.Shares[one] > 0)];
        ILookup<int, int> children = common.ToLookup(feature => _all.Features[feature].Parent);
        return common.OrderByDescending(feature => FMeasure(feature) - (DepthPenalty * _all.Features[feature].Depth))
            .ThenByDescending(feature => children[feature].Count()).ThenBy(feature => feature);
    }

    /// <summary>How well the feature serves as the sign of the kind. It is 1 if just these documents have it.</summary>
    private double FMeasure(int feature) => 2.0 * _holders[feature] / (Documents.Length + _all.Holders[feature]);

    /// <summary>Whether the feature is at least twice as frequent in the kind as outside it.</summary>
    private bool IsDistinctive(int feature) => Documents.Length < _all.DocumentCount
        && (long)_holders[feature] * (_all.DocumentCount - Documents.Length)
            >= 2L * (_all.Holders[feature] - _holders[feature]) * Documents.Length;

    private bool IsWithin(int feature, int ancestor) => _all.Features.Ancestry(feature).Contains(ancestor);

    private string WordFor(int feature) =>
        _all.Features[feature] is { IsValue: true } value ? value.Label[1..] : _all.Features[feature].Label;

    /// <summary>Documents of which only the number is known.</summary>
    private sealed record CountedDocuments(long DocumentCount) : IMinedData
    {
        public long VertexCount => 0;

        public long EdgeCount => 0;

        public bool IsDirected => true;

        public DataOrigin Origin => DataOrigin.Documents;

        public DataGraph? Graph => null;
    }
}

/// <summary>A feature of a kind, with the number of documents that have it in the kind and outside it.</summary>
internal sealed record UsualFeature(
    int Number, FeatureTable.Feature Feature, int Holders, int OtherHolders, bool IsDistinctive);
