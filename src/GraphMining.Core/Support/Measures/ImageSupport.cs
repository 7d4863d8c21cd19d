using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Computes minimum image support (Bringmann and Nijssen, 2008) without listing embeddings, much as GraMi does (Elseidy
/// and others, 2014). For each candidate it searches for just one embedding that uses it. Success confirms a candidate
/// of every vertex that was placed, and failure drops the candidate and all that depended on it. Vertices of one orbit
/// have the same images, so they share both. The smallest candidate set bounds the support, so no vertex needs more
/// confirmed images than that.
/// <para>
/// A <i>pass</i> tries each undecided candidate of one vertex under a step limit. The limit grows from pass to pass, so
/// hard candidates are decided only if the easy ones were not enough. Where the data has cycles, passes take turns
/// between <see cref="AdaptiveSearch"/>, which is good at long paths, and <see cref="EmbeddingSearch"/>, which is good
/// at like siblings and symmetries.
/// </para>
/// </summary>
internal sealed class ImageSupport
{
    private const long FirstStepLimit = 1 << 8;
    private const int StepLimitDoublings = 3;

    // After this much work, a pass stops to drop what it has refuted, since that helps the searches that follow.
    private const long StepsBetweenDrops = 1 << 14;

    // The orbits of a larger structure may take longer to find than they save.
    private const int MaxVerticesForOrbits = 64;

    private readonly Candidates _candidates;
    private readonly long _minimum;
    private readonly long? _enough;
    private readonly int[] _orbits;
    private readonly ulong[][] _confirmed;
    private readonly int[] _confirmedCounts;
    private readonly bool _meetsCycles;
    private readonly List<Progress> _open;
    private readonly IntList _refuted = new();

    /// <summary>Begins a count, which <see cref="Advance"/> carries on. It is capped at <c>enough</c>.</summary>
    public ImageSupport(Candidates candidates, long minimum, long enough, int[]? orbits)
        : this(candidates, minimum, Bottlenecks(candidates), orbits) => _enough = enough;

    private ImageSupport(Candidates candidates, long minimum, List<int> vertices, int[]? orbits)
    {
        int size = candidates.Structure.VertexCount;
        (_candidates, _minimum, _meetsCycles) = (candidates, Math.Max(1, minimum), MeetsCycles(candidates));
        (_orbits, _confirmedCounts) = (orbits ?? [.. Enumerable.Range(0, size)], new int[size]);
        _confirmed = new ulong[size][];
        for (int vertex = 0; vertex < size; vertex++)
        {
            _confirmed[vertex] = _confirmed[_orbits[vertex]] ??= candidates[vertex].EmptySubset();
        }

        _open = [.. vertices.Select(vertex => _orbits[vertex]).Distinct().Select(vertex => new Progress(vertex))];
    }

    /// <summary>An upper bound on the support, which is the support itself once the count is done.</summary>
    public long Bound => Math.Min(_enough ?? long.MaxValue, _candidates[_candidates.Narrowest()].Count);

    public bool IsDone => _open.Count == 0;

    private long Wanted => _enough is null ? long.MaxValue : Bound;

    private AdaptiveSearch Adaptive => field ??= new(_candidates, _confirmed);

    /// <summary>Returns the support, capped at <paramref name="enough"/>, or 0 if it is below the minimum.</summary>
    public static long Count(Candidates candidates, long minimum, long enough = long.MaxValue)
    {
        if (Math.Min(enough, candidates[candidates.Narrowest()].Count) < minimum)
        {
            return 0;
        }

        int[]? orbits = candidates.Structure.VertexCount <= MaxVerticesForOrbits && MeetsCycles(candidates)
            ? Automorphisms.Orbits(candidates.Structure, candidates.Matcher.Cancellation)
            : null;
        var support = new ImageSupport(candidates, minimum, enough, orbits);
        return support.Finish() ? support.Bound : 0;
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
            || new ImageSupport(candidates, fewest, unproven, orbits: null).Finish();
    }

    /// <summary>
    /// Does one pass, or a part of one, for the vertex that has had the fewest. Returns false if the support is below
    /// the minimum, after which the candidates must not be used.
    /// </summary>
    public bool Advance()
    {
        Progress next = _open[0];
        foreach (Progress other in _open)
        {
            next = other.Pass < next.Pass ? other : next;
        }

        Examine(next);
        _candidates.Matcher.Cancellation.ThrowIfCancellationRequested();
        IEnumerable<int> orbit = Enumerable.Range(0, _orbits.Length).Where(vertex => _orbits[vertex] == next.Vertex);
        if (_candidates[next.Vertex].Count - _refuted.Count < _minimum
            || (_refuted.Count > 0 && !_candidates.Drop(orbit, _refuted, _minimum)))
        {
            return false;
        }

        long wanted = Wanted;
        _open.RemoveAll(one => _confirmedCounts[one.Vertex] >= Math.Min(wanted, _candidates[one.Vertex].Count));
        return true;
    }

    // The planned search has the odd passes. Its steps are slower and it helps less often, so it gets fewer.
    private static long StepLimitOf(int pass) =>
        FirstStepLimit << Math.Min(48, StepLimitDoublings * (pass / 2)) >> (2 * (pass % 2));

    private static bool MeetsCycles(Candidates candidates) =>
        Array.Exists(candidates.ArcGroups, groups => Array.Exists(groups, group => group.IsOnCycle));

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

    private bool Finish()
    {
        while (!IsDone)
        {
            if (!Advance())
            {
                return false;
            }
        }

        return true;
    }

    // Searches from the vertex's unconfirmed candidates, and lists those that it refutes.
    [MethodImpl(Jit.Hot)]
    private void Examine(Progress progress)
    {
        (int vertex, int pass, long wanted) = (progress.Vertex, progress.Pass, Wanted);
        EmbeddingSearch? planned = ChooseSearch(progress);
        long stepLimit = StepLimitOf(pass) + _orbits.Length;
        Domain domain = _candidates[vertex];
        int label = _candidates.Structure.Labels[vertex];
        ReadOnlySpan<int> images = _candidates.Matcher.Index.Adjacency.VerticesWith(label);
        long work = 0;
        _refuted.Clear();
        foreach (int rank in Bits.Members(domain.Ranks))
        {
            if (rank < progress.NextRank || Bits.Has(_confirmed[vertex], rank))
            {
                continue;
            }

            if (_confirmedCounts[vertex] >= wanted || domain.Count - _refuted.Count < _minimum
                || (_refuted.Count > 0 && work > StepsBetweenDrops + (8L * domain.Count)))
            {
                progress.NextRank = rank;
                return;
            }

            (bool isFound, long stepsLeft) =
                planned is null ? SearchAdaptively(rank, stepLimit) : Search(planned, images[rank], stepLimit);
            work += stepLimit - stepsLeft;
            if (!isFound && stepsLeft >= 0)
            {
                _refuted.Add(images[rank]);
            }
        }

        (progress.Pass, progress.NextRank) = (pass + 1, 0);
    }

    // Returns the planned search if this pass is its turn. Otherwise it prepares the adaptive one, and returns null.
    private EmbeddingSearch? ChooseSearch(Progress progress)
    {
        if (!_meetsCycles || progress.Pass % 2 == 1)
        {
            return progress.Planned ??= new(_candidates, SearchGoal.Decide, progress.Vertex);
        }

        progress.IsDetached ??= new HangingTrees(_candidates, progress.Vertex).IsDetached;
        Adaptive.Begin(progress.Vertex, progress.IsDetached, prefersNew: progress.Pass == 0);
        return null;
    }

    [MethodImpl(Jit.Hot)]
    private (bool IsFound, long StepsLeft) SearchAdaptively(int rank, long stepLimit)
    {
        AdaptiveSearch search = Adaptive;
        search.StepsLeft = stepLimit;
        bool isFound = search.ExistsAt(rank);
        for (int depth = 0; isFound && depth < search.Placed.Length; depth++)
        {
            Confirm(search.Placed[depth], search.ImageAt(depth));
        }

        return (isFound, search.StepsLeft);
    }

    [MethodImpl(Jit.Hot)]
    private (bool IsFound, long StepsLeft) Search(EmbeddingSearch search, int image, long stepLimit)
    {
        search.StepsLeft = stepLimit;
        bool isFound = search.ExistsAt(image);
        foreach (SearchStep step in search.Plan.Steps.AsSpan(0, isFound ? search.Plan.InnerCount : 0))
        {
            Confirm(step.Vertex, _candidates.Matcher.Index.Rank[search.Current.Vertices[step.Vertex]]);
        }

        return (isFound, search.StepsLeft);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Confirm(int vertex, int rank)
    {
        _confirmedCounts[_orbits[vertex]] += Bits.Has(_confirmed[vertex], rank) ? 0 : 1;
        Bits.Add(_confirmed[vertex], rank);
    }

    /// <summary>How far the passes over one vertex's candidates have come, and what they keep between them.</summary>
    private sealed class Progress(int vertex)
    {
        public int Vertex => vertex;

        public int Pass { get; set; }

        public int NextRank { get; set; }

        public EmbeddingSearch? Planned { get; set; }

        public bool[]? IsDetached { get; set; }
    }
}
