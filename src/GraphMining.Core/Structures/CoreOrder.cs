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
    private readonly IntList _path = new();
    private readonly List<int[]> _symmetries = [];
    private (Link[] Edges, int[] Order, int[] Path)? _best;

    /// <summary><paramref name="core"/> is the vertices to order, sorted by <paramref name="ranks"/>.</summary>
    public CoreOrder(Arc[][] arcs, int[] core, int[] ranks)
    {
        _core = core;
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
        Search(_firstColors);
        return Array.ConvertAll(_best!.Value.Order, index => _core[index]);
    }

    // A colour is the first position of its cell. Returns the depth to go on at. The recursion is as deep as the
    // symmetries to break, not as the structure.
    private int Search(int[] colors)
    {
        int depth = _path.Count;
        int[] order = Refine(colors);
        int cell = 0;
        while (cell + 1 < order.Length && colors[order[cell + 1]] != cell)
        {
            cell++;
        }

        if (cell + 1 == order.Length)
        {
            return Consider(order, colors);
        }

        var tried = new IntList();
        for (int i = cell; i < order.Length && colors[order[i]] == cell; i++)
        {
            if (MirrorsAny(order[i], tried))
            {
                continue;
            }

            int[] split = Array.ConvertAll(colors, color => color == cell ? cell + 1 : color);
            split[order[i]] = cell;
            tried.Add(order[i]);
            _path.Add(order[i]);
            int resumeAt = Search(split);
            _path.Count = depth;
            if (resumeAt < depth)
            {
                return resumeAt;
            }
        }

        return depth;
    }

    // Splits colours until they are stable, and returns the vertices by colour. A hash collision only splits less.
    private int[] Refine(int[] colors)
    {
        var (order, keys) = (new int[colors.Length], new long[colors.Length]);
        for (bool hasSplit = true; hasSplit;)
        {
            for (int vertex = 0; vertex < colors.Length; vertex++)
            {
                uint sum = 0;
                foreach (Arc arc in _arcs[vertex])
                {
                    sum += (uint)SequenceTable.Hash([arc.Kind, colors[arc.Neighbor], arc.Neighbor == vertex ? 1 : 0]);
                }

                (order[vertex], keys[vertex]) = (vertex, ((long)colors[vertex] << 32) | sum);
            }

            Array.Sort(keys, order);
            hasSplit = false;
            for (int i = 0; i < order.Length; i++)
            {
                int color = i > 0 && keys[i] == keys[i - 1] ? colors[order[i - 1]] : i;
                hasSplit |= color != colors[order[i]];
                colors[order[i]] = color;
            }
        }

        return order;
    }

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
        var orbit = new HashSet<int> { vertex };
        for (var open = new Stack<int>(orbit); open.Count > 0;)
        {
            int member = open.Pop();
            foreach (int[] symmetry in usable.Where(symmetry => orbit.Add(symmetry[member])))
            {
                open.Push(symmetry[member]);
            }
        }

        return orbit.Overlaps(tried.ToArray());
    }
}
