using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphMining.Graphs;

/// <summary>
/// Says whether a vertex is an item of a JSON array, a value, or an ordinary node. The first item of an array has its
/// own kind, because the positions of items start again there.
/// </summary>
internal enum StepKind
{
    Plain,
    FirstItem,
    NextItem,
    Value,
}

/// <summary>
/// The entry of one vertex in an <see cref="Outline"/>: its kind, its name and its depth. The id is that of a
/// <see cref="TreeName"/>, except that a value has the id of its label.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly struct Step(StepKind kind, int id, int depth)
{
    private readonly int _bits = (id << 2) | (int)kind;
    private readonly ushort _depth = (ushort)depth;

    public StepKind Kind => (StepKind)(_bits & 3);

    public int Id => _bits >> 2;

    /// <summary>The number of ancestors within the document, so 0 for its root.</summary>
    public int Depth => _depth;
}

/// <summary>Locates one document, both in an outline and in its file.</summary>
/// <param name="Outline">The outline that holds the document, or null if it has none.</param>
/// <param name="Parent">The node of the file that encloses the document's root, or null if there is none.</param>
/// <param name="First">The index of the root's step in the outline.</param>
/// <param name="Position">The root's position among its siblings, as in <see cref="RecordPlace.Position"/>.</param>
internal readonly record struct DocumentOutline(Outline? Outline, OuterNode? Parent, int First, int Position);

/// <summary>
/// A compact record of XML or JSON trees as they were read: one six-byte <see cref="Step"/> for each vertex, in
/// document order. Parents and sibling positions follow from the steps, and are computed on first use.
/// </summary>
internal sealed class Outline
{
    private readonly Lazy<(int[] Parent, int[] Position)> _ancestry;

    public Outline(List<TreeName> names, ChunkedList<Step> steps)
    {
        (Names, Steps) = (names, steps);
        _ancestry = new(TraceAncestry);
    }

    public List<TreeName> Names { get; }

    public ChunkedList<Step> Steps { get; }

    /// <summary>Returns the index of the parent's step, or -1 for the root of a document.</summary>
    public int ParentOf(int index) => _ancestry.Value.Parent[index];

    /// <summary>Returns the position among siblings, as in <see cref="RecordPlace.Position"/>.</summary>
    public int PositionOf(int index) => _ancestry.Value.Position[index];

    [MethodImpl(Jit.Hot)]
    private (int[], int[]) TraceAncestry()
    {
        var (parents, positions) = (new int[Steps.Count], new int[Steps.Count]);
        var open = new IntList();
        var firstChild = new int[Steps.Count];
        var nextSibling = new int[Steps.Count];
        for (int index = 0; index < parents.Length; index++)
        {
            int depth = Steps[index].Depth;
            int parent = parents[index] = depth == 0 ? -1 : open[depth - 1];
            if (parent >= 0)
            {
                (open.Count > depth ? ref nextSibling[open[depth]] : ref firstChild[parent]) = index;
            }

            open.Count = depth;
            open.Add(index);
        }

        var siblings = new SiblingCounter();
        for (int parent = 0; parent < parents.Length; parent++)
        {
            for (int child = firstChild[parent]; child != 0; child = nextSibling[child])
            {
                Step step = Steps[child];
                positions[child] = step.Kind == StepKind.Value ? 0 : siblings.Next(parent, Names[step.Id], step.Kind);
            }
        }

        return (parents, positions);
    }
}
