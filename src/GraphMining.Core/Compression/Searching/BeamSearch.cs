using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// Subdue (Ketkar, Holder and Cook, 2005): a beam search for the structures that compress a graph best.
/// <list type="number">
/// <item>The first parents are the lone vertices of each label, with their instances.</item>
/// <item>Each parent's instances are extended by one edge in all possible ways, and grouped into children.</item>
/// <item>The children are ranked by an estimate, and a shortlist of them is rated exactly.</item>
/// <item>The best distinct ones are the next parents, and compete for the list of the best.</item>
/// <item>It ends when no child has enough instances, or the limit of extended parents is reached.</item>
/// </list>
/// Threads share the parents and the candidates of a round, whose results are merged in a fixed order.
/// </summary>
internal sealed class BeamSearch(Examples examples, SubdueOptions options, RunContext context)
{
    private const int ShortlistForEachPlace = 4;

    private readonly Breeder?[] _breeders = new Breeder?[Math.Max(1, context.Threads)];
    private readonly int _limit = options.LimitFor(examples.Positive.Counts.Edges);
    private readonly List<Substructure> _best = [];
    private int _extended;

    /// <summary>The best structures, best first. It is sound at any time, also after a cancellation.</summary>
    public IReadOnlyList<Substructure> Best => _best;

    public void Run()
    {
        List<Substructure> parents = Seeds();
        int rounds = 0;
        for (; parents.Count > 0; rounds++)
        {
            parents.ForEach(Offer);
            context.Progress(
                "Finding compressing structures",
                $"At {Wording.Count(parents[0].Graph.EdgeCount, "edge")}, "
                + $"{Wording.Count(_extended, "structure")} extended");
            parents = NextBeam(Children(parents));
        }

        List<Substructure> completed = Map([.. _best], (breeder, found) => breeder.Complete(found));
        _best.Clear();
        completed.ForEach(Offer);
        context.Verbose(
            $"Subdue extended {Wording.Count(_extended, "structure")} in {Wording.Count(rounds, "round")}, and "
            + (_extended < _limit ? "then none could grow." : "so reached -Limit."));
    }

    // The most frequent first, in case the limit does not reach them all.
    private List<Substructure> Seeds()
    {
        int CountOf(int label) => examples.Graph.Adjacency.VerticesWith(label).Length;

        List<int> labels = [.. Enumerable.Range(0, examples.Graph.VertexLabels.Count)];
        labels.RemoveAll(label => CountOf(label) < options.LeastExactInstances);
        labels.Sort((first, second) =>
            CountOf(first) != CountOf(second) ? CountOf(second) - CountOf(first) : first - second);
        return Map(labels, (breeder, label) => breeder.Seed(label))
            .FindAll(seed => seed.Rating.Positive.Instances >= options.LeastExactInstances);
    }

    private List<Candidate> Children(List<Substructure> parents)
    {
        parents = parents.FindAll(parent => !parent.IsDeadEnd && MayLeadToBetter(parent));
        parents = parents.GetRange(0, Math.Min(parents.Count, _limit - _extended));
        _extended += parents.Count;
        List<Candidate> children = [];
        Map(parents, (breeder, parent) => breeder.Extend(parent)).ForEach(children.AddRange);
        for (int number = 0; number < children.Count; number++)
        {
            children[number].Number = number;
        }

        children.Sort(Candidate.BestFirst);
        return children;
    }

    // Several parents often have the same child, so one shortlist may not fill the beam.
    private List<Substructure> NextBeam(List<Candidate> children)
    {
        List<Candidate> winners = [];
        HashSet<StructureGraph> seen = [];
        int size = (int)Math.Min(children.Count, (long)ShortlistForEachPlace * options.BeamWidth);
        for (int start = 0; start < children.Count && winners.Count < options.BeamWidth; start += size)
        {
            List<Candidate> shortlist = children.GetRange(start, Math.Min(size, children.Count - start));
            Workers.For(shortlist.Count, context, (index, worker) => BreederOf(worker).Rate(shortlist[index]));
            shortlist.Sort(Candidate.BestFirst);
            foreach (Candidate candidate in shortlist)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (winners.Count < options.BeamWidth && HasEnough(candidate.Rating) && seen.Add(candidate.Canonical))
                {
                    winners.Add(candidate);
                }
            }
        }

        seen.Clear();
        return Map(winners, (breeder, winner) => breeder.Raise(winner))
            .FindAll(child => HasEnough(child.Rating) && seen.Add(child.Graph));
    }

    private bool HasEnough(Rating rating) => rating.Positive.Instances >= options.LeastInstances;

    // Under set cover, the most that growing can do is to shed the negative examples.
    private bool MayLeadToBetter(Substructure parent)
    {
        if (options.Evaluation != Evaluation.SetCover || options.Tolerance > 0 || _best.Count < options.Top)
        {
            return true;
        }

        double negatives = examples.Negative?.Documents ?? 0;
        double bound = (parent.Rating.Positive.Documents + negatives) / (examples.Positive.Documents + negatives);
        return bound > _best[^1].Rating.Value;
    }

    // A lone vertex compresses nothing, but may well tell examples apart. On a tie the earlier, smaller one stays.
    private void Offer(Substructure found)
    {
        if (found.Graph.VertexCount < options.MinimumVertices
            || (found.Graph.EdgeCount == 0 && options.Evaluation != Evaluation.SetCover))
        {
            return;
        }

        _best.RemoveAll(other => other.Rating.Value < found.Rating.Value && other.Graph.Equals(found.Graph));
        if (!_best.Exists(other => other.Graph.Equals(found.Graph)))
        {
            _best.Insert(_best.FindLastIndex(other => other.Rating.Value >= found.Rating.Value) + 1, found);
        }

        if (_best.Count > options.Top)
        {
            _best.RemoveAt(options.Top);
        }
    }

    private List<TResult> Map<TItem, TResult>(List<TItem> items, Func<Breeder, TItem, TResult> job)
    {
        var results = new TResult[items.Count];
        Workers.For(items.Count, context, (index, worker) => results[index] = job(BreederOf(worker), items[index]));
        return [.. results];
    }

    private Breeder BreederOf(int worker) => _breeders[worker] ??= new Breeder(examples, options, context);
}
