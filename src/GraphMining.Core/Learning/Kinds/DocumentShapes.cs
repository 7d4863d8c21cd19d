using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>A document, with the number of its shape.</summary>
internal readonly record struct ShapedDocument(int Number, string? Machine, string Name, int Shape);

/// <summary>The shape of each document, which is the set of its features. Equal shapes are stored once.</summary>
internal sealed class DocumentShapes
{
    private readonly IntList _shape = new();
    private int[] _featureOfNode = [];

    /// <summary>
    /// For each label path, the number of its feature plus one, or 0 if it has none yet. The index is 2 × the path's id
    /// in XML, and the next one in JSON.
    /// </summary>
    private int[] _featureOfPath = [];

    public FeatureTable Features { get; } = new();

    /// <summary>Each shape lists its features in rising order.</summary>
    public SequenceTable Shapes { get; } = new();

    public List<ShapedDocument> Documents { get; } = [];

    public void Add(PassDocument document)
    {
        DocumentTree tree = document.Tree;
        int jsonOffset = tree[0].Path.Parent is null ? 1 : 0;
        GrowingArray.Reach(ref _featureOfNode, tree.Count);
        _shape.Clear();
        for (int node = 0; node < tree.Count; node++)
        {
            if (document.IsIgnored(node))
            {
                continue;
            }

            int feature = _featureOfNode[node] = FeatureOf(tree[node], jsonOffset);
            _shape.Add(feature);
            if (tree[node].HasValue && document.Keyed.IsKeyLeaf(node))
            {
                _shape.Add(Features.Intern(feature, StandardLabels.ValueMark + document.Keyed.Masked(node).Trim()));
            }
        }

        _shape.SortDistinct();
        Documents.Add(new(document.Number, document.Machine, tree.Document.Name, Shapes.Intern(_shape.Span)));
    }

    public void Add(DocumentShapes other)
    {
        int[] features = Features.Import(other.Features, Enumerable.Range(0, other.Features.Count));
        var shapes = new int[other.Shapes.Count];
        for (int shape = 0; shape < shapes.Length; shape++)
        {
            _shape.Clear();
            foreach (int feature in other.Shapes[shape])
            {
                _shape.Add(features[feature]);
            }

            _shape.Sort();
            shapes[shape] = Shapes.Intern(_shape.Span);
        }

        Documents.AddRange(other.Documents.Select(document => document with { Shape = shapes[document.Shape] }));
    }

    private int FeatureOf(in TreeNode node, int jsonOffset)
    {
        int place = (2 * node.Path.Id) + jsonOffset;
        GrowingArray.Reach(ref _featureOfPath, place);
        if (_featureOfPath[place] == 0)
        {
            int parent = node.Parent < 0 ? FeatureTable.NoParent : _featureOfNode[node.Parent];
            _featureOfPath[place] = 1 + Features.Intern(parent, node.Path.Label);
        }

        return _featureOfPath[place] - 1;
    }
}
