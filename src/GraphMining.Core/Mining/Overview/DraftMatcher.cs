using System.Runtime.CompilerServices;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>A subtree shape, and an estimate of how many data vertices with that shape are matched.</summary>
internal readonly record struct ShapeCount(int Shape, double Vertices)
{
    /// <summary>Returns the counts of all shapes that have this label at their root.</summary>
    public static ShapeCount[] AllWith(ShapeIndex index, int label) =>
        Array.ConvertAll(index.ShapesWith(label), shape => new ShapeCount(shape, index.Shapes.WeightOf(shape)));
}

/// <summary>Describes how one link occurs below the shapes that match one vertex of a draft tree.</summary>
internal sealed class LinkStats(int vertex, ShapeLink link)
{
    public int Vertex => vertex;

    public ShapeLink Link => link;

    /// <summary>How many of the shapes at the vertex have the link.</summary>
    public int HoldingShapes { get; set; }

    /// <summary>How many data vertices those shapes stand for.</summary>
    public double HoldingVertices { get; set; }

    public double Edges { get; set; }

    public double UncoveredEdges { get; set; }

    /// <summary>The worth of the link's uncovered edges and of everything below them.</summary>
    public double PotentialWorth { get; set; }

    /// <summary>The shape that was counted last, so that a shape with the link twice counts once.</summary>
    public int LastShape { get; set; } = -1;
}

/// <summary>
/// Matches a <see cref="DraftTree"/> against the subtree shapes, to estimate how much data lies at each of its vertices
/// and what that data is worth.
/// </summary>
internal sealed class DraftMatcher(ShapeIndex index, EdgeCoverage coverage)
{
    private readonly double[] _amounts = new double[index.Shapes.Count];
    private readonly bool[] _isMarked = new bool[index.Shapes.Count];
    private readonly LinkStats?[] _stats = new LinkStats?[index.Links.Count];
    private readonly IntList _touched = new();

    /// <summary>
    /// The number of edges examined so far. Unlike time, this measure of work is the same on every run.
    /// </summary>
    public long Work { get; private set; }

    /// <summary>Returns, for each vertex of the tree, the shapes under these roots that match its subtree.</summary>
    public ShapeCount[][] Matches(DraftTree tree, ShapeCount[] roots)
    {
        var counts = new ShapeCount[tree.VertexCount][];
        counts[0] = roots;
        for (int vertex = 1; vertex < counts.Length; vertex++)
        {
            ShapeCount[] parents = counts[tree.ParentOf(vertex)];
            counts[vertex] = Children(parents, tree.LinkTo(vertex), among: null, covers: false, out _);
        }

        for (int vertex = counts.Length - 1; vertex > 0; vertex--)
        {
            int parent = tree.ParentOf(vertex);
            counts[parent] = ParentsHolding(counts[parent], tree.LinkTo(vertex), counts[vertex]);
        }

        return counts;
    }

    /// <summary>
    /// Returns the children that the parents have by this link, limited to <paramref name="among"/> if that is given.
    /// It adds up the worth of the edges to them, and marks those edges as covered if <paramref name="covers"/> is set.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public ShapeCount[] Children(
        ShapeCount[] parents, ShapeLink link, ShapeCount[]? among, bool covers, out double worth)
    {
        Mark(among, true);
        worth = 0;
        foreach ((int shape, double vertices) in parents)
        {
            ReadOnlySpan<int> links = index.LinkIdsOf(shape);
            Work += links.Length;
            for (int i = 0; i < links.Length; i++)
            {
                int child = links[i] == link.Id ? index.Shapes.ChildrenOf(shape)[i] : -1;
                if (child < 0 || (among is not null && !_isMarked[child]))
                {
                    continue;
                }

                if (_amounts[child] == 0)
                {
                    _touched.Add(child);
                }

                (double edges, int edge) = (vertices * coverage.CopiesOf(child), index.FirstEdgeOf(shape) + i);
                _amounts[child] += edges;
                worth += coverage.IsCovered(edge) ? 0 : edges * coverage.WorthOf(link.Id);
                if (covers)
                {
                    coverage.Cover(edge);
                }
            }
        }

        Mark(among, false);
        return TakeTouched();
    }

    [MethodImpl(Jit.Hot)]
    public List<LinkStats> LinksAt(int vertex, ShapeCount[] counts)
    {
        var found = new List<LinkStats>();
        foreach ((int shape, double vertices) in counts)
        {
            ReadOnlySpan<int> links = index.LinkIdsOf(shape);
            Work += links.Length;
            for (int i = 0; i < links.Length; i++)
            {
                if (_stats[links[i]] is not { } stats)
                {
                    found.Add(stats = _stats[links[i]] = new(vertex, index.Links[links[i]]));
                }

                if (stats.LastShape != shape)
                {
                    stats.LastShape = shape;
                    stats.HoldingShapes++;
                    stats.HoldingVertices += vertices;
                }

                int child = index.Shapes.ChildrenOf(shape)[i];
                double edges = vertices * coverage.CopiesOf(child);
                stats.Edges += edges;
                if (!coverage.IsCovered(index.FirstEdgeOf(shape) + i))
                {
                    stats.UncoveredEdges += edges;
                    stats.PotentialWorth += edges * (coverage.WorthOf(links[i]) + coverage.WorthUnder(child));
                }
            }
        }

        found.ForEach(stats => _stats[stats.Link.Id] = null);
        return found;
    }

    [MethodImpl(Jit.Hot)]
    private ShapeCount[] ParentsHolding(ShapeCount[] parents, ShapeLink link, ShapeCount[] children)
    {
        Mark(children, true);
        var kept = new ShapeCount[parents.Length];
        int count = 0;
        foreach (ShapeCount parent in parents)
        {
            ReadOnlySpan<int> links = index.LinkIdsOf(parent.Shape);
            for (int i = 0; i < links.Length; i++)
            {
                if (links[i] == link.Id && _isMarked[index.Shapes.ChildrenOf(parent.Shape)[i]])
                {
                    kept[count++] = parent;
                    break;
                }
            }
        }

        Mark(children, false);
        Array.Resize(ref kept, count);
        return kept;
    }

    [MethodImpl(Jit.Hot)]
    private ShapeCount[] TakeTouched()
    {
        var counts = new ShapeCount[_touched.Count];
        for (int i = 0; i < counts.Length; i++)
        {
            counts[i] = new(_touched[i], _amounts[_touched[i]]);
            _amounts[_touched[i]] = 0;
        }

        _touched.Clear();
        return counts;
    }

    private void Mark(ShapeCount[]? counts, bool isMarked)
    {
        foreach (ShapeCount count in counts ?? [])
        {
            _isMarked[count.Shape] = isMarked;
        }
    }
}
