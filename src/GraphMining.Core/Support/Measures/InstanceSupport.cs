using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// Counts instances exactly while listing as few as it can. Detached trees are counted from the leaves up, once for
/// each candidate. Of the rest, only the inner vertices are placed by a search, and <see cref="Selections"/> counts the
/// ways to add the leaves. So nothing is listed in a forest, or for a star in any graph.
/// </summary>
internal sealed class InstanceSupport
{
    private readonly Candidates _candidates;
    private readonly GraphIndex _index;
    private readonly EmbeddingSearch _search;
    private readonly Selections _selections;

    // For each vertex and the rank of each candidate, the number of ways to place the detached trees below it. The
    // array is null for a vertex with no such trees.
    private readonly long[]?[] _ways;

    private InstanceSupport(Candidates candidates)
    {
        (_candidates, _index) = (candidates, candidates.Matcher.Index);
        _search = new EmbeddingSearch(candidates, SearchGoal.Count);
        _selections = new Selections(candidates.Matcher.Cancellation);
        _ways = new long[candidates.Structure.VertexCount][];
    }

    private HangingTrees Trees => _search.Plan.Trees;

    /// <summary>
    /// Counts the instances, and may stop once it has <paramref name="enough"/>. A result of
    /// <see cref="long.MaxValue"/> means at least that many.
    /// </summary>
    public static long Count(Candidates candidates, long enough = long.MaxValue) =>
        new InstanceSupport(candidates).Count(enough);

    private long Count(long enough)
    {
        foreach (int vertex in (int[])[.. Trees.LeavesFirst.Span, .. Trees.Core])
        {
            foreach (ArcGroup group in _candidates.ArcGroups[vertex].Where(group => IsDetachedFrom(vertex, group)))
            {
                WeighBy(vertex, group);
            }
        }

        SearchStep[] inner = [.. _search.Plan.Steps.Take(_search.Plan.InnerCount)];
        SearchStep[][] leavesByLabel = [.. _search.Plan.Steps.Skip(inner.Length).Where(leaf => !leaf.HasLowerTwin)
            .GroupBy(leaf => leaf.Label).Select(group => group.ToArray())];
        long count = 0;
        foreach (int image in _candidates[_search.Plan.Root])
        {
            for (_search.Start(image); count < enough && _search.MoveNextInner();)
            {
                count = Selections.Sum(count, CountCompletions(inner, leavesByLabel));
            }
        }

        return count;
    }

    private bool IsDetachedFrom(int parent, ArcGroup group) =>
        Trees.Parent[group.Arcs[0].Neighbor] == parent && Trees.IsDetached[group.Arcs[0].Neighbor];

    [MethodImpl(Jit.Hot)]
    private void WeighBy(int vertex, ArcGroup group)
    {
        (int Child, int Twins)[] twinSets = [.. group.Arcs.GroupBy(arc => Trees.Subtree[arc.Neighbor])
            .Select(twins => (twins.First().Neighbor, twins.Count()))];
        long[] ways = _ways[vertex]
            ?? new long[_index.Adjacency.VerticesWith(_candidates.Structure.Labels[vertex]).Length];
        foreach (int image in _candidates[vertex])
        {
            foreach ((int child, int twins) in twinSets)
            {
                _selections.AddGroup(twins);
                foreach (ref readonly Arc arc in _index.Adjacency.Of(image, group.Kind, group.NeighborLabel))
                {
                    Offer(child, arc.Neighbor);
                }
            }

            ways[_index.Rank[image]] = Selections.Product(Ways(vertex, image), _selections.Count());
        }

        _ways[vertex] = ways;
        Array.ForEach(group.Arcs, arc => _ways[arc.Neighbor] = null);
    }

    [MethodImpl(Jit.Hot)]
    private long CountCompletions(SearchStep[] inner, SearchStep[][] leavesByLabel)
    {
        long count = 1;
        foreach (SearchStep step in inner)
        {
            count = Selections.Product(count, Ways(step.Vertex, _search.Current.Vertices[step.Vertex]));
        }

        foreach (SearchStep[] leaves in leavesByLabel)
        {
            foreach (SearchStep leaf in leaves)
            {
                _selections.AddGroup(leaf.HigherTwins + 1);
                foreach (ref readonly Arc arc in _search.ArcsFor(leaf))
                {
                    if (_search.DepthUsing(arc.Neighbor, leaf, inner.Length) < 0)
                    {
                        Offer(leaf.Vertex, arc.Neighbor);
                    }
                }
            }

            count = Selections.Product(count, _selections.Count());
        }

        return count;
    }

    private void Offer(int vertex, int image)
    {
        if (_candidates[vertex].Has(image))
        {
            _selections.Offer(image, Ways(vertex, image));
        }
    }

    private long Ways(int vertex, int image) => _ways[vertex]?[_index.Rank[image]] ?? 1;
}
