using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>
/// Describes a forest by greedy covering: grow the best structure from each promising label, take the one that covers
/// the most that is new, mark what it covers, and go on. Each is then given back the context that it needs to be read.
/// </summary>
internal sealed class ForestOverview
{
    private const int MostGrownEachRound = 12;
    private const int MostGrownInVain = 120;
    private const int MostContextEdges = 8;

    private readonly ShapeIndex _index;
    private readonly MiningRequest _request;
    private readonly Coverage _coverage;
    private readonly Flow _flow;
    private readonly SketchGrower _grower;

    // What each label's sketch was last worth. Covering more never helps it much, so it serves as a bound.
    private readonly double[] _lastValues;

    public ForestOverview(ShapeSet shapes, MiningRequest request, CancellationToken cancellation)
    {
        (_index, _request) = (ShapeIndex.Of(shapes), request);
        _coverage = new(_index);
        _flow = new(_index, _coverage);
        _grower = new(_index, _flow, request, cancellation);
        _lastValues = [.. Enumerable.Repeat(double.MaxValue, _index.LabelCount)];
    }

    /// <summary>Structures of at least so many instances, each the best after those before it.</summary>
    public IEnumerable<StructureGraph> Structures(long leastInstances)
    {
        while (BestSketch(leastInstances) is { } sketch)
        {
            List<Share[]> shares = Cover(sketch);
            AddCommonLeaves(sketch, shares);
            yield return WithParents(sketch, shares[0]).ToStructure(_index.Shapes.Alphabet);
        }
    }

    private Sketch? BestSketch(long leastInstances)
    {
        var hopes = Enumerable.Range(0, _index.LabelCount)
            .Select(label => (Label: label, Bound: Math.Min(_lastValues[label], WorthUnder(label, leastInstances))))
            .OrderByDescending(hope => hope.Bound);
        (Rating? best, int grown) = (null, 0);
        foreach ((int label, double bound) in hopes)
        {
            if (bound <= (best?.Value ?? 0) || grown++ >= (best is null ? MostGrownInVain : MostGrownEachRound))
            {
                break;
            }

            Rating rating = _grower.Grow(label, leastInstances);
            _lastValues[label] = rating.Value;
            best = rating.Value > (best?.Value ?? 0) ? rating : best;
        }

        if (best is not null)
        {
            // Its label may now do better than before, on the kind of instance that it passed over.
            _lastValues[best.Sketch.LabelOf(0)] = double.MaxValue;
        }

        return best?.Sketch;
    }

    private double WorthUnder(int label, long leastInstances)
    {
        (double worth, long instances) = (0, 0);
        foreach (int shape in _index.ShapesWith(label))
        {
            worth += _index.Shapes.WeightOf(shape) * _coverage.WorthUnder(shape);
            instances += _index.Shapes.WeightOf(shape);
        }

        return instances >= leastInstances ? worth : 0;
    }

    // Returns the shapes at each vertex, over all the data.
    private List<Share[]> Cover(Sketch sketch)
    {
        Share[][] shares = _flow.Matches(sketch, Share.AllWith(_index, sketch.LabelOf(0)));
        for (int vertex = 1; vertex < shares.Length; vertex++)
        {
            Share[] parents = shares[sketch.ParentOf(vertex)];
            shares[vertex] = _flow.Down(parents, sketch.LinkTo(vertex), shares[vertex], covers: true, out _);
        }

        _coverage.Refresh();
        return [.. shares];
    }

    // A sketch holds only what is new. A few children that all its instances have make it a recognisable whole; many
    // would repeat an earlier row.
    private void AddCommonLeaves(Sketch sketch, List<Share[]> shares)
    {
        for (int vertex = 0; vertex < shares.Count; vertex++)
        {
            HashSet<int> taken = sketch.LinksUnder(vertex);
            List<Offer> common = _flow.OffersAt(vertex, shares[vertex])
                .FindAll(offer => offer.HoldingShapes == shares[vertex].Length && !taken.Contains(offer.Link.Id));
            if (common.Count <= (taken.Count > 0 ? MostContextEdges : MostContextEdges / 2))
            {
                foreach (Offer offer in common.TakeWhile(_ => _grower.HasRoom(sketch, vertex)))
                {
                    sketch.Add(vertex, offer.Link);
                }
            }
        }
    }

    // Says where the structure stands, as far up as that costs no instance.
    private Sketch WithParents(Sketch sketch, Share[] roots)
    {
        ulong[] shapes = Bits.Empty(_index.ShapesWith(sketch.LabelOf(0)).Length);
        Array.ForEach(roots, root => Bits.Add(shapes, _index.PlaceOf(root.Shape)));
        long support = Support(sketch.LabelOf(0), shapes);
        for (int added = 0; added < MostContextEdges && _grower.HasRoom(sketch, 0); added++)
        {
            ShapeLink? parent = _index.LinksTo(sketch.LabelOf(0))
                .FirstOrDefault(link => Support(link.ParentLabel, link.Up(shapes)) == support);
            if (parent is null)
            {
                break;
            }

            (sketch, shapes) = (sketch.Under(parent), parent.Up(shapes));
        }

        return sketch;
    }

    private long Support(int label, ulong[] shapes) => _index.Support.Of(_request.Measure, label, shapes);
}
