using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// Estimates a structure's support from a summary alone. The estimate is the minimum over all levels, so a higher level
/// never raises it. Level 0 gives the smallest counter among the structure's labels and edges. Each higher level gives,
/// for each vertex of the structure, the number of data vertices whose type matches it. For <c>Instance</c> support
/// this is the paper's estimate, and for the other measures it is a true upper bound. Only one thread at a time may use
/// an estimator.
/// </summary>
internal sealed class SupportEstimator(SummaryCounts counts, ShapeSet? shapes, SupportMeasure measure)
{
    private readonly TypeMatcher _types = new(counts);
    private readonly ShapeMatcher? _shapes = shapes is null ? null : new(shapes);
    private readonly IntList _uses = new();
    private readonly CounterBounds _counters = new(counts, measure);
    private Bound _bound;

    /// <summary>
    /// Returns the estimate for a structure in the summary's alphabet. It stops early once the estimate is below
    /// <paramref name="minimum"/>.
    /// </summary>
    public Tally Of(StructureView view, long minimum = 1)
    {
        _bound = Feasibility.Admits(counts, view) ? Bound.None : default;
        LimitByLabels(view.Structure);
        LimitByEdges(view.Structure);
        if (Support >= minimum)
        {
            LimitByTypes(view);
        }

        if (Support >= minimum && _shapes is not null)
        {
            LimitByShapes(view, _shapes);
        }

        return _counters.EstimateOf(_bound);
    }

    private long Support => _counters.SupportOf(_bound);

    [MethodImpl(Jit.Hot)]
    private void LimitByLabels(StructureGraph structure)
    {
        _uses.Clear();
        _uses.AddRange(structure.Labels);
        for (_uses.Sort(); TakeUses(out int label, out int uses);)
        {
            _bound = _bound.And(_counters.OfLabel(label, uses, isLoneVertex: structure.EdgeCount == 0));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void LimitByEdges(StructureGraph structure)
    {
        _uses.Clear();
        foreach (Link link in structure.Links)
        {
            _uses.Add(counts.FindEdge(structure, link));
        }

        for (_uses.Sort(); TakeUses(out int edge, out int uses);)
        {
            _bound = _bound.And(_counters.OfEdge(edge, uses));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void LimitByTypes(StructureView view)
    {
        bool isByEdge = measure == SupportMeasure.EdgeDisjoint;
        foreach (TypeMatch[] level in _types.Match(view))
        {
            foreach (TypeMatch match in level)
            {
                Limit(isByEdge ? match.EdgeDisjointStars : match.Vertices, match.Documents);
            }
        }
    }

    private void LimitByShapes(StructureView view, ShapeMatcher matcher)
    {
        // Edge-disjoint instances can share only the image of their root, because every other vertex uses up the one
        // edge into its image.
        bool isByEdge = measure == SupportMeasure.EdgeDisjoint;
        if ((isByEdge ? matcher.Match(view) : matcher.MatchSubtrees(view)) is not { } sets)
        {
            Limit(0, 0);
            return;
        }

        (int[] order, int[] labels) = (view.TopDown!, view.Structure.Labels);
        ShapeSupport weights = matcher.Index.Support;
        Limit(long.MaxValue, weights.Of(SupportMeasure.Document, labels[order[0]], sets[order[0]]));
        bool isByRoot = measure is SupportMeasure.MinimumImage or SupportMeasure.VertexDisjoint;
        foreach (int vertex in isByEdge ? order.Skip(1) : order.Take(isByRoot ? 1 : 0))
        {
            Limit(weights.Of(SupportMeasure.MinimumImage, labels[vertex], sets[vertex], Support), long.MaxValue);
        }
    }

    private void Limit(long support, long documents) => _bound = _bound.And(new(support, documents));

    /// <summary>
    /// Removes the last run of equal items from the sorted list, and gives the item and the run's length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakeUses(out int item, out int uses)
    {
        item = _uses.Count > 0 ? _uses[_uses.Count - 1] : 0;
        for (uses = 0; _uses.Count > 0 && _uses[_uses.Count - 1] == item; uses++)
        {
            _uses.Count--;
        }

        return uses > 0;
    }
}
