using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphMining.Graphs;

internal enum StepKind
{
    Plain,
    FirstItem,
    NextItem,
    Value,
}

/// <summary>What a vertex was in its file. The id is a <see cref="TreeName"/>'s, or for a value its label's.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly struct Step(StepKind kind, int id, int depth)
{
    private readonly int _bits = (id << 2) | (int)kind;
    private readonly ushort _depth = (ushort)depth;

    public StepKind Kind => (StepKind)(_bits & 3);

    public int Id => _bits >> 2;

    /// <summary>0 for the root of a document.</summary>
    public int Depth => _depth;
}

/// <summary>The stretch of an outline that is one document, and where that lies in its file.</summary>
internal readonly record struct DocumentOutline(Outline? Outline, OuterNode? Parent, int First, int Position);

/// <summary>
/// Trees as they were read, in six bytes a vertex: each vertex's step, in document order. Parents and
/// positions follow from these, and are worked out only if someone asks.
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

    /// <summary>-1 for a root.</summary>
    public int ParentOf(int index) => _ancestry.Value.Parent[index];

    /// <inheritdoc cref="RecordPlace.Position"/>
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
