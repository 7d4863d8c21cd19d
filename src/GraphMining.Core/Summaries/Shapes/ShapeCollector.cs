using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>
/// Finds the subtree shapes of a stream of enter and leave events. It holds only the shapes of the open vertices'
/// children, and never a whole tree.
/// </summary>
internal sealed class ShapeCollector
{
    private const int MinDeduplicated = 1024;

    private readonly IntList _children = new();
    private (int Label, int EdgeLabel, int OuterStart)[] _open = [];
    private int _depth;
    private int _start;
    private int _deduplicateAt = MinDeduplicated;

    public ShapeSetBuilder Builder { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(int label, int edgeLabel)
    {
        GrowingArray.Reach(ref _open, _depth);
        _open[_depth++] = (label, edgeLabel, _start);
        _start = _children.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave()
    {
        (int label, int edgeLabel, int outerStart) = _open[--_depth];
        int shape = Builder.AddVertex(_depth == 0 ? ShapeSet.NoEdge : edgeLabel, label, _children.Span[_start..]);
        (_children.Count, _start) = (_start, outerStart);
        AddChild(shape);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLeaf(int label, int edgeLabel) =>
        AddChild(Builder.AddVertex(_depth == 0 ? ShapeSet.NoEdge : edgeLabel, label, []));

    public void EndDocument()
    {
        Builder.EndDocument(_children.Span);
        _children.Clear();
    }

    public void AbandonDocument()
    {
        Builder.AbandonDocument();
        _children.Count = _start = _depth = 0;
    }

    // Duplicate shapes are removed whenever the list has doubled, so a million equal children take little memory.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddChild(int shape)
    {
        _children.Add(shape);
        if (_children.Count > _deduplicateAt)
        {
            _children.SortDistinct(_start);
            _deduplicateAt = Math.Max(_deduplicateAt, 2 * _children.Count);
        }
    }
}
