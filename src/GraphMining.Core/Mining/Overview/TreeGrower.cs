using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Overview;

/// <summary>
/// A draft tree and its value. <c>Choices</c> are the links that only some of its instances have, each with an estimate
/// of what adding it would gain.
/// </summary>
internal sealed record RatedTree(DraftTree Tree, double Value, List<(LinkStats Stats, double Gain)> Choices);

/// <summary>
/// Grows the most valuable tree from one root label, by hill climbing on a sample of that label's shapes. An uncovered
/// link that every instance has is added at once. A link that only some have is added if it gains more than is lost
/// with the other instances.
/// </summary>
internal sealed class TreeGrower(
    ShapeIndex index, DraftMatcher matcher, MiningRequest request, CancellationToken cancellation)
{
    private const int SampleSize = 64;
    private const int ChoicesTried = 6;
    private const int ReadableEdges = 150;
    private const int MaxNestings = 2;
    private const double MinUncoveredFraction = 0.5;
    private const long MaxWork = 20_000_000;

    private readonly int _maxEdges = Math.Min(request.MaximumEdges, Math.Max(ReadableEdges, request.MinimumEdges));

    public RatedTree Grow(int label, long minInstances)
    {
        ShapeCount[] roots = Sample(label);
        RatedTree best = Rate(new DraftTree(label), roots, minInstances);
        for (long end = matcher.Work + MaxWork; matcher.Work < end;)
        {
            cancellation.ThrowIfCancellationRequested();
            RatedTree start = best;
            foreach ((LinkStats stats, _) in start.Choices.OrderByDescending(choice => choice.Gain).Take(ChoicesTried))
            {
                DraftTree larger = start.Tree.Copy();
                larger.Add(stats.Vertex, stats.Link);
                RatedTree rated = Rate(larger, roots, minInstances);
                bool mustGrow = best.Tree.EdgeCount < request.MinimumEdges && ReferenceEquals(best, start);
                best = rated.Value > (mustGrow ? 0 : best.Value) ? rated : best;
            }

            if (ReferenceEquals(best, start))
            {
                break;
            }
        }

        return best.Tree.EdgeCount >= request.MinimumEdges ? best : best with { Value = 0 };
    }

    /// <summary>Whether the limits let the vertex have one more child.</summary>
    public bool HasRoom(DraftTree tree, int vertex) =>
        tree.EdgeCount < _maxEdges
        && (request.Shape != StructureShape.Path || tree.ChildCountOf(vertex) < (vertex == 0 ? 2 : 1));

    // Adds to the tree every uncovered link that costs no instance, and then computes the tree's value.
    private RatedTree Rate(DraftTree tree, ShapeCount[] roots, long minInstances)
    {
        ShapeCount[][] matches = matcher.Matches(tree, roots);
        List<ShapeCount[]> counts = [matches[0]];
        if (counts[0].Sum(root => index.Shapes.WeightOf(root.Shape)) < minInstances)
        {
            return new(tree, 0, []);
        }

        var choices = new List<(LinkStats Stats, double Gain)>();
        double worth = 0;
        for (int vertex = 0; vertex < tree.VertexCount; vertex++)
        {
            if (vertex > 0)
            {
                ShapeCount[]? among = vertex < matches.Length ? matches[vertex] : null;
                ShapeCount[] parents = counts[tree.ParentOf(vertex)];
                counts.Add(matcher.Children(parents, tree.LinkTo(vertex), among, covers: false, out double gain));
                worth += gain;
            }

            Extend(tree, vertex, counts[vertex], choices);
        }

        choices.RemoveAll(choice => !HasRoom(tree, choice.Stats.Vertex));
        return new(tree, worth * Confidence(counts[0].Sum(root => root.Vertices)), choices);
    }

    private void Extend(DraftTree tree, int vertex, ShapeCount[] counts, List<(LinkStats Stats, double Gain)> choices)
    {
        HashSet<int> taken = tree.LinksUnder(vertex);
        List<LinkStats> links = matcher.LinksAt(vertex, counts).FindAll(stats =>
            !taken.Contains(stats.Link.Id) && stats.UncoveredEdges >= MinUncoveredFraction * stats.Edges
            && tree.TimesAbove(vertex, stats.Link.ChildLabel) < Math.Max(MaxNestings, request.MinimumEdges + 1));

        // Showing only some of an element's children would mislead, so if they do not all fit, they are left for
        // another row.
        int edges = tree.EdgeCount + links.Count(stats => stats.HoldingShapes == counts.Length);
        if (vertex > 0 && edges > ReadableEdges && tree.EdgeCount >= request.MinimumEdges)
        {
            return;
        }

        double vertices = counts.Sum(count => count.Vertices);
        var bestFirst = links.OrderByDescending(stats => stats.PotentialWorth);
        foreach (LinkStats stats in bestFirst.TakeWhile(_ => HasRoom(tree, vertex)))
        {
            if (stats.HoldingShapes == counts.Length)
            {
                tree.Add(vertex, stats.Link);
            }
            else
            {
                choices.Add((stats, stats.PotentialWorth * stats.HoldingVertices / vertices));
            }
        }
    }

    // What only two or three instances share is often chance, so a tree with few instances is worth less.
    private static double Confidence(double instances) => instances / (instances + 4);

    // Samples shapes at even steps of their cumulative weight. No random numbers are used, so every run agrees.
    private ShapeCount[] Sample(int label)
    {
        ShapeCount[] all = ShapeCount.AllWith(index, label);
        if (all.Length <= SampleSize)
        {
            return all;
        }

        double spacing = all.Sum(count => count.Vertices) / SampleSize;
        var sample = new List<ShapeCount>();
        double passed = spacing / 2;
        foreach (ShapeCount count in all)
        {
            double hits = Math.Floor((passed + count.Vertices) / spacing) - Math.Floor(passed / spacing);
            passed += count.Vertices;
            if (hits > 0)
            {
                sample.Add(count with { Vertices = hits * spacing });
            }
        }

        return [.. sample];
    }
}
