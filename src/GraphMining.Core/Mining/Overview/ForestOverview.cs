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
        Rating? best = null;
        foreach ((int label, double bound) in Enumerable.Range(0, _index.LabelCount)
            .Select(label => (Label: label, Bound: Math.Min(_lastValues[label], WorthUnder(label, leastInstances))))
            .OrderByDescending(entry => entry.Bound)
            .TakeWhile((entry, grown) => entry.Bound > (best?.Value ?? 0) && grown < MostGrownEachRound * (best is null ? 10 : 1)))
        {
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
        Share[] roots = Array.ConvertAll(_index.ShapesWith(sketch.LabelOf(0)), shape => new Share(shape, _index.Shapes.WeightOf(shape)));
        Share[][] shares = _flow.Matches(sketch, roots);
        for (int vertex = 1; vertex < shares.Length; vertex++)
        {
            shares[vertex] = _flow.Down(shares[sketch.ParentOf(vertex)], sketch.LinkTo(vertex), shares[vertex], covers: true, out _);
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
                .FindAll(offer => offer.Holders.Shapes == shares[vertex].Length && !taken.Contains(offer.Link.Id));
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
            if (_index.LinksTo(sketch.LabelOf(0)).FirstOrDefault(link => Support(link.ParentLabel, link.Up(shapes)) == support) is not { } parent)
            {
                break;
            }

            (sketch, shapes) = (sketch.Under(parent), parent.Up(shapes));
        }

        return sketch;
    }

    private long Support(int label, ulong[] shapes) => _index.Support.Of(_request.Measure, label, shapes);
}
