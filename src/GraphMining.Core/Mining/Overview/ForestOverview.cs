using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>
/// Proposes the overview rows of a forest, from its subtree shapes. Each round grows a tree from each promising label,
/// takes the tree whose uncovered edges are worth the most, and marks them as covered. It then adds a few parents and
/// leaves to that tree, so that a reader can recognise it.
/// </summary>
internal sealed class ForestOverview
{
    private const int MaxLabelsPerRound = 12;
    private const int MaxLabelsWithoutResult = 120;
    private const int MaxContextEdges = 8;

    private readonly ShapeIndex _index;
    private readonly MiningRequest _request;
    private readonly EdgeCoverage _coverage;
    private readonly DraftMatcher _matcher;
    private readonly TreeGrower _grower;

    // The last value of each label's tree. Covering more edges seldom raises a value, so it is used as an upper bound.
    private readonly double[] _lastValues;

    public ForestOverview(ShapeSet shapes, MiningRequest request, CancellationToken cancellation)
    {
        (_index, _request) = (ShapeIndex.Of(shapes), request);
        _coverage = new(_index);
        _matcher = new(_index, _coverage);
        _grower = new(_index, _matcher, request, cancellation);
        _lastValues = [.. Enumerable.Repeat(double.MaxValue, _index.LabelCount)];
    }

    /// <summary>The label of the entries of maps, or -1 if the data has none.</summary>
    public int EntryLabel { get; init; } = -1;

    /// <summary>Returns structures with at least this many instances, each the best given those before it.</summary>
    public IEnumerable<StructureGraph> Structures(long minInstances)
    {
        while (BestTree(minInstances) is { } tree)
        {
            List<ShapeCount[]> counts = Cover(tree);
            AddCommonLeaves(tree, counts);
            yield return WithParents(tree, counts[0]).ToStructure(_index.Shapes.Alphabet);
        }
    }

    private DraftTree? BestTree(long minInstances)
    {
        var labels = Enumerable.Range(0, _index.LabelCount)
            .Select(label => (Label: label, Bound: Math.Min(_lastValues[label], WorthUnder(label, minInstances))))
            .OrderByDescending(entry => entry.Bound);
        (RatedTree? best, int grown) = (null, 0);
        foreach ((int label, double bound) in labels)
        {
            if (bound <= (best?.Value ?? 0) || grown++ >= (best is null ? MaxLabelsWithoutResult : MaxLabelsPerRound))
            {
                break;
            }

            RatedTree rated = _grower.Grow(label, minInstances);
            _lastValues[label] = rated.Value;
            best = rated.Value > (best?.Value ?? 0) ? rated : best;
        }

        if (best is not null)
        {
            // The next tree from this label may be worth more, because it can describe the instances that this one
            // missed.
            _lastValues[best.Tree.LabelOf(0)] = double.MaxValue;
        }

        return best?.Tree;
    }

    private double WorthUnder(int label, long minInstances)
    {
        (double worth, long instances) = (0, 0);
        foreach (int shape in _index.ShapesWith(label))
        {
            worth += _index.Shapes.WeightOf(shape) * _coverage.WorthUnder(shape);
            instances += _index.Shapes.WeightOf(shape);
        }

        return instances >= minInstances ? worth : 0;
    }

    // Marks the tree's edges as covered in all the data, and returns the shapes that match each of its vertices.
    private List<ShapeCount[]> Cover(DraftTree tree)
    {
        ShapeCount[][] counts = _matcher.Matches(tree, ShapeCount.AllWith(_index, tree.LabelOf(0)));
        for (int vertex = 1; vertex < counts.Length; vertex++)
        {
            ShapeCount[] parents = counts[tree.ParentOf(vertex)];
            counts[vertex] = _matcher.Children(parents, tree.LinkTo(vertex), counts[vertex], covers: true, out _);
        }

        _coverage.Refresh();
        return [.. counts];
    }

    // A grown tree has mostly uncovered edges. Adding a few children that all its instances have makes it recognisable,
    // but adding many would repeat an earlier row.
    private void AddCommonLeaves(DraftTree tree, List<ShapeCount[]> counts)
    {
        for (int vertex = 0; vertex < counts.Count; vertex++)
        {
            HashSet<int> taken = tree.LinksUnder(vertex);
            List<LinkStats> common = _matcher.LinksAt(vertex, counts[vertex])
                .FindAll(stats => stats.HoldingShapes == counts[vertex].Length && !taken.Contains(stats.Link.Id));
            if (common.Count <= (taken.Count > 0 ? MaxContextEdges : MaxContextEdges / 2))
            {
                foreach (LinkStats stats in common.TakeWhile(_ => _grower.HasRoom(tree, vertex)))
                {
                    tree.Add(vertex, stats.Link);
                }
            }
        }
    }

    // Adds parents above the root to show where the structure occurs, for as long as that keeps the support. An
    // entry means little without its map, so it gets its commonest parent whatever that costs.
    private DraftTree WithParents(DraftTree tree, ShapeCount[] roots)
    {
        ulong[] shapes = Bits.Empty(_index.ShapesWith(tree.LabelOf(0)).Length);
        Array.ForEach(roots, root => Bits.Add(shapes, _index.BitOf(root.Shape)));
        long support = Support(tree.LabelOf(0), shapes);
        for (int added = 0; added < MaxContextEdges && _grower.HasRoom(tree, 0); added++)
        {
            ShapeLink? parent = _index.LinksTo(tree.LabelOf(0))
                .FirstOrDefault(link => Support(link.ParentLabel, link.Up(shapes)) == support);
            parent ??= tree.LabelOf(0) != EntryLabel ? null : _index.LinksTo(EntryLabel)
                .Select(link => (Link: link, Entries: EntriesUnder(link, shapes))).Where(under => under.Entries > 0)
                .OrderByDescending(under => under.Entries).FirstOrDefault().Link;
            if (parent is null)
            {
                break;
            }

            (tree, shapes) = (tree.Under(parent), parent.Up(shapes));
        }

        return tree;
    }

    private long EntriesUnder(ShapeLink link, ulong[] entries) => _index.Support.Of(
        SupportMeasure.MinimumImage, EntryLabel, Bits.Intersection(entries, link.Down(link.Up(entries))));

    private long Support(int label, ulong[] shapes) => _index.Support.Of(_request.Measure, label, shapes);
}
