using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// The most instances that share no edge, or no vertex, in each connected part of the data. Instances are first taken
/// greedily, with no list. Where that reaches a bound that the candidates give, as it does on stars and on most
/// documents, the part is done. The instances of any other part are listed for <see cref="DisjointSolver"/>.
/// </summary>
internal sealed class DisjointSupport
{
    // The budget of one count, besides the solver's: steps of search for each candidate and for all, and list length.
    private const long StepsPerCandidate = 2_000;
    private const long BaseSteps = 20_000_000;
    private const int MostListed = 4_000_000;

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

    /// <summary>It stops, with bounds, once it has <paramref name="enough"/> or cannot reach the minimum.</summary>
    public static Packing Count(Candidates candidates, bool isByEdge, long minimum, long enough = long.MaxValue) =>
        new DisjointSupport(candidates, isByEdge && candidates.Structure.EdgeCount > 0).Count(minimum, enough);

    private Packing Count(long minimum, long enough)
    {
        int[] roots = _candidates[_search.Plan.Root].ToArray();
        IGrouping<int, int>[] parts = [.. roots.GroupBy(root => _index.Component[root])];
        long[] bounds = Bounds(parts);
        var total = new Packing(0, bounds.Sum());
        long steps = BaseSteps
            + _candidates.ArcGroups.Select((_, vertex) => StepsPerCandidate * _candidates[vertex].Count).Sum();
        var taken = new long[parts.Length];
        _search.StepsLeft = steps;
        _search.Block(_isByEdge ? null : _isTaken, _isByEdge ? _isTaken : null);
        for (int part = 0; part < parts.Length && IsOpen(); part++)
        {
            taken[part] = TakeGreedily(parts[part]);
            total = total with { Count = total.Count + taken[part] };
        }

        _search.StepsLeft = steps;
        _search.Block(vertices: null, edges: null);
        for (int part = 0; part < parts.Length && IsOpen(); part++)
        {
            if (taken[part] < bounds[part] && List(parts[part]))
            {
                Packing solved = _solver.Improve(_listed.Span, Members.Length, new(taken[part], bounds[part]));
                total = new(
                    total.Count + solved.Count - taken[part], total.UpperBound + solved.UpperBound - bounds[part]);
            }
        }

        return total;

        bool IsOpen() => total.Count < enough && total.UpperBound >= minimum;
    }

    // Each instance needs an image of every vertex, and at that image, arcs of its own for every group.
    [MethodImpl(Jit.Hot)]
    private long[] Bounds(IGrouping<int, int>[] parts)
    {
        var partOf = Enumerable.Range(0, parts.Length).ToDictionary(part => parts[part].Key);
        var (bounds, room) = (new long[parts.Length], new long[parts.Length]);
        bounds.AsSpan().Fill(long.MaxValue);
        for (int vertex = 0; vertex < _candidates.ArcGroups.Length; vertex++)
        {
            _candidates.Matcher.Cancellation.ThrowIfCancellationRequested();
            foreach (int image in _candidates[vertex])
            {
                room[partOf[_index.Component[image]]] += _isByEdge ? InstancesThrough(vertex, image) : 1;
            }

            for (int part = 0; part < parts.Length; part++)
            {
                (bounds[part], room[part]) = (Math.Min(bounds[part], room[part]), 0);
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
            for (_search.Start(root); _listed.Count <= MostListed && _search.MoveNext();)
            {
                _listed.AddRange(Members);
            }
        }

        return _listed.Count <= MostListed && _search.StepsLeft >= 0;
    }
}
