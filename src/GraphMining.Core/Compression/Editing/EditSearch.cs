using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// An edit: each vertex's partner or <see cref="PartialEdit.Deleted"/>. An exact one is the cheapest.
/// </summary>
internal sealed record Edit(double Cost, int[] Partners, bool IsExact);

/// <summary>
/// Graph edit distance by branch and bound (Bunke and Allermann 1983, as Subdue uses it).
/// <list type="number">
/// <item>The vertices are taken breadth first from the best connected, so that edges are paid for early.</item>
/// <item>Each is paired with every free vertex of the other structure, or deleted, the most promising choice first.
/// The first complete edit is therefore the greedy one.</item>
/// <item>A branch ends when its cost plus <see cref="PartialEdit.Bound"/> reaches the best edit so far.</item>
/// <item>Once the budget of pairings is spent, the branch at hand is finished greedily.</item>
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
    private double _leastSkipped = double.PositiveInfinity;
    private bool _hasSkipped;

    private EditSearch(StructureGraph from, StructureGraph to, EditCosts costs, double below)
    {
        (_edit, _targets, _bestCost) = (new PartialEdit(from, to, costs), to.VertexCount, below);
        int[] degrees = from.Degrees();
        _order = BreadthFirst(from.Arcs(), Array.IndexOf(degrees, degrees.Max()));
    }

    /// <summary>The cheapest edit that it finds, of those that cost less than <paramref name="below"/>.</summary>
    public static Edit? Find(
        StructureGraph from, StructureGraph to, EditCosts costs, long budget, double below, RunContext context)
    {
        var search = new EditSearch(from, to, costs, below);
        search.Run(budget, context);
        return search._bestPartners is null ? null : new(search._bestCost, search._bestPartners, !search._hasSkipped);
    }

    /// <summary>A connected structure's vertices, nearest to <paramref name="start"/> first.</summary>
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

        _hasSkipped = IsPromising(_leastSkipped);
    }

    private bool IsPromising(double bound) => bound < _bestCost * (1 - RoundingSlack);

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
                    _choices.Add(new(depth, target, paid, bound, _edit.Unlikeness(vertex, target)));
                }
            }
        }

        _choices.Sort();
        int kept = isGreedy ? Math.Min(1, _choices.Count) : _choices.Count;
        _leastSkipped = kept < _choices.Count ? Math.Min(_leastSkipped, _choices[kept].Bound) : _leastSkipped;
        while (kept > 0)
        {
            _open.Push(_choices[--kept]);
        }
    }

    private readonly record struct Choice(int Depth, int Target, double Cost, double Bound, int Unlikeness)
        : IComparable<Choice>
    {
        // On a tie, deleting comes last.
        public int CompareTo(Choice other) =>
            Bound != other.Bound ? Bound.CompareTo(other.Bound)
            : Unlikeness != other.Unlikeness ? Unlikeness - other.Unlikeness
            : ((uint)Target).CompareTo((uint)other.Target);
    }
}
