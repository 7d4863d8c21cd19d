using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>Feeds a <see cref="ShapeSetBuilder"/> from a walk, holding only the open vertices' children.</summary>
internal sealed class ShapeCollector
{
    private const int FewestFolded = 1024;

    private readonly IntList _children = new();
    private (int Label, int EdgeLabel, int OuterStart)[] _open = [];
    private int _depth;
    private int _start;
    private int _foldAt = FewestFolded;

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

    // Repeats are dropped now and then, so a root with a million like children takes no more room than its variety.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddChild(int shape)
    {
        _children.Add(shape);
        if (_children.Count > _foldAt)
        {
            _children.SortDistinct(_start);
            _foldAt = Math.Max(_foldAt, 2 * _children.Count);
        }
    }
}
