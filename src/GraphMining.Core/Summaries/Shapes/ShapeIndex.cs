using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>
/// Indexes a <see cref="ShapeSet"/> by label and by <see cref="ShapeLink"/>, so that searches can work on bit sets of
/// shapes. It does not depend on a threshold, so it is built once and shared.
/// </summary>
internal sealed class ShapeIndex
{
    private static readonly ConditionalWeakTable<ShapeSet, ShapeIndex> Known = new();

    private readonly int[] _bits;
    private readonly int[][] _shapesByLabel;
    private readonly SequenceTable _linkKeys = new();
    private readonly List<ShapeLink> _links = [];
    private readonly int[] _edgeStart;
    private readonly IntList _edgeLinks = new();
    private readonly ILookup<int, ShapeLink> _linksTo;

    [MethodImpl(Jit.Hot)]
    private ShapeIndex(ShapeSet shapes)
    {
        Shapes = shapes;
        _bits = new int[shapes.Count];
        var counts = new int[shapes.Alphabet.VertexLabels.Count];
        foreach (int shape in HeaviestFirst(shapes))
        {
            _bits[shape] = counts[shapes.LabelOf(shape)]++;
        }

        _shapesByLabel = Array.ConvertAll(counts, count => new int[count]);
        _edgeStart = new int[shapes.Count + 1];
        for (int shape = 0; shape < shapes.Count; shape++)
        {
            _shapesByLabel[shapes.LabelOf(shape)][_bits[shape]] = shape;
            foreach (int child in shapes.ChildrenOf(shape))
            {
                ShapeLink link = InternLink(shapes.LabelOf(shape), shapes.EdgeLabelOf(child), shapes.LabelOf(child));
                link.Add(_bits[shape], _bits[child]);
                _edgeLinks.Add(link.Id);
            }

            _edgeStart[shape + 1] = _edgeLinks.Count;
        }

        _linksTo = _links.ToLookup(link => link.ChildLabel);
        Support = new ShapeSupport(this);
    }

    public ShapeSet Shapes { get; }

    public ShapeSupport Support { get; }

    public int LabelCount => _shapesByLabel.Length;

    public IReadOnlyList<ShapeLink> Links => _links;

    /// <summary>The number of parent and child pairs among the shapes.</summary>
    public int EdgeCount => _edgeLinks.Count;

    public static ShapeIndex Of(ShapeSet shapes) => Known.GetValue(shapes, _ => new ShapeIndex(shapes));

    /// <summary>Returns the bit that stands for the shape in a set of shapes of its label.</summary>
    public int BitOf(int shape) => _bits[shape];

    /// <summary>
    /// Returns the label's shapes in the order of their bits. Heavy shapes come first, which keeps
    /// <see cref="WeightPlanes"/> short.
    /// </summary>
    public int[] ShapesWith(int label) => _shapesByLabel[label];

    /// <summary>Returns a new set of all the label's shapes.</summary>
    public ulong[] AllWith(int label) => Bits.Full(_shapesByLabel[label].Length);

    public IEnumerable<ShapeLink> LinksTo(int label) => _linksTo[label];

    public ShapeLink? FindLink(int parentLabel, int edgeLabel, int childLabel) =>
        _linkKeys.Find([parentLabel, edgeLabel, childLabel]) is >= 0 and int id ? _links[id] : null;

    /// <summary>
    /// Returns the number of the edge to the shape's first child. Its other edges have the next numbers.
    /// </summary>
    public int FirstEdgeOf(int shape) => _edgeStart[shape];

    /// <summary>
    /// Returns the link id of the edge to each child, in the order of <see cref="ShapeSet.ChildrenOf"/>.
    /// </summary>
    public ReadOnlySpan<int> LinkIdsOf(int shape) => _edgeLinks.Span[_edgeStart[shape].._edgeStart[shape + 1]];

    /// <summary>For each link into a label, returns the shapes that are children by that link alone.</summary>
    public Dictionary<ShapeLink, ulong[]> OnlyUnder(int label)
    {
        var under = LinksTo(label).ToDictionary(link => link, link => link.Down(AllWith(link.ParentLabel)));
        var (once, twice) = (Bits.Empty(ShapesWith(label).Length), Bits.Empty(ShapesWith(label).Length));
        foreach (ulong[] shapes in under.Values)
        {
            for (int i = 0; i < shapes.Length; i++)
            {
                (twice[i], once[i]) = (twice[i] | (once[i] & shapes[i]), once[i] | shapes[i]);
            }
        }

        foreach (ulong[] shapes in under.Values)
        {
            for (int i = 0; i < shapes.Length; i++)
            {
                shapes[i] &= ~twice[i];
            }
        }

        return under;
    }

    // A counting sort by the bit length of the weight, which is all the order that WeightPlanes needs.
    [MethodImpl(Jit.Hot)]
    private static int[] HeaviestFirst(ShapeSet shapes)
    {
        var (next, order) = (new int[66], new int[shapes.Count]);
        for (int shape = 0; shape < order.Length; shape++)
        {
            next[Bits.LeadingZeros((ulong)shapes.WeightOf(shape)) + 1]++;
        }

        for (int i = 1; i < next.Length; i++)
        {
            next[i] += next[i - 1];
        }

        for (int shape = 0; shape < order.Length; shape++)
        {
            order[next[Bits.LeadingZeros((ulong)shapes.WeightOf(shape))]++] = shape;
        }

        return order;
    }

    [MethodImpl(Jit.Hot)]
    private ShapeLink InternLink(int parent, int edge, int child)
    {
        int id = _linkKeys.Intern([parent, edge, child]);
        if (id == _links.Count)
        {
            _links.Add(new(id, parent, edge, child, _shapesByLabel[parent].Length, _shapesByLabel[child].Length));
        }

        return _links[id];
    }
}
