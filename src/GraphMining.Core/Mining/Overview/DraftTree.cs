using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>
/// A rooted tree that may become an overview row. Vertex 0 is the root, and every other vertex has a higher number than
/// its parent.
/// </summary>
internal sealed class DraftTree(int rootLabel)
{
    private readonly List<int> _parents = [-1];
    private readonly List<ShapeLink?> _links = [null];

    public int VertexCount => _parents.Count;

    public int EdgeCount => VertexCount - 1;

    public int ParentOf(int vertex) => _parents[vertex];

    public ShapeLink LinkTo(int vertex) => _links[vertex]!;

    public int LabelOf(int vertex) => vertex == 0 ? rootLabel : LinkTo(vertex).ChildLabel;

    public int ChildCountOf(int vertex) => _parents.Count(parent => parent == vertex);

    /// <summary>Counts the label on the path from the root to the vertex, both included.</summary>
    public int TimesAbove(int vertex, int label)
    {
        int times = 0;
        for (; vertex >= 0; vertex = ParentOf(vertex))
        {
            times += LabelOf(vertex) == label ? 1 : 0;
        }

        return times;
    }

    /// <summary>Returns the ids of the links from the vertex to its children.</summary>
    public HashSet<int> LinksUnder(int vertex)
    {
        var links = new HashSet<int>();
        for (int child = _parents.IndexOf(vertex); child >= 0; child = _parents.IndexOf(vertex, child + 1))
        {
            links.Add(LinkTo(child).Id);
        }

        return links;
    }

    public void Add(int parent, ShapeLink link)
    {
        _parents.Add(parent);
        _links.Add(link);
    }

    public DraftTree Copy() => CopyInto(new DraftTree(rootLabel));

    /// <summary>Returns a copy of this tree with a new root above it.</summary>
    public DraftTree Under(ShapeLink link)
    {
        var taller = new DraftTree(link.ParentLabel);
        taller.Add(0, link);
        return CopyInto(taller);
    }

    public StructureGraph ToStructure(Alphabet alphabet) => new(
        alphabet,
        [.. Enumerable.Range(0, VertexCount).Select(LabelOf)],
        [.. Enumerable.Range(1, EdgeCount).Select(child => new Link(ParentOf(child), child, LinkTo(child).EdgeLabel))]);

    private DraftTree CopyInto(DraftTree other)
    {
        int shift = other.EdgeCount;
        for (int vertex = 1; vertex < VertexCount; vertex++)
        {
            other.Add(ParentOf(vertex) + shift, LinkTo(vertex));
        }

        return other;
    }
}
