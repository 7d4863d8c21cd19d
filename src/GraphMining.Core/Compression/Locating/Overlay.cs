using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// Lays a structure on the free vertices of a graph with as few faults as a short search finds. Breadth first from a
/// root, each vertex goes to a neighbour of an earlier one's image, or nowhere. A fault is a vertex that is missing or
/// has another label, or an edge that is missing.
/// </summary>
internal sealed class Overlay
{
    private const int Nowhere = -1;
    private const int StepsForEachVertex = 4;
    private const int LeastSteps = 32;
    private const int MostArcsTried = 8;

    private readonly Adjacency _adjacency;
    private readonly int[] _dataLabels;
    private readonly int[] _labels;
    private readonly bool[] _isTaken;
    private readonly int[] _order;

    // Each vertex's arcs to itself and to those before it, as their other ends see them.
    private readonly Arc[][] _ties;
    private readonly int[] _images;
    private readonly List<Choice> _open = [];

    public Overlay(DataGraph graph, StructureGraph structure, int root, bool[] isTaken)
    {
        (_adjacency, _dataLabels, _labels) = (graph.Adjacency, graph.Arrays.VertexLabel, structure.Labels);
        Arc[][] arcs = structure.Arcs();
        (_order, _isTaken, _images) = (EditSearch.BreadthFirst(arcs, root), isTaken, new int[arcs.Length]);
        _ties = new Arc[arcs.Length][];
        int reversal = structure.IsDirected ? 1 : 0;
        foreach (int vertex in _order)
        {
            _ties[vertex] = [.. arcs[vertex]
                .Where(arc => arc.Neighbor == vertex ? !arc.IsIncoming : _ties[arc.Neighbor] is not null)
                .Select(arc => arc with { Kind = arc.Kind ^ reversal })];
        }
    }

    /// <summary>Each vertex's image or -1; null if it finds no way with at most that many faults.</summary>
    [MethodImpl(Jit.Hot)]
    public int[]? Lay(int anchor, int mostFaults)
    {
        int[]? best = null;
        int placed = 0;
        _open.Clear();
        Offer(0, anchor, 0, mostFaults, 0);
        for (int steps = LeastSteps + (StepsForEachVertex * _order.Length); _open.Count > 0 && steps > 0;)
        {
            Choice choice = _open[^1];
            _open.RemoveAt(_open.Count - 1);
            if (choice.Faults > mostFaults)
            {
                continue;
            }

            Release(choice.Depth, placed);
            Place(_order[choice.Depth], choice.Image);
            (placed, steps) = (choice.Depth + 1, steps - 1);
            if (placed < _order.Length)
            {
                Branch(placed, choice.Faults, mostFaults);
            }
            else
            {
                (best, mostFaults) = ((int[])_images.Clone(), choice.Faults - 1);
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
    private void Branch(int depth, int faults, int mostFaults)
    {
        (int vertex, int start) = (_order[depth], _open.Count);
        foreach (Arc tie in _ties[vertex])
        {
            if (tie.Neighbor != vertex && _images[tie.Neighbor] is not Nowhere and int from)
            {
                // At a hub, the arcs that fit must not be crowded out by those that do not.
                ReadOnlySpan<Arc> arcs = _adjacency.Of(from);
                if (arcs.Length > MostArcsTried)
                {
                    OfferSome(_adjacency.Of(from, tie.Kind, _labels[vertex]), depth, faults, mostFaults, start);
                }

                OfferSome(arcs, depth, faults, mostFaults, start);
            }
        }

        Offer(depth, Nowhere, faults, mostFaults, start);
    }

    [MethodImpl(Jit.Hot)]
    private void OfferSome(ReadOnlySpan<Arc> arcs, int depth, int faults, int mostFaults, int start)
    {
        for (int i = 0, tried = 0; i < arcs.Length && tried < MostArcsTried; i++)
        {
            if (!_isTaken[arcs[i].Neighbor])
            {
                Offer(depth, arcs[i].Neighbor, faults, mostFaults, start);
                tried++;
            }
        }
    }

    // Keeps the choices from start on sorted, the one with the fewest faults last.
    [MethodImpl(Jit.Hot)]
    private void Offer(int depth, int image, int faults, int mostFaults, int start)
    {
        var choice = new Choice(depth, image, faults + FaultsOf(_order[depth], image));
        int at = start;
        while (at < _open.Count && _open[at].Faults > choice.Faults)
        {
            at++;
        }

        if (choice.Faults <= mostFaults && _open.IndexOf(choice, at) < 0)
        {
            _open.Insert(at, choice);
        }
    }

    [MethodImpl(Jit.Hot)]
    private int FaultsOf(int vertex, int image)
    {
        if (image == Nowhere)
        {
            return 1 + _ties[vertex].Length;
        }

        int faults = _dataLabels[image] == _labels[vertex] ? 0 : 1;
        foreach (Arc tie in _ties[vertex])
        {
            int from = tie.Neighbor == vertex ? image : _images[tie.Neighbor];
            faults += from != Nowhere && _adjacency.FindEdge(from, tie.Kind, _dataLabels[image], image) >= 0 ? 0 : 1;
        }

        return faults;
    }

    private readonly record struct Choice(int Depth, int Image, int Faults);
}
