using System.Runtime.CompilerServices;

namespace GraphMining.Drawing;

/// <summary>A node of a <see cref="SketchForest"/>: a vertex with its parent and children.</summary>
internal sealed class SketchNode(SketchVertex vertex, SketchNode? parent, SketchEdge? parentEdge)
{
    public SketchVertex Vertex => vertex;

    public SketchNode? Parent => parent;

    /// <summary>The edge that joins it to its parent.</summary>
    public SketchEdge? ParentEdge => parentEdge;

    public List<SketchNode> Children { get; } = [];

    /// <summary>How many identical siblings it stands for, itself included.</summary>
    public int Copies { get; set; } = 1;

    /// <summary>
    /// Whether it is unmarked and nested in its parent, and has no edge but that one and those to its children.
    /// </summary>
    public bool IsPlain { get; set; }

    public bool IsKept { get; set; }
}

/// <summary>
/// A spanning forest of a sketch that prefers nesting edges. It merges identical siblings, and chooses the vertices
/// that a cut keeps.
/// </summary>
internal sealed class SketchForest
{
    private const long LevelDistance = 6;
    private const long RepeatDistance = 30;
    private const long RootDistance = 1 << 20;

    private readonly List<SketchNode> _parentsFirst = [];
    private readonly Dictionary<SketchVertex, SketchNode> _nodes = [];
    private readonly CancellationToken _cancellation;

    public SketchForest(Sketch sketch, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        foreach (SketchVertex vertex in sketch.Vertices.Where(vertex => !_nodes.ContainsKey(vertex)))
        {
            Grow(vertex);
        }

        foreach (SketchNode node in _parentsFirst)
        {
            node.IsPlain = node.ParentEdge is { IsNesting: true, Text: "" } && node.ParentEdge.Target == node.Vertex
                && node.Vertex.Edges.Count == node.Children.Count + 1 && node.Vertex.OutsideEdges == 0
                && node.Vertex.Notes.Count == 0;
        }
    }

    /// <summary>An artificial parent of all the roots. It is never drawn.</summary>
    private SketchNode SuperRoot { get; } = new(new SketchVertex("", "", default, null), null, null);

    public SketchNode NodeOf(SketchVertex vertex) => _nodes[vertex];

    /// <summary>
    /// Replaces identical sibling subtrees by the first of them, and records their number in <see
    /// cref="SketchNode.Copies"/>.
    /// </summary>
    public void MergeIdenticalSiblings()
    {
        if (!_parentsFirst.Exists(HasRepeatedChildLabel))
        {
            return;
        }

        var shapeIds = new Dictionary<(string Label, string Detail, string Children), int>();
        var shapes = new Dictionary<SketchNode, int>();
        foreach (SketchNode node in Enumerable.Reverse(_parentsFirst))
        {
            _cancellation.ThrowIfCancellationRequested();
            foreach (var identical in node.Children.Where(shapes.ContainsKey).GroupBy(child => shapes[child]))
            {
                int copies = identical.Count();
                foreach (SketchNode sibling in identical)
                {
                    (sibling.Copies, copies) = (copies, 0);
                }
            }

            if (node.IsPlain && node.Children.TrueForAll(shapes.ContainsKey))
            {
                string children = string.Join(",", node.Children.Select(child => shapes[child]).OrderBy(id => id));
                var key = (node.Vertex.Label, node.Vertex.Detail, children);
                shapes[node] = shapeIds.TryGetValue(key, out int known) ? known : shapeIds[key] = shapeIds.Count;
            }

            node.Children.RemoveAll(child => child.Copies == 0);
        }
    }

    /// <summary>
    /// Marks up to <c>limit</c> nodes as kept, preferring those that most documents have and then those nearest the
    /// roots. Returns the number of vertices that they stand for, copies included.
    /// </summary>
    public long Keep(int limit)
    {
        if (_parentsFirst.Count <= limit)
        {
            _parentsFirst.ForEach(node => node.IsKept = true);
            return _parentsFirst.Count;
        }

        var waiting = new List<(SketchNode SketchNode, long Times)> { (SuperRoot, 1) };
        var nearest = new SortedSet<(long Rarity, long Distance, int Index)> { default };
        long represented = -1;
        for (int kept = -1; kept < limit && nearest.Count > 0; kept++)
        {
            _cancellation.ThrowIfCancellationRequested();
            (_, long distance, int index) = nearest.Min;
            nearest.Remove(nearest.Min);
            (SketchNode node, long times) = waiting[index];
            node.IsKept = true;
            represented += times;
            foreach ((SketchNode child, long step) in StepsFrom(node))
            {
                _cancellation.ThrowIfCancellationRequested();
                nearest.Add((-child.Vertex.Weight.Documents, distance + step, waiting.Count));
                waiting.Add((child, times * child.Copies));
            }
        }

        return represented;
    }

    /// <summary>Lists the kept nodes in depth-first order.</summary>
    public IEnumerable<SketchNode> Kept()
    {
        for (var open = new Stack<SketchNode>([SuperRoot]); open.Count > 0;)
        {
            _cancellation.ThrowIfCancellationRequested();
            SketchNode node = open.Pop();
            for (int i = node.Children.Count - 1; i >= 0; i--)
            {
                if (node.Children[i].IsKept)
                {
                    open.Push(node.Children[i]);
                }
            }

            if (node != SuperRoot)
            {
                yield return node;
            }
        }
    }

    private static bool HasRepeatedChildLabel(SketchNode parent) => parent.Children.Count > 1
        && new HashSet<string>(parent.Children.Select(child => child.Vertex.Label)).Count < parent.Children.Count;

    // Gives each child a distance from its parent, by which Keep orders the nodes. Each sibling is one step further
    // than the one before, so that neither breadth nor depth uses up the limit. A repeated element and a further root
    // are much further, since one complete record shows more than the beginnings of twenty.
    private static IEnumerable<(SketchNode Child, long Step)> StepsFrom(SketchNode parent)
    {
        var (rank, repeats) = (0, new Dictionary<string, int>());
        foreach (SketchNode child in parent.Children.OrderByDescending(child => child.Vertex.Weight.Count))
        {
            repeats.TryGetValue(child.Vertex.Label, out int earlier);
            repeats[child.Vertex.Label] = earlier + 1;
            yield return (child, LevelDistance + child.ParentEdge switch
            {
                null => rank++ * RootDistance,
                { IsNesting: true } when earlier > 0 => earlier * RepeatDistance,
                _ => rank++,
            });
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Grow(SketchVertex root)
    {
        var (nested, others) =
            (new Queue<SketchNode>([new SketchNode(root, SuperRoot, null)]), new Queue<SketchNode>());
        while (nested.Count + others.Count > 0)
        {
            _cancellation.ThrowIfCancellationRequested();
            SketchNode next = (nested.Count > 0 ? nested : others).Dequeue();
            if (_nodes.ContainsKey(next.Vertex))
            {
                continue;
            }

            _nodes.Add(next.Vertex, next);
            _parentsFirst.Add(next);
            next.Parent?.Children.Add(next);
            foreach (SketchEdge edge in next.Vertex.Edges)
            {
                (edge.IsNesting && edge.Source == next.Vertex ? nested : others)
                    .Enqueue(new SketchNode(edge.OtherEnd(next.Vertex), next, edge));
            }
        }
    }
}
