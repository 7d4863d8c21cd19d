using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// The beam search of Subdue. <see cref="GraphCompressor"/> gives the idea, the paper and the terms.
/// <list type="number">
/// <item>The first parents are the single vertices of each label, with their instances.</item>
/// <item>The instances of each parent are extended by one edge in all possible ways. Extensions that give the same
/// structure are grouped into one child.</item>
/// <item>The children are ranked by an estimate of their value, and a shortlist of them is rated exactly.</item>
/// <item>The best distinct children are the next parents, and may enter the list of results.</item>
/// <item>The search ends when no child has enough instances, or when it has extended <c>-Limit</c> parents.</item>
/// </list>
/// Each step is spread over threads. Their results are merged in a fixed order, so the number of threads does not
/// change the outcome.
/// </summary>
internal sealed class BeamSearch(Examples examples, SubdueOptions options, RunContext context)
{
    private const int ShortlistPerBeamEntry = 4;

    private readonly BeamWorker?[] _workers = new BeamWorker?[context.Threads];
    private readonly int _limit = options.LimitFor(examples.Positive.Counts.Edges);
    private readonly List<Substructure> _best = [];
    private int _extended;

    /// <summary>The best structures so far, best first. The list is valid even after the search is cancelled.</summary>
    public IReadOnlyList<Substructure> Best => _best;

    public void Run()
    {
        List<Substructure> parents = Seeds();
        int rounds = 0;
        for (; parents.Count > 0; rounds++)
        {
            parents.ForEach(AddToBest);
            context.Progress(
                "Finding compressing structures",
                $"At {Wording.Count(parents[0].Graph.EdgeCount, "edge")}, "
                + $"{Wording.Count(_extended, "structure")} extended");
            parents = NextBeam(Children(parents));
        }

        List<Substructure> completed = MapInParallel([.. _best], (worker, found) => worker.WithLostInstances(found));
        _best.Clear();
        completed.ForEach(AddToBest);
        context.Verbose(
            $"Subdue extended {Wording.Count(_extended, "structure")} in {Wording.Count(rounds, "round")}, and "
            + (_extended < _limit ? "then none could grow." : "so reached -Limit."));
    }

    // The most frequent labels come first, in case the limit is reached before all seeds are extended.
    private List<Substructure> Seeds()
    {
        int CountOf(int label) => examples.Graph.Adjacency.VerticesWith(label).Length;

        List<int> labels = [.. Enumerable.Range(0, examples.Graph.VertexLabels.Count)];
        labels.RemoveAll(label => CountOf(label) < options.MinExactInstances);
        labels.Sort((first, second) =>
            CountOf(first) != CountOf(second) ? CountOf(second) - CountOf(first) : first - second);
        return MapInParallel(labels, (worker, label) => worker.Seed(label))
            .FindAll(seed => seed.Rating.Positive.Instances >= options.MinExactInstances);
    }

    private List<Candidate> Children(List<Substructure> parents)
    {
        parents = parents.FindAll(parent => !parent.IsDeadEnd && MayLeadToBetter(parent));
        parents = parents.GetRange(0, Math.Min(parents.Count, _limit - _extended));
        _extended += parents.Count;
        List<Candidate> children = [];
        MapInParallel(parents, (worker, parent) => worker.Extend(parent)).ForEach(children.AddRange);
        for (int number = 0; number < children.Count; number++)
        {
            children[number].Number = number;
        }

        children.Sort(Candidate.BestFirst);
        return children;
    }

    // Several parents often have the same child, so one shortlist may not fill the beam. The next one is then rated.
    private List<Substructure> NextBeam(List<Candidate> children)
    {
        List<Candidate> winners = [];
        HashSet<StructureGraph> seen = [];
        int size = (int)Math.Min(children.Count, (long)ShortlistPerBeamEntry * options.BeamWidth);
        for (int start = 0; start < children.Count && winners.Count < options.BeamWidth; start += size)
        {
            List<Candidate> shortlist = children.GetRange(start, Math.Min(size, children.Count - start));
            Workers.For(shortlist.Count, context, (index, thread) => WorkerOf(thread).Rate(shortlist[index]));
            shortlist.Sort(Candidate.BestFirst);
            foreach (Candidate candidate in shortlist)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (winners.Count < options.BeamWidth && HasEnoughInstances(candidate.Rating)
                    && seen.Add(candidate.Canonical))
                {
                    winners.Add(candidate);
                }
            }
        }

        seen.Clear();
        return MapInParallel(winners, (worker, winner) => worker.Promote(winner))
            .FindAll(child => HasEnoughInstances(child.Rating) && seen.Add(child.Graph));
    }

    private bool HasEnoughInstances(Rating rating) => rating.Positive.Instances >= options.MinInstances;

    // Under set cover, a larger structure cannot cover more positive examples. At best it covers no negative one, which
    // bounds the value of all the parent's descendants.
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

    // A single vertex compresses nothing, so it is a result only under set cover, where it can tell examples apart.
    // Among equal values the structure found first, which is the smaller one, ranks higher.
    private void AddToBest(Substructure found)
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

    private List<TResult> MapInParallel<TItem, TResult>(List<TItem> items, Func<BeamWorker, TItem, TResult> job)
    {
        var results = new TResult[items.Count];
        Workers.For(items.Count, context, (index, thread) => results[index] = job(WorkerOf(thread), items[index]));
        return [.. results];
    }

    private BeamWorker WorkerOf(int thread) => _workers[thread] ??= new BeamWorker(examples, options, context);
}
