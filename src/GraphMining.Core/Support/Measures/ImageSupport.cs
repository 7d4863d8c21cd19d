using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Computes minimum image support (Bringmann and Nijssen, 2008) without listing embeddings, much as GraMi does (Elseidy
/// and others, 2014). For each candidate it searches for just one embedding that uses it. Success confirms a candidate
/// of every vertex that was placed, and failure drops the candidate and all that depended on it. The smallest candidate
/// set bounds the support, so no vertex needs more confirmed images than that. Searches run under a step limit that
/// grows each round, so hard candidates are decided only if the easy ones were not enough.
/// </summary>
internal sealed class ImageSupport
{
    private const long FirstStepLimit = 1 << 9;
    private const long StepLimitGrowth = 16;

    private readonly Candidates _candidates;
    private readonly long _minimum;
    private readonly int[] _rank;
    private readonly ulong[]?[] _confirmed;
    private readonly int[] _confirmedCounts;
    private readonly EmbeddingSearch?[] _searches;
    private readonly IntList _refuted = new();

    private ImageSupport(Candidates candidates, long minimum)
    {
        int size = candidates.Structure.VertexCount;
        (_candidates, _minimum, _rank) = (candidates, Math.Max(1, minimum), candidates.Matcher.Index.Rank);
        (_confirmed, _confirmedCounts, _searches) = (new ulong[size][], new int[size], new EmbeddingSearch[size]);
    }

    /// <summary>Returns the support, capped at <paramref name="enough"/>, or 0 if it is below the minimum.</summary>
    public static long Count(Candidates candidates, long minimum, long enough = long.MaxValue)
    {
        long Bound() => Math.Min(enough, candidates[candidates.Narrowest()].Count);

        return Bound() >= minimum && new ImageSupport(candidates, minimum).Confirm(Bottlenecks(candidates), Bound)
            ? Bound()
            : 0;
    }

    /// <summary>
    /// Drops every candidate that no embedding uses. Returns false if a vertex is left with fewer than
    /// <paramref name="fewest"/>.
    /// </summary>
    public static bool KeepOnlyImages(Candidates candidates, long fewest)
    {
        // The candidates of a detached vertex are exact once its parent's are, unless a like sibling competes for them.
        bool[] isDetached = new HangingTrees(candidates, HangingTrees.NoPin).IsDetached;
        int[] siblings = [.. candidates.ArcGroups.SelectMany(groups => groups).Where(group => group.Arcs.Length > 1)
            .SelectMany(group => group.Arcs).Select(arc => arc.Neighbor)];
        List<int> unproven = [.. Enumerable.Range(0, isDetached.Length).Where(vertex => !isDetached[vertex])
            .Union(siblings).OrderBy(vertex => candidates[vertex].Count)];
        return (!candidates.Structure.IsCyclic && siblings.Length == 0 && !CanCollide(candidates, unproven))
            || new ImageSupport(candidates, fewest).Confirm(unproven, () => long.MaxValue);
    }

    private static bool CanCollide(Candidates candidates, List<int> vertices)
    {
        int[] labels = candidates.Structure.Labels;
        return vertices.Exists(vertex => vertices.Exists(other => other < vertex
            && labels[other] == labels[vertex] && candidates[other].Overlaps(candidates[vertex])));
    }

    // Returns some vertices, one of which is sure to have the fewest images. A vertex can be left out if it is reached
    // by an arc group with unshared neighbours, since it has at least as many images as the vertex before it.
    private static List<int> Bottlenecks(Candidates candidates)
    {
        int source = RootedTree.OnlySource(candidates.Structure);
        var isCovered = new bool[candidates.Structure.VertexCount];
        List<int> bottlenecks = [];
        var open = new IntList();
        foreach (int vertex in Enumerable.Range(0, isCovered.Length)
            .OrderBy(vertex => vertex == source ? 0 : candidates[vertex].Count).Where(vertex => !isCovered[vertex]))
        {
            bottlenecks.Add(vertex);
            isCovered[vertex] = true;
            for (open.Add(vertex); open.Count > 0;)
            {
                foreach (ArcGroup group in candidates.ArcGroups[open.Pop()])
                {
                    foreach (Arc arc in group.HasUnsharedNeighbors ? group.Arcs : [])
                    {
                        if (!isCovered[arc.Neighbor])
                        {
                            isCovered[arc.Neighbor] = true;
                            open.Add(arc.Neighbor);
                        }
                    }
                }
            }
        }

        return bottlenecks;
    }

    private bool Confirm(List<int> vertices, Func<long> wanted)
    {
        bool IsDone(int vertex) => _confirmedCounts[vertex] >= Math.Min(wanted(), _candidates[vertex].Count);

        for (long stepLimit = FirstStepLimit; vertices.Count > 0; stepLimit *= StepLimitGrowth)
        {
            foreach (int vertex in vertices)
            {
                if (!IsDone(vertex) && !Examine(vertex, wanted(), stepLimit))
                {
                    return false;
                }
            }

            vertices.RemoveAll(IsDone);
        }

        return true;
    }

    // Searches from each unconfirmed candidate of a vertex, within the step limit. Returns false if too few remain.
    [MethodImpl(Jit.Hot)]
    private bool Examine(int vertex, long wanted, long stepLimit)
    {
        EmbeddingSearch search = _searches[vertex] ??= new(_candidates, SearchGoal.Decide, vertex);
        Domain domain = _candidates[vertex];
        ulong[] confirmed = _confirmed[vertex] ??= domain.EmptySubset();
        _refuted.Clear();
        foreach (int image in domain)
        {
            if (Bits.Has(confirmed, _rank[image]))
            {
                continue;
            }

            search.StepsLeft = stepLimit + search.Plan.Steps.Length;
            if (search.ExistsAt(image))
            {
                ConfirmPlaced(search);
            }
            else if (search.StepsLeft >= 0)
            {
                _refuted.Add(image);
            }

            if (_confirmedCounts[vertex] >= wanted || domain.Count - _refuted.Count < _minimum)
            {
                break;
            }
        }

        _candidates.Matcher.Cancellation.ThrowIfCancellationRequested();
        return domain.Count - _refuted.Count >= _minimum && _candidates.Drop(vertex, _refuted, _minimum);
    }

    [MethodImpl(Jit.Hot)]
    private void ConfirmPlaced(EmbeddingSearch search)
    {
        foreach (SearchStep step in search.Plan.Steps.AsSpan(0, search.Plan.InnerCount))
        {
            ulong[] confirmed = _confirmed[step.Vertex] ??= _candidates[step.Vertex].EmptySubset();
            int rank = _rank[search.Current.Vertices[step.Vertex]];
            _confirmedCounts[step.Vertex] += Bits.Has(confirmed, rank) ? 0 : 1;
            Bits.Add(confirmed, rank);
        }
    }
}
