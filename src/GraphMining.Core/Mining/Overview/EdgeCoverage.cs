using System.Runtime.CompilerServices;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>
/// Tracks what the edges between subtree shapes are still worth to an overview. All data edges of one link (parent
/// label, edge label, child label) are together worth the square root of their number, so that a thousand copies of one
/// edge do not crowd out ten other edges. An edge is worth nothing once a row has covered it.
/// </summary>
internal sealed class EdgeCoverage
{
    private readonly ShapeIndex _index;
    private readonly double[] _copies;
    private readonly double[] _linkWorth;
    private readonly bool[] _isCovered;
    private readonly double[] _worthUnder;

    [MethodImpl(Jit.Hot)]
    public EdgeCoverage(ShapeIndex index)
    {
        _index = index;
        ShapeSet shapes = index.Shapes;
        (_copies, _worthUnder) = (new double[shapes.Count], new double[shapes.Count]);
        (_linkWorth, _isCovered) = (new double[index.Links.Count], new bool[index.EdgeCount]);

        // Children have lower ids than their parents, so this loop reaches a shape after all of its parents. Until
        // then, the shape's item in _copies sums the weights of those parents.
        for (int shape = shapes.Count - 1; shape >= 0; shape--)
        {
            _copies[shape] = shapes.WeightOf(shape) / Math.Max(1, _copies[shape]);
            foreach (int child in shapes.ChildrenOf(shape))
            {
                _copies[child] += shapes.WeightOf(shape);
            }
        }

        for (int shape = 0; shape < shapes.Count; shape++)
        {
            ReadOnlySpan<int> children = shapes.ChildrenOf(shape);
            for (int i = 0; i < children.Length; i++)
            {
                _linkWorth[index.LinkIdsOf(shape)[i]] += shapes.WeightOf(shape) * _copies[children[i]];
            }
        }

        _linkWorth = Array.ConvertAll(_linkWorth, count => 1 / Math.Sqrt(count));
        Refresh();
    }

    /// <summary>Returns the average number of children with this shape, among the parents that have any.</summary>
    public double CopiesOf(int shape) => _copies[shape];

    /// <summary>The worth of one data edge of the link while it is not covered.</summary>
    public double WorthOf(int link) => _linkWorth[link];

    public bool IsCovered(int edge) => _isCovered[edge];

    /// <summary>Returns the worth of the edges below one vertex of this shape, stopping at covered edges.</summary>
    public double WorthUnder(int shape) => _worthUnder[shape];

    /// <summary>Marks an edge as covered. Call <see cref="Refresh"/> after marking the last one.</summary>
    public void Cover(int edge) => _isCovered[edge] = true;

    [MethodImpl(Jit.Hot)]
    public void Refresh()
    {
        for (int shape = 0; shape < _worthUnder.Length; shape++)
        {
            ReadOnlySpan<int> children = _index.Shapes.ChildrenOf(shape);
            ReadOnlySpan<int> links = _index.LinkIdsOf(shape);
            double worth = 0;
            for (int i = 0, edge = _index.FirstEdgeOf(shape); i < children.Length; i++, edge++)
            {
                int child = children[i];
                worth += _isCovered[edge] ? 0 : _copies[child] * (_linkWorth[links[i]] + _worthUnder[child]);
            }

            _worthUnder[shape] = worth;
        }
    }
}
