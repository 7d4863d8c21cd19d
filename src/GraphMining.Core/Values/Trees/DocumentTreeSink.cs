using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Values;

/// <summary>
/// Builds a <see cref="DocumentTree"/> from the events of each document, and passes it to a subclass.
/// </summary>
/// <param name="top">The top of the label paths that all workers of the run share.</param>
/// <param name="options">The options that the input is read with.</param>
internal abstract class DocumentTreeSink(LabelPath top, ReadOptions options) : TreeSink
{
    /// <summary>This worker's copy of the shared paths, by parent and name, which spares it their lock.</summary>
    private readonly Dictionary<long, LabelPath> _paths = [];

    /// <summary>
    /// For each <see cref="LabelPath.Id"/>, the latest node of that kind. It may be of an earlier document.
    /// </summary>
    private int[] _latest = new int[64];
    private TreeNode[] _nodes = new TreeNode[256];
    private char[] _text = new char[4096];
    private GraphDocument? _document;
    private RecordPlace _place;
    private int _count;
    private int _length;
    private int _open;

    public sealed override bool WantsAllValues => true;

    public sealed override bool TakesOemTrees => true;

    public sealed override bool DetectsClixml => true;

    public sealed override bool ToleratesBrokenYaml => false;

    public sealed override void BeginDocument(GraphDocument document, RecordPlace place) =>
        (_document, _place, _count, _length, _open) = (document, place, 0, 0, -1);

    [MethodImpl(Jit.Hot)]
    public sealed override void Enter(TreeName name, int line, NodeTraits traits)
    {
        LabelPath path = name.Kind == NodeKind.Root ? top : PathOf(_open < 0 ? top : _nodes[_open].Path, name);
        GrowingArray.Reach(ref _nodes, _count);
        GrowingArray.Reach(ref _latest, path.Id);
        int before = _latest[path.Id];
        bool followsAlike = before < _count && _nodes[before].Path == path && _nodes[before].Parent == _open;
        if (followsAlike)
        {
            _nodes[before].NextAlike = _count;
        }

        _nodes[_count] = new TreeNode
        {
            Path = path,
            Name = name,
            Parent = _open,
            Line = line,
            Traits = traits,
            ValueLength = -1,
            FollowsAlike = followsAlike,
        };
        _latest[path.Id] = _open = _count++;
    }

    [MethodImpl(Jit.Hot)]
    public sealed override void Value(ReadOnlySpan<char> text, ValueKind kind)
    {
        ref TreeNode node = ref _nodes[_open];
        if (kind == ValueKind.QualifiedName && options.Namespace == NamespaceMode.Ignore)
        {
            text = text[(text.LastIndexOf('}') + 1)..];
        }

        // White space around an element's text is layout. In an attribute or a JSON string it is part of the value.
        if (node.Name.Kind == NodeKind.Element && (text = text.Trim()).IsEmpty)
        {
            return;
        }

        GrowingArray.Reach(ref _text, checked(_length + text.Length));
        text.CopyTo(_text.AsSpan(_length));

        // Attributes come first, so an element has child elements unless its latest node is itself or its attribute.
        ref readonly TreeNode latest = ref _nodes[_count - 1];
        bool isMixed = node.Name.Kind == NodeKind.Element && _count - 1 != _open
            && (latest.Name.Kind == NodeKind.Element || latest.Parent != _open);
        int length = isMixed ? CollapseSpaces(_text.AsSpan(_length, text.Length)) : text.Length;
        (node.ValueStart, node.ValueLength, node.ValueKind) = (_length, length, kind);
        _length += length;
    }

    [MethodImpl(Jit.Hot)]
    public sealed override void Leave()
    {
        _nodes[_open].End = _count;
        _open = _nodes[_open].Parent;
    }

    public sealed override void EndDocument() => Take(new DocumentTree(
        _document!, _place, _nodes.AsSpan(0, _count).ToArray(), _text.AsSpan(0, _length).ToArray()));

    public sealed override void AbandonDocument()
    {
    }

    protected abstract void Take(DocumentTree tree);

    /// <summary>
    /// Text between child elements holds their indentation, so each run of white space becomes one space.
    /// </summary>
    private static int CollapseSpaces(Span<char> text)
    {
        int length = 0;
        foreach (char letter in text)
        {
            if (!char.IsWhiteSpace(letter) || text[length - 1] != ' ')
            {
                text[length++] = char.IsWhiteSpace(letter) ? ' ' : letter;
            }
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LabelPath PathOf(LabelPath parent, TreeName name)
    {
        // A long's hash code is the exclusive or of its halves. Mixing the parent into the low half avoids collisions.
        long key = ((long)parent.Id << 32) | (uint)(name.Id + (parent.Id * 40503));
        if (!_paths.TryGetValue(key, out LabelPath? path))
        {
            _paths.Add(key, path = parent.Child(Vocabulary.Labels[name.Label]));
        }

        return path;
    }
}
