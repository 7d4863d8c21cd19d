using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Forest;

/// <summary>
/// A subtree that can hang from a child edge. <c>Children</c> is what lies below the child, <c>Parents</c> is the set
/// of parent shapes that contain the subtree, and <c>Skipped</c> has such a set for each of its skipped extensions. A
/// search that does not prune to closed trees lists every frequent subtree in this form.
/// </summary>
internal sealed record ClosedSubtree(ChildList? Children, ulong[] Parents, ulong[][] Skipped);

/// <summary>
/// A frequent <see cref="ShapeLink"/>. In a tree without repeats a vertex has at most one child by each link, so the
/// search either takes this edge or skips it.
/// </summary>
internal sealed class ChildEdge(ShapeLink link, ulong[] parents)
{
    public ShapeLink Link => link;

    /// <summary>The set of parent shapes that have a child by this edge.</summary>
    public ulong[] Parents => parents;

    /// <summary>
    /// All subtrees that can hang from this edge, or null if there are too many to list. Those that occur in the most
    /// parent shapes come first.
    /// </summary>
    public ClosedSubtree[]? Subtrees { get; set; }

    /// <summary>
    /// An upper bound on the edges that this child edge and the later ones can add to a frequent tree.
    /// </summary>
    public long MaxEdgesFromHere { get; set; }
}

/// <summary>The frequent labels of a forest at one threshold, and the frequent child edges of each.</summary>
internal sealed class ChildEdgeTable
{
    private readonly ChildEdge[][] _from;
    private readonly ILookup<int, ChildEdge> _to;

    public ChildEdgeTable(ShapeIndex index, MiningRequest request, CancellationToken cancellation)
    {
        (Index, Request) = (index, request);
        IEnumerable<int> all = Enumerable.Range(0, index.LabelCount);
        bool[] isFrequent = [.. all.Select(label => IsFrequent(label, index.AllWith(label)))];
        Labels = [.. all.Where(label => isFrequent[label]).OrderBy(label => index.ShapesWith(label).Max())];
        var edges = new List<ChildEdge>();
        long bytes = 0;
        foreach (var link in index.Links.Where(link => isFrequent[link.ParentLabel] && isFrequent[link.ChildLabel]))
        {
            cancellation.ThrowIfCancellationRequested();
            ulong[] parents = link.Parents();
            if (IsFrequent(link.ParentLabel, parents))
            {
                edges.Add(new(link, parents));
                request.CheckMemory(bytes += 2 * sizeof(ulong) * parents.Length);
            }
        }

        ILookup<int, ChildEdge> from = edges.ToLookup(edge => edge.Link.ParentLabel);
        _from = [.. isFrequent.Select((_, label) => from[label].ToArray())];
        _to = edges.ToLookup(edge => edge.Link.ChildLabel);
    }

    public ShapeIndex Index { get; }

    public MiningRequest Request { get; }

    /// <summary>
    /// The frequent labels, sorted by their tallest shape, which puts most children before their parents.
    /// </summary>
    public int[] Labels { get; }

    public ChildEdge[] From(int label) => _from[label];

    public IEnumerable<ChildEdge> To(int label) => _to[label];

    public bool IsFrequent(int label, ulong[] shapes) => Reaches(label, shapes, Request.MinimumSupport);

    // A structure is in no more documents than it has roots, and those are much quicker to count.
    public bool Reaches(int label, ulong[] shapes, long support) =>
        (Index.Support.IsAdditive(Request.Measure, label)
            || Index.Support.Of(SupportMeasure.MinimumImage, label, shapes, enough: support) >= support)
        && Index.Support.Of(Request.Measure, label, shapes, enough: support) >= support;

    /// <summary>
    /// Moves a label's child edges that have listed subtrees to the end, so that the costly descents are repeated less
    /// often.
    /// </summary>
    public void PutListedLast(int label) =>
        _from[label] = [.. _from[label].OrderBy(edge => edge.Subtrees is not null)];

    /// <summary>
    /// Sets <see cref="ChildEdge.MaxEdgesFromHere"/>. Call it once the child edges are in their final order.
    /// </summary>
    public void BoundSizes()
    {
        long[] sizes = ShapeSizes();
        var largest = new long[Index.LabelCount];
        foreach (int label in Labels)
        {
            largest[label] = LargestFrequentSize(label, sizes);
        }

        foreach (ChildEdge[] edges in _from)
        {
            long sum = 0;
            foreach (ChildEdge edge in Enumerable.Reverse(edges))
            {
                edge.MaxEdgesFromHere = sum += 1 + largest[edge.Link.ChildLabel];
            }
        }
    }

    // Returns the largest size such that the label's shapes of at least that size are frequent together.
    private long LargestFrequentSize(int label, long[] sizes)
    {
        int[] shapes = Index.ShapesWith(label);
        ulong[] large = Bits.Empty(shapes.Length);
        foreach (var ofSize in shapes.GroupBy(shape => sizes[shape]).OrderByDescending(group => group.Key))
        {
            foreach (int shape in ofSize)
            {
                Bits.Add(large, Index.BitOf(shape));
            }

            if (IsFrequent(label, large))
            {
                return ofSize.Key;
            }
        }

        return 0;
    }

    // Returns, for each shape, the number of edges in the largest tree of frequent child edges that it contains.
    private long[] ShapeSizes()
    {
        var isChildEdge = new HashSet<int>(_from.SelectMany(edges => edges).Select(edge => edge.Link.Id));
        var (sizes, best) = (new long[Index.Shapes.Count], new long[Index.Links.Count]);
        for (int shape = 0; shape < sizes.Length; shape++)
        {
            ReadOnlySpan<int> links = Index.LinkIdsOf(shape);
            for (int i = 0; i < links.Length; i++)
            {
                best[links[i]] = Math.Max(best[links[i]], 1 + sizes[Index.Shapes.ChildrenOf(shape)[i]]);
            }

            foreach (int link in links)
            {
                sizes[shape] += isChildEdge.Contains(link) ? best[link] : 0;
                best[link] = 0;
            }
        }

        return sizes;
    }
}
