using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Turns objects, arrays and scalars into nodes for the feed, for every format that maps as JSON does. Each value
/// becomes a node, named by its key, or <c>[]</c> in an array. The exception is an array that is the value of a member.
/// It gets no node, and its items are named by its key, so <c>{"a": [1, 2]}</c> has two nodes named <c>a</c>.
/// </summary>
internal abstract class JsonNodeMapper(TreeFeed feed)
{
    private Container[] _open = new Container[16];

    /// <summary>The name id for the next node. Inside an object, it is that of the key just read.</summary>
    private int _name = feed.Vocabulary.NameOf(NodeKind.Root, "$").Id;
    private NodeTraits _traits;

    /// <summary>The line of the latest key or item. A member is on the line of its key.</summary>
    protected int Line { get; set; }

    /// <summary>The number of open objects and arrays.</summary>
    protected int Depth { get; private set; }

    protected TreeFeed Feed { get; } = feed;

    protected Vocabulary Vocabulary { get; } = feed.Vocabulary;

    private bool IsAtMember => _traits == NodeTraits.None && Depth > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void SetKey(TreeName name, int line) => (_name, Line) = (name.Id, line);

    /// <summary>Opens a scalar's node, and returns whether the feed wants its value. The caller leaves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BeginScalar(int line, NodeTraits traits = NodeTraits.None)
    {
        Line = IsAtMember ? Line : line;
        return Enter(traits);
    }

    [MethodImpl(Jit.Hot)]
    public void Open(bool isArray, int line)
    {
        bool isMember = IsAtMember;
        Line = isMember ? Line : line;
        if (Depth == _open.Length)
        {
            int size = Depth < ReadLimits.Nesting ? 2 * Depth : throw ReadLimits.TooDeep();
            Array.Resize(ref _open, Math.Min(size, ReadLimits.Nesting));
        }

        bool hasNode = !(isArray && isMember);
        if (hasNode)
        {
            Enter(isArray ? NodeTraits.Array : NodeTraits.Object);
        }

        _open[Depth++] = new Container(_name, _traits, hasNode);
        _traits = isArray ? NodeTraits.Item | NodeTraits.FirstItem : NodeTraits.None;
        _name = isArray && hasNode ? Vocabulary.JsonItem.Id : _name;
    }

    [MethodImpl(Jit.Hot)]
    public void Close()
    {
        Container closed = _open[--Depth];
        bool isEmptyMember = !closed.HasNode && (_traits & NodeTraits.FirstItem) != 0;
        (_name, _traits) = (closed.OuterName, closed.OuterTraits);
        if (isEmptyMember)
        {
            Enter(NodeTraits.EmptyArray);
        }

        if (closed.HasNode || isEmptyMember)
        {
            Feed.Leave();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Enter(NodeTraits own)
    {
        NodeTraits traits = _traits;
        _traits &= ~NodeTraits.FirstItem;
        return Feed.Enter(Vocabulary.Names[_name], Line, traits | own);
    }

    /// <summary>An open object or array, with the state to restore when it closes.</summary>
    private readonly record struct Container(int OuterName, NodeTraits OuterTraits, bool HasNode);
}
