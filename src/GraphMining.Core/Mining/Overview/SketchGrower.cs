using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>A sketch with what it is worth, and the links that it could take at a cost in instances.</summary>
internal sealed record Rating(Sketch Sketch, double Value, List<(Offer Offer, double Hope)> Choices);

/// <summary>
/// Grows the sketch of most worth from one label, by hill climbing on a sample of its shapes. A new link that every
/// instance has is taken at once; one that only some have is taken when it gains more than the others lose.
/// </summary>
internal sealed class SketchGrower(ShapeIndex index, Flow flow, MiningRequest request, CancellationToken cancellation)
{
    private const int SampleSize = 64;
    private const int ChoicesTried = 6;
    private const int ReadableEdges = 150;
    private const int MostNestings = 2;
    private const double LeastNewShare = 0.5;
    private const long MostWork = 20_000_000;

    private readonly int _mostEdges = Math.Min(request.MaximumEdges, Math.Max(ReadableEdges, request.MinimumEdges));

    public Rating Grow(int label, long leastInstances)
    {
        Share[] roots = Sample(label);
        Rating best = Rate(new Sketch(label), roots, leastInstances);
        for (long end = flow.Work + MostWork; flow.Work < end;)
        {
            cancellation.ThrowIfCancellationRequested();
            Rating start = best;
            foreach ((Offer offer, _) in start.Choices.OrderByDescending(choice => choice.Hope).Take(ChoicesTried))
            {
                Sketch larger = start.Sketch.Copy();
                larger.Add(offer.Vertex, offer.Link);
                Rating rating = Rate(larger, roots, leastInstances);
                bool mustGrow = best.Sketch.EdgeCount < request.MinimumEdges && ReferenceEquals(best, start);
                best = rating.Value > (mustGrow ? 0 : best.Value) ? rating : best;
            }

            if (ReferenceEquals(best, start))
            {
                break;
            }
        }

        return best.Sketch.EdgeCount >= request.MinimumEdges ? best : best with { Value = 0 };
    }

    /// <summary>Whether the limits let the vertex have one more child.</summary>
    public bool HasRoom(Sketch sketch, int vertex) =>
        sketch.EdgeCount < _mostEdges
        && (request.Shape != StructureShape.Path || sketch.ChildCountOf(vertex) < (vertex == 0 ? 2 : 1));

    // Takes every link that is free into the sketch.
    private Rating Rate(Sketch sketch, Share[] roots, long leastInstances)
    {
        Share[][] matches = flow.Matches(sketch, roots);
        List<Share[]> shares = [matches[0]];
        if (shares[0].Sum(root => index.Shapes.WeightOf(root.Shape)) < leastInstances)
        {
            return new(sketch, 0, []);
        }

        var choices = new List<(Offer Offer, double Hope)>();
        double worth = 0;
        for (int vertex = 0; vertex < sketch.VertexCount; vertex++)
        {
            if (vertex > 0)
            {
                Share[]? among = vertex < matches.Length ? matches[vertex] : null;
                Share[] parents = shares[sketch.ParentOf(vertex)];
                shares.Add(flow.Down(parents, sketch.LinkTo(vertex), among, covers: false, out double gain));
                worth += gain;
            }

            Extend(sketch, vertex, shares[vertex], choices);
        }

        choices.RemoveAll(choice => !HasRoom(sketch, choice.Offer.Vertex));
        return new(sketch, worth * Confidence(shares[0].Sum(root => root.Vertices)), choices);
    }

    private void Extend(Sketch sketch, int vertex, Share[] shares, List<(Offer Offer, double Hope)> choices)
    {
        HashSet<int> taken = sketch.LinksUnder(vertex);
        List<Offer> offers = flow.OffersAt(vertex, shares).FindAll(offer =>
            !taken.Contains(offer.Link.Id) && offer.UncoveredEdges >= LeastNewShare * offer.Edges
            && sketch.TimesAbove(vertex, offer.Link.ChildLabel) < Math.Max(MostNestings, request.MinimumEdges + 1));

        // Half of an element would mislead, so one that does not fit is left for a structure of its own.
        int edges = sketch.EdgeCount + offers.Count(offer => offer.HoldingShapes == shares.Length);
        if (vertex > 0 && edges > ReadableEdges && sketch.EdgeCount >= request.MinimumEdges)
        {
            return;
        }

        double vertices = shares.Sum(share => share.Vertices);
        var bestFirst = offers.OrderByDescending(offer => offer.Promise);
        foreach (Offer offer in bestFirst.TakeWhile(_ => HasRoom(sketch, vertex)))
        {
            if (offer.HoldingShapes == shares.Length)
            {
                sketch.Add(vertex, offer.Link);
            }
            else
            {
                choices.Add((offer, offer.Promise * offer.HoldingVertices / vertices));
            }
        }
    }

    // What two or three instances share is often chance.
    private static double Confidence(double instances) => instances / (instances + 4);

    // Evenly spaced by weight, so that the sample depends on nothing but the data.
    private Share[] Sample(int label)
    {
        Share[] all = Share.AllWith(index, label);
        if (all.Length <= SampleSize)
        {
            return all;
        }

        double spacing = all.Sum(share => share.Vertices) / SampleSize;
        var sample = new List<Share>();
        double passed = spacing / 2;
        foreach (Share share in all)
        {
            double hits = Math.Floor((passed + share.Vertices) / spacing) - Math.Floor(passed / spacing);
            passed += share.Vertices;
            if (hits > 0)
            {
                sample.Add(share with { Vertices = hits * spacing });
            }
        }

        return [.. sample];
    }
}
