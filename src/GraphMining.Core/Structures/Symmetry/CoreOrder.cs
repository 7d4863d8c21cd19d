using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// Orders the vertices of a coloured graph canonically, by individualisation and refinement (McKay): split colours by
/// the neighbours' colours; while a colour has several vertices, try each of them alone in it; keep the order whose
/// edge list is least. Two orders with one edge list reveal a symmetry, which rules out branches that mirror others.
/// </summary>
internal sealed class CoreOrder
{
    private readonly int[] _core;
    private readonly Arc[][] _arcs;
    private readonly int[] _firstColors;
    private readonly CancellationToken _cancellation;
    private readonly List<Choice> _choices = [];
    private readonly IntList _path = new();
    private readonly List<int[]> _symmetries = [];
    private (Link[] Edges, int[] Order, int[] Path)? _best;

    /// <summary><paramref name="core"/> is the vertices to order, sorted by <paramref name="ranks"/>.</summary>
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

    // Opens a choice in the first cell of several vertices, or weighs the order if there is no such cell.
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
            if (!MirrorsAny(vertex, choice.Tried))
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

    // Returns the depth to go on at.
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
            _symmetries.Add(Array.ConvertAll(positions, position => best.Order[position]));
            return best.Path.TakeWhile((vertex, depth) => vertex == _path[depth]).Count();
        }

        return _path.Count;
    }

    private bool MirrorsAny(int vertex, IntList tried)
    {
        if (tried.Count == 0 || _symmetries.Count == 0)
        {
            return false;
        }

        int[] path = _path.ToArray();
        List<int[]> usable = _symmetries.FindAll(symmetry => path.All(chosen => symmetry[chosen] == chosen));
        return Automorphisms.Orbit(vertex, usable).Overlaps(tried.ToArray());
    }

    /// <summary>A cell whose vertices are set apart in turn. A colour is the first position of its cell.</summary>
    private sealed record Choice(int[] Colors, int Cell, Queue<int> Untried)
    {
        public IntList Tried { get; } = new();
    }
}
