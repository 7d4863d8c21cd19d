using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Forest;

/// <summary>
/// A vertex's children as a list that never changes, so that the structures of a search share their parts: one child,
/// what lies under it, and the siblings chosen before it.
/// </summary>
internal sealed class Branch(ShapeLink link, Branch? children, Branch? earlier)
{
    public ShapeLink Link => link;

    public Branch? Children => children;

    public Branch? Earlier => earlier;

    /// <summary>The edges of the whole list.</summary>
    public int EdgeCount { get; } = 1 + EdgesOf(children) + EdgesOf(earlier);

    public static int EdgesOf(Branch? branches) => branches?.EdgeCount ?? 0;

    [MethodImpl(Jit.Hot)]
    public static StructureGraph ToStructure(Alphabet alphabet, int rootLabel, Branch? branches)
    {
        var (labels, links) = (new int[EdgesOf(branches) + 1], new Link[EdgesOf(branches)]);
        var under = new Branch?[labels.Length];
        (labels[0], under[0]) = (rootLabel, branches);
        for (int vertex = 0, count = 1; vertex < count; vertex++)
        {
            for (Branch? branch = under[vertex]; branch is not null; branch = branch.Earlier, count++)
            {
                (labels[count], under[count]) = (branch.Link.ChildLabel, branch.Children);
                links[count - 1] = new(vertex, count, branch.Link.EdgeLabel);
            }
        }

        return new(alphabet, labels, links);
    }
}
