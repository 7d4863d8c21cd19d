using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Compression;

/// <summary>
/// Maps a structure onto the free vertices of a graph, with as few mismatches as a short backtracking search can find.
/// It takes the structure's vertices breadth first from a root. Each one is mapped to a neighbour of an earlier
/// vertex's image, or is left out. A mismatch is a vertex that is left out or has another label, or an edge that the
/// data lacks.
/// </summary>
internal sealed class ApproximateMatcher
{
    private const int Nowhere = -1;
    private const int StepsPerVertex = 4;
    private const int BaseSteps = 32;
    private const int MaxArcsTried = 8;

    private readonly Adjacency _adjacency;
    private readonly int[] _dataLabels;
    private readonly int[] _labels;
    private readonly bool[] _isTaken;
    private readonly int[] _order;

    // For each vertex, these are its loops and its arcs to vertices earlier in the order. Each arc has the kind that
    // its other end sees, because the search follows it from there.
    private readonly Arc[][] _backArcs;
    private readonly int[] _images;
    private readonly List<Choice> _open = [];

    public ApproximateMatcher(DataGraph graph, StructureGraph structure, int root, bool[] isTaken)
    {
        (_adjacency, _dataLabels, _labels) = (graph.Adjacency, graph.Arrays.VertexLabel, structure.Labels);
        Arc[][] arcs = structure.Arcs();
        (_order, _isTaken, _images) = (EditSearch.BreadthFirst(arcs, root), isTaken, new int[arcs.Length]);
        _backArcs = new Arc[arcs.Length][];
        int reversal = structure.IsDirected ? 1 : 0;
        foreach (int vertex in _order)
        {
            _backArcs[vertex] = [.. arcs[vertex]
                .Where(arc => arc.Neighbor == vertex ? !arc.IsIncoming : _backArcs[arc.Neighbor] is not null)
                .Select(arc => arc with { Kind = arc.Kind ^ reversal })];
        }
    }

    /// <summary>
    /// Maps the root to <paramref name="anchor"/>, and returns the data vertex for each vertex of the structure, or -1
    /// where it is left out. Returns null if no mapping with at most <paramref name="limit"/> mismatches was found.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int[]? Match(int anchor, int limit)
    {
        int[]? best = null;
        int placed = 0;
        _open.Clear();
        AddChoice(0, anchor, 0, limit, 0);
        for (int steps = BaseSteps + (StepsPerVertex * _order.Length); _open.Count > 0 && steps > 0;)
        {
            Choice choice = _open[^1];
            _open.RemoveAt(_open.Count - 1);
            if (choice.Mismatches > limit)
            {
                continue;
            }

            Release(choice.Depth, placed);
            Place(_order[choice.Depth], choice.Image);
            (placed, steps) = (choice.Depth + 1, steps - 1);
            if (placed < _order.Length)
            {
                Branch(placed, choice.Mismatches, limit);
            }
            else
            {
                (best, limit) = ((int[])_images.Clone(), choice.Mismatches - 1);
            }
        }

        Release(0, placed);
        return best;
    }

    private void Place(int vertex, int image)
    {
        _images[vertex] = image;
        if (image != Nowhere)
        {
            _isTaken[image] = true;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Release(int fromDepth, int toDepth)
    {
        foreach (int vertex in _order.AsSpan(fromDepth, toDepth - fromDepth))
        {
            if (_images[vertex] != Nowhere)
            {
                _isTaken[_images[vertex]] = false;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Branch(int depth, int mismatches, int limit)
    {
        (int vertex, int start) = (_order[depth], _open.Count);
        foreach (Arc backArc in _backArcs[vertex])
        {
            if (backArc.Neighbor != vertex && _images[backArc.Neighbor] is not Nowhere and int from)
            {
                // Only a few arcs are tried, so at a vertex of high degree the exactly matching arcs get their own
                // turn.
                ReadOnlySpan<Arc> arcs = _adjacency.Of(from);
                if (arcs.Length > MaxArcsTried)
                {
                    AddChoices(_adjacency.Of(from, backArc.Kind, _labels[vertex]), depth, mismatches, limit, start);
                }

                AddChoices(arcs, depth, mismatches, limit, start);
            }
        }

        AddChoice(depth, Nowhere, mismatches, limit, start);
    }

    [MethodImpl(Jit.Hot)]
    private void AddChoices(ReadOnlySpan<Arc> arcs, int depth, int mismatches, int limit, int start)
    {
        for (int i = 0, tried = 0; i < arcs.Length && tried < MaxArcsTried; i++)
        {
            if (!_isTaken[arcs[i].Neighbor])
            {
                AddChoice(depth, arcs[i].Neighbor, mismatches, limit, start);
                tried++;
            }
        }
    }

    // Inserts a choice so that those from start on stay sorted. The one with the fewest mismatches is last, and is
    // therefore tried first.
    [MethodImpl(Jit.Hot)]
    private void AddChoice(int depth, int image, int mismatches, int limit, int start)
    {
        var choice = new Choice(depth, image, mismatches + MismatchesOf(_order[depth], image));
        int at = start;
        while (at < _open.Count && _open[at].Mismatches > choice.Mismatches)
        {
            at++;
        }

        if (choice.Mismatches <= limit && _open.IndexOf(choice, at) < 0)
        {
            _open.Insert(at, choice);
        }
    }

    [MethodImpl(Jit.Hot)]
    private int MismatchesOf(int vertex, int image)
    {
        if (image == Nowhere)
        {
            return 1 + _backArcs[vertex].Length;
        }

        int mismatches = _dataLabels[image] == _labels[vertex] ? 0 : 1;
        foreach (Arc backArc in _backArcs[vertex])
        {
            int from = backArc.Neighbor == vertex ? image : _images[backArc.Neighbor];
            mismatches +=
                from != Nowhere && _adjacency.FindEdge(from, backArc.Kind, _dataLabels[image], image) >= 0 ? 0 : 1;
        }

        return mismatches;
    }

    private readonly record struct Choice(int Depth, int Image, int Mismatches);
}
