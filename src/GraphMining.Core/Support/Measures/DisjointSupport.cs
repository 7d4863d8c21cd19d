using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// Computes edge-disjoint or vertex-disjoint support, separately in each connected component of the data. It first
/// chooses instances greedily, without listing them. A component is done if that reaches an upper bound derived from
/// the candidates, as it does for stars and for most documents. The instances of the other components are listed and
/// passed to <see cref="DisjointSolver"/>.
/// </summary>
internal sealed class DisjointSupport
{
    // These limit the search steps of one count and the length of a list. The solver has a budget of its own.
    private const long StepsPerCandidate = 2_000;
    private const long BaseSteps = 20_000_000;
    private const int MaxListed = 4_000_000;

    private readonly Candidates _candidates;
    private readonly GraphIndex _index;
    private readonly bool _isByEdge;
    private readonly EmbeddingSearch _search;
    private readonly DisjointSolver _solver;
    private readonly bool[] _isTaken;
    private readonly IntList _listed = new();

    private DisjointSupport(Candidates candidates, bool isByEdge)
    {
        (_candidates, _index, _isByEdge) = (candidates, candidates.Matcher.Index, isByEdge);
        _search = new EmbeddingSearch(candidates, SearchGoal.List);
        _solver = new DisjointSolver(candidates.Matcher.Cancellation);
        _isTaken = new bool[isByEdge ? _index.Graph.EdgeCount : _index.Graph.VertexCount];
    }

    private int[] Members => _isByEdge ? _search.Current.Edges : _search.Current.Vertices;

    /// <summary>
    /// Counts the support. It stops early, and returns bounds, once it has <paramref name="enough"/> or can no longer
    /// reach the minimum.
    /// </summary>
    public static Packing Count(Candidates candidates, bool isByEdge, long minimum, long enough = long.MaxValue) =>
        new DisjointSupport(candidates, isByEdge && candidates.Structure.EdgeCount > 0).Count(minimum, enough);

    private Packing Count(long minimum, long enough)
    {
        int[] roots = _candidates[_search.Plan.Root].ToArray();
        IGrouping<int, int>[] components = [.. roots.GroupBy(root => _index.Component[root])];
        long[] bounds = Bounds(components);
        var total = new Packing(0, bounds.Sum());
        long steps = BaseSteps
            + _candidates.ArcGroups.Select((_, vertex) => StepsPerCandidate * _candidates[vertex].Count).Sum();
        var taken = new long[components.Length];
        _search.StepsLeft = steps;
        _search.Block(_isByEdge ? null : _isTaken, _isByEdge ? _isTaken : null);
        for (int component = 0; component < components.Length && IsOpen(); component++)
        {
            taken[component] = TakeGreedily(components[component]);
            total = total with { Count = total.Count + taken[component] };
        }

        _search.StepsLeft = steps;
        _search.Block(vertices: null, edges: null);
        for (int component = 0; component < components.Length && IsOpen(); component++)
        {
            if (taken[component] < bounds[component] && List(components[component]))
            {
                var greedy = new Packing(taken[component], bounds[component]);
                Packing solved = _solver.Improve(_listed.Span, Members.Length, greedy);
                total = new(
                    total.Count + solved.Count - greedy.Count,
                    total.UpperBound + solved.UpperBound - greedy.UpperBound);
            }
        }

        return total;

        bool IsOpen() => total.Count < enough && total.UpperBound >= minimum;
    }

    // Returns an upper bound for each component. Vertex-disjoint instances each need their own image of every vertex,
    // and edge-disjoint instances each need their own arcs at that image.
    [MethodImpl(Jit.Hot)]
    private long[] Bounds(IGrouping<int, int>[] components)
    {
        var indexOf = Enumerable.Range(0, components.Length).ToDictionary(component => components[component].Key);
        var (bounds, capacity) = (new long[components.Length], new long[components.Length]);
        bounds.AsSpan().Fill(long.MaxValue);
        for (int vertex = 0; vertex < _candidates.ArcGroups.Length; vertex++)
        {
            _candidates.Matcher.Cancellation.ThrowIfCancellationRequested();
            foreach (int image in _candidates[vertex])
            {
                capacity[indexOf[_index.Component[image]]] += _isByEdge ? InstancesThrough(vertex, image) : 1;
            }

            for (int component = 0; component < components.Length; component++)
            {
                (bounds[component], capacity[component]) = (Math.Min(bounds[component], capacity[component]), 0);
            }
        }

        return bounds;
    }

    [MethodImpl(Jit.Hot)]
    private int InstancesThrough(int vertex, int image)
    {
        int most = int.MaxValue;
        foreach (ArcGroup group in _candidates.ArcGroups[vertex])
        {
            int usable = 0;
            foreach (ref readonly Arc arc in _index.Adjacency.Of(image, group.Kind, group.NeighborLabel))
            {
                int sibling = 0;
                while (sibling < group.Arcs.Length && !_candidates[group.Arcs[sibling].Neighbor].Has(arc.Neighbor))
                {
                    sibling++;
                }

                usable += sibling < group.Arcs.Length ? 1 : 0;
            }

            most = Math.Min(most, usable / group.Arcs.Length);
        }

        return most;
    }

    private long TakeGreedily(IEnumerable<int> roots)
    {
        long taken = 0;
        foreach (int root in roots)
        {
            for (_search.Start(root); _search.MoveNext(); _search.Start(root))
            {
                taken++;
                foreach (int member in Members)
                {
                    _isTaken[member] = true;
                }
            }
        }

        return taken;
    }

    private bool List(IEnumerable<int> roots)
    {
        _listed.Clear();
        foreach (int root in roots)
        {
            for (_search.Start(root); _listed.Count <= MaxListed && _search.MoveNext();)
            {
                _listed.AddRange(Members);
            }
        }

        return _listed.Count <= MaxListed && _search.StepsLeft >= 0;
    }
}
