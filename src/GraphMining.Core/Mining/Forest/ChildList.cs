using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Forest;

/// <summary>
/// A vertex's children as an immutable linked list, so that the structures of one search can share them. Each node
/// holds one child, that child's own children, and the siblings that were chosen earlier.
/// </summary>
internal sealed class ChildList(ShapeLink link, ChildList? children, ChildList? earlier)
{
    public ShapeLink Link => link;

    public ChildList? Children => children;

    public ChildList? Earlier => earlier;

    /// <summary>The number of edges in the whole list, including all descendants.</summary>
    public int EdgeCount { get; } = 1 + EdgesOf(children) + EdgesOf(earlier);

    public static int EdgesOf(ChildList? children) => children?.EdgeCount ?? 0;

    [MethodImpl(Jit.Hot)]
    public static StructureGraph ToStructure(Alphabet alphabet, int rootLabel, ChildList? children)
    {
        var (labels, links) = (new int[EdgesOf(children) + 1], new Link[EdgesOf(children)]);
        var under = new ChildList?[labels.Length];
        (labels[0], under[0]) = (rootLabel, children);
        for (int vertex = 0, count = 1; vertex < count; vertex++)
        {
            for (ChildList? child = under[vertex]; child is not null; child = child.Earlier, count++)
            {
                (labels[count], under[count]) = (child.Link.ChildLabel, child.Children);
                links[count - 1] = new(vertex, count, child.Link.EdgeLabel);
            }
        }

        return new(alphabet, labels, links);
    }
}
