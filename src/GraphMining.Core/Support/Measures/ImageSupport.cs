using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// Minimum image support (Bringmann and Nijssen, 2008) with no list of embeddings, much as GraMi finds it (Elseidy
/// and others, 2014). Each candidate is asked only whether some embedding uses it. One that is found confirms a
/// candidate of every vertex that it places; a failure drops the candidate and all that leaned on it. The smallest set
/// of candidates bounds the support, so no vertex needs more confirmed than that, and hard questions are put off until
/// the easy ones have failed to settle the matter.
/// </summary>
internal sealed class ImageSupport
{
    private const long FirstPatience = 1 << 9;
    private const long PatienceFactor = 16;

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

    /// <summary>The support, but no more than <paramref name="enough"/>; 0 if it is below the minimum.</summary>
    public static long Count(Candidates candidates, long minimum, long enough = long.MaxValue)
    {
        long Bound() => Math.Min(enough, candidates[candidates.Narrowest()].Count);

        return Bound() >= minimum && new ImageSupport(candidates, minimum).Confirm(Bottlenecks(candidates), Bound)
            ? Bound()
            : 0;
    }

    /// <summary>
    /// Leaves only true images as candidates. False if a vertex has fewer than <paramref name="fewest"/>.
    /// </summary>
    public static bool KeepOnlyImages(Candidates candidates, long fewest)
    {
        // A detached vertex follows its parent exactly, unless a like sibling needs its candidate.
        bool[] isDetached = new HangingTrees(candidates, HangingTrees.NoPin).IsDetached;
        int[] siblings = [.. candidates.ArcGroups.SelectMany(groups => groups).Where(group => group.Arcs.Length > 1)
            .SelectMany(group => group.Arcs).Select(arc => arc.Neighbor)];
        List<int> doubtful = [.. Enumerable.Range(0, isDetached.Length).Where(vertex => !isDetached[vertex])
            .Union(siblings).OrderBy(vertex => candidates[vertex].Count)];
        return (!candidates.Structure.IsCyclic && siblings.Length == 0 && !CanCollide(candidates, doubtful))
            || new ImageSupport(candidates, fewest).Confirm(doubtful, () => long.MaxValue);
    }

    private static bool CanCollide(Candidates candidates, List<int> vertices)
    {
        int[] labels = candidates.Structure.Labels;
        return vertices.Exists(vertex => vertices.Exists(other => other < vertex
            && labels[other] == labels[vertex] && candidates[other].Overlaps(candidates[vertex])));
    }

    // Vertices among which one has the fewest images. A neighbour that no two images share has at least as many.
    private static List<int> Bottlenecks(Candidates candidates)
    {
        int source = HangingTrees.OnlySource(candidates.Structure);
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
                    foreach (Arc arc in group.HasOwnNeighbors ? group.Arcs : [])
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

        for (long patience = FirstPatience; vertices.Count > 0; patience *= PatienceFactor)
        {
            foreach (int vertex in vertices)
            {
                if (!IsDone(vertex) && !Examine(vertex, wanted(), patience))
                {
                    return false;
                }
            }

            vertices.RemoveAll(IsDone);
        }

        return true;
    }

    // Spends up to so many steps on each open candidate. False if too few are left.
    [MethodImpl(Jit.Hot)]
    private bool Examine(int vertex, long wanted, long patience)
    {
        EmbeddingSearch search = _searches[vertex] ??= new(_candidates, SearchGoal.Decide, vertex);
        Domain domain = _candidates[vertex];
        ulong[] confirmed = _confirmed[vertex] ??= domain.NoRanks();
        _refuted.Clear();
        foreach (int image in domain)
        {
            if (Bits.Has(confirmed, _rank[image]))
            {
                continue;
            }

            search.StepsLeft = patience + search.Plan.Steps.Length;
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
            ulong[] confirmed = _confirmed[step.Vertex] ??= _candidates[step.Vertex].NoRanks();
            int rank = _rank[search.Current.Vertices[step.Vertex]];
            _confirmedCounts[step.Vertex] += Bits.Has(confirmed, rank) ? 0 : 1;
            Bits.Add(confirmed, rank);
        }
    }
}
