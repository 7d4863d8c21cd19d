using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Numbers features. A feature is a path of labels, or a key's value under the path of its leaf. Features form trees,
/// and a parent has a lower number than its children.
/// </summary>
internal sealed class FeatureTable
{
    public const int NoParent = -1;

    private const string JsonRoot = "$";

    private readonly Dictionary<(int Parent, string Label), int> _numbers = [];
    private readonly List<Feature> _features = [];

    public int Count => _features.Count;

    public Feature this[int number] => _features[number];

    public int Intern(int parent, string label)
    {
        if (!_numbers.TryGetValue((parent, label), out int number))
        {
            (int depth, ulong seed) = parent == NoParent ? (0, 0) : (this[parent].Depth + 1, this[parent].Hash);
            _numbers.Add((parent, label), number = Count);
            _features.Add(new Feature(parent, label, depth, TextHash.Of(label.AsSpan(), seed)));
        }

        return number;
    }

    /// <summary>
    /// Adds another table's features in this order, in which parents come first. Returns the new number of each.
    /// </summary>
    public int[] Import(FeatureTable other, IEnumerable<int> order)
    {
        var numbers = new int[other.Count];
        foreach (int number in order)
        {
            int parent = other[number].Parent;
            numbers[number] = Intern(parent == NoParent ? NoParent : numbers[parent], other[number].Label);
        }

        return numbers;
    }

    /// <summary>The feature and its ancestors, innermost first.</summary>
    public IEnumerable<int> Ancestry(int number)
    {
        for (; number != NoParent; number = this[number].Parent)
        {
            yield return number;
        }
    }

    /// <summary>The <paramref name="Hash"/> covers the whole path, and is the same in every run.</summary>
    internal sealed record Feature(int Parent, string Label, int Depth, ulong Hash)
    {
        public bool IsValue => Label is [StandardLabels.ValueMark, ..];

        /// <summary>All JSON documents have this root, so it says nothing about their kind.</summary>
        public bool IsJsonRoot => Parent == NoParent && Label == JsonRoot;
    }
}
