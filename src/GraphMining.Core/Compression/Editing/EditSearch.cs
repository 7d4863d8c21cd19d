using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>A complete edit of one structure into another.</summary>
/// <param name="Cost">The sum of the costs of its steps.</param>
/// <param name="Partners">For each vertex, the vertex it becomes, or <see cref="PartialEdit.Deleted"/>.</param>
/// <param name="IsExact">Whether the search proved that no edit is cheaper.</param>
internal sealed record Edit(double Cost, int[] Partners, bool IsExact);

/// <summary>
/// Computes the graph edit distance by branch and bound (Bunke and Allermann 1983, as Subdue uses it).
/// <list type="number">
/// <item>The search takes the vertices breadth first from the one of highest degree, so that the costs of edges show
/// early.</item>
/// <item>It pairs each vertex with every free vertex of the other structure, or deletes it, and follows the most
/// promising choice first. The first complete edit is therefore the greedy one.</item>
/// <item>It abandons a branch when its cost plus <see cref="PartialEdit.Bound"/> reaches that of the best edit so
/// far.</item>
/// <item>Once the budget of pairings is spent, it finishes the current branch greedily and stops.</item>
/// </list>
/// </summary>
internal sealed class EditSearch
{
    private const double RoundingSlack = 1e-12;

    private readonly PartialEdit _edit;
    private readonly int[] _order;
    private readonly int _targets;
    private readonly Stack<Choice> _open = new();
    private readonly List<Choice> _choices = [];
    private double _bestCost;
    private int[]? _bestPartners;
    private long _pairings;
    private double _lowestSkippedBound = double.PositiveInfinity;
    private bool _hasSkipped;

    private EditSearch(StructureGraph from, StructureGraph to, EditCosts costs, double below)
    {
        (_edit, _targets, _bestCost) = (new PartialEdit(from, to, costs), to.VertexCount, below);
        int[] degrees = from.Degrees();
        _order = BreadthFirst(from.Arcs(), Array.IndexOf(degrees, degrees.Max()));
    }

    /// <summary>
    /// Returns the cheapest edit found within <paramref name="budget"/> trial pairings, or null if it found none that
    /// costs less than <paramref name="below"/>.
    /// </summary>
    public static Edit? Find(
        StructureGraph from, StructureGraph to, EditCosts costs, long budget, double below, RunContext context)
    {
        var search = new EditSearch(from, to, costs, below);
        search.Run(budget, context);
        return search._bestPartners is null ? null : new(search._bestCost, search._bestPartners, !search._hasSkipped);
    }

    /// <summary>
    /// Lists the vertices of a connected structure in breadth-first order from <paramref name="start"/>.
    /// </summary>
    public static int[] BreadthFirst(Arc[][] arcs, int start)
    {
        var (order, isListed) = (new IntList(arcs.Length), new bool[arcs.Length]);
        order.Add(start);
        isListed[start] = true;
        for (int next = 0; next < order.Count; next++)
        {
            foreach (Arc arc in arcs[order[next]])
            {
                if (!isListed[arc.Neighbor])
                {
                    isListed[arc.Neighbor] = true;
                    order.Add(arc.Neighbor);
                }
            }
        }

        return order.ToArray();
    }

    [MethodImpl(Jit.Hot)]
    private void Run(long budget, RunContext context)
    {
        Branch(0, 0, isGreedy: budget <= 0);
        for (int paired = 0; _open.Count > 0;)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Choice choice = _open.Pop();
            if (!IsPromising(choice.Bound))
            {
                continue;
            }

            if (choice.Depth < paired && _pairings >= budget)
            {
                _hasSkipped = true;
                return;
            }

            while (paired > choice.Depth)
            {
                _edit.Unpair(_order[--paired]);
            }

            _edit.Pair(_order[paired++], choice.Target);
            if (paired < _order.Length)
            {
                Branch(paired, choice.Cost, isGreedy: _pairings >= budget);
            }
            else
            {
                (_bestCost, _bestPartners) = (choice.Bound, [.. _edit.Partners]);
            }
        }

        _hasSkipped = IsPromising(_lowestSkippedBound);
    }

    private bool IsPromising(double bound) => bound < _bestCost * (1 - RoundingSlack);

    // Pushes the promising choices for the vertex at this depth, so that the best one is popped first.
    [MethodImpl(Jit.Hot)]
    private void Branch(int depth, double cost, bool isGreedy)
    {
        int vertex = _order[depth];
        _choices.Clear();
        for (int target = PartialEdit.Deleted; target < _targets; target++)
        {
            if (target == PartialEdit.Deleted || !_edit.IsTaken(target))
            {
                double paid = cost + _edit.Pair(vertex, target);
                double bound = paid + _edit.Bound();
                _edit.Unpair(vertex);
                _pairings++;
                if (IsPromising(bound))
                {
                    _choices.Add(new(depth, target, paid, bound, _edit.ArcDifference(vertex, target)));
                }
            }
        }

        _choices.Sort();
        int kept = isGreedy ? Math.Min(1, _choices.Count) : _choices.Count;
        _lowestSkippedBound =
            kept < _choices.Count ? Math.Min(_lowestSkippedBound, _choices[kept].Bound) : _lowestSkippedBound;
        while (kept > 0)
        {
            _open.Push(_choices[--kept]);
        }
    }

    private readonly record struct Choice(int Depth, int Target, double Cost, double Bound, int ArcDifference)
        : IComparable<Choice>
    {
        // Deleted is -1, so the unsigned comparison puts deletion last among equal choices.
        public int CompareTo(Choice other) =>
            Bound != other.Bound ? Bound.CompareTo(other.Bound)
            : ArcDifference != other.ArcDifference ? ArcDifference - other.ArcDifference
            : ((uint)Target).CompareTo((uint)other.Target);
    }
}
