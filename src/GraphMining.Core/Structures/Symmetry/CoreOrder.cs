using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// Orders the core of a structure canonically, by individualisation and refinement (McKay). It refines the colours.
/// While a cell (the vertices of one colour) has several vertices, it gives each of them in turn a colour of its own
/// and refines again. Of the orders that result, the one with the smallest edge list wins. Two orders with the same
/// edge list reveal an automorphism, which is used to skip equivalent branches.
/// </summary>
internal sealed class CoreOrder
{
    private readonly int[] _core;
    private readonly Arc[][] _arcs;
    private readonly int[] _firstColors;
    private readonly CancellationToken _cancellation;
    private readonly List<Choice> _choices = [];
    private readonly IntList _path = new();
    private readonly List<int[]> _automorphisms = [];
    private (Link[] Edges, int[] Order, int[] Path)? _best;

    /// <summary>
    /// The <paramref name="core"/> lists the vertices to order, and must be sorted by <paramref name="ranks"/>.
    /// </summary>
    public CoreOrder(Arc[][] arcs, int[] core, int[] ranks, CancellationToken cancellation)
    {
        (_core, _cancellation) = (core, cancellation);
        _firstColors = new int[core.Length];
        var indexAfter = new int[arcs.Length];
        for (int i = 0; i < core.Length; i++)
        {
            indexAfter[core[i]] = i + 1;
            _firstColors[i] = i > 0 && ranks[core[i]] == ranks[core[i - 1]] ? _firstColors[i - 1] : i;
        }

        _arcs = Array.ConvertAll(core, vertex => Array.ConvertAll(
            Array.FindAll(arcs[vertex], arc => indexAfter[arc.Neighbor] > 0),
            arc => arc with { Neighbor = indexAfter[arc.Neighbor] - 1 }));
    }

    public int[] Find()
    {
        Descend(_firstColors);
        while (_choices is [.., var choice])
        {
            _path.Count = _choices.Count - 1;
            if (!TryNext(choice))
            {
                _choices.RemoveAt(_choices.Count - 1);
            }
        }

        return Array.ConvertAll(_best!.Value.Order, index => _core[index]);
    }

    // Refines the colours and then branches on the first cell of several vertices. If there is none, the order is
    // complete and is compared with the best so far.
    private void Descend(int[] colors)
    {
        int[] order = ColorRefinement.RefineOrdered(_arcs, colors, _cancellation);
        int cell = 0;
        while (cell + 1 < order.Length && colors[order[cell + 1]] != cell)
        {
            cell++;
        }

        if (cell + 1 < order.Length)
        {
            _choices.Add(new(colors, cell, new(order.Skip(cell).TakeWhile(vertex => colors[vertex] == cell))));
        }
        else if (Consider(order, colors) + 1 is var kept && kept < _choices.Count)
        {
            _choices.RemoveRange(kept, _choices.Count - kept);
        }
    }

    private bool TryNext(Choice choice)
    {
        while (choice.Untried.Count > 0)
        {
            _cancellation.ThrowIfCancellationRequested();
            int vertex = choice.Untried.Dequeue();
            if (!IsSymmetricToAny(vertex, choice.Tried))
            {
                int[] split = Array.ConvertAll(choice.Colors, color => color == choice.Cell ? color + 1 : color);
                split[vertex] = choice.Cell;
                choice.Tried.Add(vertex);
                _path.Add(vertex);
                Descend(split);
                return true;
            }
        }

        return false;
    }

    // Keeps the order if it is the best so far, and returns the depth at which the search resumes. An order that ties
    // with the best gives an automorphism, and the search returns to where their two paths parted.
    private int Consider(int[] order, int[] positions)
    {
        Link[] edges = [.. _arcs.SelectMany(
            (arcs, vertex) => arcs.Select(arc => new Link(positions[vertex], positions[arc.Neighbor], arc.Kind)))];
        Array.Sort(edges);
        if (_best is not { } best || edges.AsSpan().SequenceCompareTo(best.Edges) < 0)
        {
            _best = (edges, order, _path.ToArray());
        }
        else if (edges.AsSpan().SequenceEqual(best.Edges))
        {
            _automorphisms.Add(Array.ConvertAll(positions, position => best.Order[position]));
            return best.Path.TakeWhile((vertex, depth) => vertex == _path[depth]).Count();
        }

        return _path.Count;
    }

    // Whether a known automorphism that fixes the choices so far maps this vertex to one that was already tried.
    private bool IsSymmetricToAny(int vertex, IntList tried)
    {
        if (tried.Count == 0 || _automorphisms.Count == 0)
        {
            return false;
        }

        int[] path = _path.ToArray();
        List<int[]> usable = _automorphisms.FindAll(symmetry => path.All(chosen => symmetry[chosen] == chosen));
        return Automorphisms.Orbit(vertex, usable).Overlaps(tried.ToArray());
    }

    /// <summary>
    /// A branch point of the search, at which each vertex of a cell is individualised in turn. A cell and its colour
    /// are both named by the cell's first position in the order.
    /// </summary>
    private sealed record Choice(int[] Colors, int Cell, Queue<int> Untried)
    {
        public IntList Tried { get; } = new();
    }
}
