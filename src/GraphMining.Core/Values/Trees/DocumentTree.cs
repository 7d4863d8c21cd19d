using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Values;

/// <summary>An element, attribute, member or array item of a <see cref="DocumentTree"/>.</summary>
internal struct TreeNode
{
    public LabelPath Path;
    public TreeName Name;

    /// <summary>The number of the parent node, or -1 for the root.</summary>
    public int Parent;

    /// <summary>The number of the first node after this node's subtree.</summary>
    public int End;

    /// <summary>The next sibling with the same label, or 0 if there is none.</summary>
    public int NextAlike;
    public int Line;
    public int ValueStart;

    /// <summary>The length of the value in the tree's text, or -1 if the node has no value.</summary>
    public int ValueLength;
    public NodeTraits Traits;
    public ValueKind ValueKind;

    /// <summary>Whether an earlier sibling has the same label.</summary>
    public bool FollowsAlike;

    public readonly bool HasValue => ValueLength >= 0;

    /// <summary>Whether any sibling has the same label.</summary>
    public readonly bool IsRepeated => FollowsAlike || NextAlike != 0;

    /// <summary>Whether it is an item of a JSON or YAML array.</summary>
    public readonly bool IsItem => (Traits & NodeTraits.Item) != 0;
}

/// <summary>
/// One document with all its values. Nodes are numbered in document order from 0, the root, so a parent comes before
/// its children and each subtree is a range of numbers. Loops over the numbers replace recursion.
/// </summary>
internal sealed class DocumentTree(GraphDocument document, RecordPlace place, TreeNode[] nodes, char[] text)
{
    private const int NodeBytes = 56;
    private const int FixedBytes = 200;

    private int[]? _positions;

    public GraphDocument Document => document;

    /// <summary>Where a record lies in its file.</summary>
    public RecordPlace Place => place;

    public int Count => nodes.Length;

    /// <summary>About how much memory the tree takes.</summary>
    public long Bytes => FixedBytes + ((long)NodeBytes * nodes.Length) + (2L * text.Length);

    public ref readonly TreeNode this[int node] => ref nodes[node];

    public bool IsLeaf(int node) => nodes[node].End == node + 1;

    /// <summary>The node's own value, secret or not. It is empty if the node has none.</summary>
    public ReadOnlySpan<char> ValueOf(int node) =>
        text.AsSpan(nodes[node].ValueStart, Math.Max(0, nodes[node].ValueLength));

    public ChildEnumerator ChildrenOf(int node) => new(nodes, node);

    /// <summary>
    /// The only child or grandchild of this kind. It is -1 if there is none, or a step to it repeats.
    /// </summary>
    public int SingleBelow(int node, LabelPath kind)
    {
        int parent = kind.Parent == nodes[node].Path ? node : SingleBelow(node, kind.Parent!);
        if (parent >= 0)
        {
            foreach (int child in ChildrenOf(parent))
            {
                if (nodes[child].Path == kind)
                {
                    return nodes[child].IsRepeated ? -1 : child;
                }
            }
        }

        return -1;
    }

    /// <summary>The XPath or JSON Pointer that selects the node in its file.</summary>
    public string LocationOf(int node)
    {
        int[] positions = _positions ??= CountPositions();
        var way = new Stack<(TreeName Name, int Position)>();
        for (; node >= 0; node = nodes[node].Parent)
        {
            way.Push((nodes[node].Name, positions[node]));
        }

        return Locations.Of(way, place.Parent);
    }

    private int[] CountPositions()
    {
        var positions = new int[Count];
        var siblings = new SiblingCounter();
        positions[0] = place.Position;
        for (int parent = 0; parent < Count; parent++)
        {
            foreach (int child in ChildrenOf(parent))
            {
                positions[child] = siblings.Next(parent, nodes[child].Name, nodes[child].Traits.ToStepKind());
            }
        }

        return positions;
    }

    /// <summary>Lets <c>foreach</c> visit a node's children with no allocation.</summary>
    internal struct ChildEnumerator(TreeNode[] nodes, int parent)
    {
        private readonly int _end = nodes[parent].End;
        private int _next = parent + 1;

        public int Current { get; private set; }

        public readonly ChildEnumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            if (_next == _end)
            {
                return false;
            }

            (Current, _next) = (_next, nodes[_next].End);
            return true;
        }
    }
}
