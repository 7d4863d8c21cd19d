using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// One arc of an outline. It either introduces its neighbour or refers to one that is written elsewhere.
/// </summary>
internal readonly record struct OutlineEntry(Arc Arc, bool IsReference);

/// <summary>
/// A structure laid out for writing: a spanning tree from a root, with the other edges as references. Isomorphic
/// structures get the same outline, so it decides both the pattern's text and the vertex ids that users see.
/// </summary>
internal sealed class StructureOutline
{
    // True for each edge that has the default label of a parent-child edge, which a pattern writes with no arrow.
    private readonly bool[] _isNesting;

    private StructureOutline(StructureGraph canonical)
    {
        Graph = canonical;
        _isNesting = Array.ConvertAll(canonical.Links, IsNesting);
        Arc[][] arcs = canonical.Arcs();
        foreach (Arc[] own in arcs)
        {
            Array.Sort(own, CompareForReading);
        }

        Root = ChooseRoot();
        int[] reachedBy = SpanningEdges(arcs);
        Ids = ReadingOrder(arcs, reachedBy);
        Entries = [.. arcs.Select(
            (own, vertex) => own.Length == 1 && vertex != Root ? [] : EntriesOf(vertex, own, reachedBy))];
        Names = canonical.IsCyclic ? NamesOfReferred() : new int[arcs.Length];
    }

    public StructureGraph Graph { get; }

    public int Root { get; }

    /// <summary>Each vertex's place in reading order, which is its public id.</summary>
    public int[] Ids { get; }

    /// <summary>For each vertex, the entries that are written inside its parentheses.</summary>
    public OutlineEntry[][] Entries { get; }

    /// <summary>The <c>n</c> of <c>#n</c> for each vertex that is referred to; 0 for the others.</summary>
    public int[] Names { get; }

    // Builds the outline. Label ids affect the canonical form, so the structure first gets an alphabet of its own.
    // Otherwise its text would depend on the other labels in the data.
    public static StructureOutline Of(StructureGraph graph, CancellationToken cancellation = default) =>
        graph.Outline ?? new(CanonicalForm.Of(graph.InOwnAlphabet(), cancellation));

    /// <summary>Whether the arc is written with no arrow.</summary>
    public bool IsPlain(Arc arc) => !arc.IsIncoming && _isNesting[arc.Edge];

    [MethodImpl(Jit.Hot)]
    private int[] ReadingOrder(Arc[][] arcs, int[] reachedBy)
    {
        var ids = new int[arcs.Length];
        int nextId = 0;
        for (var open = new Stack<int>([Root]); open.Count > 0;)
        {
            int vertex = open.Pop();
            ids[vertex] = nextId++;
            for (int i = arcs[vertex].Length - 1; i >= 0; i--)
            {
                if (reachedBy[arcs[vertex][i].Neighbor] == arcs[vertex][i].Edge)
                {
                    open.Push(arcs[vertex][i].Neighbor);
                }
            }
        }

        return ids;
    }

    // An edge outside the spanning tree is written once: at its source, or if undirected at its later end.
    private OutlineEntry[] EntriesOf(int vertex, Arc[] arcs, int[] reachedBy)
    {
        return [.. arcs.Where(arc => Introduces(arc) || Refers(arc))
            .Select(arc => new OutlineEntry(arc, IsReference: !Introduces(arc)))];

        bool Introduces(Arc arc) => reachedBy[arc.Neighbor] == arc.Edge;

        bool Refers(Arc arc) =>
            reachedBy[vertex] != arc.Edge && (Graph.IsDirected ? !arc.IsIncoming : Ids[arc.Neighbor] <= Ids[vertex]);
    }

    private int[] NamesOfReferred()
    {
        var names = new int[Ids.Length];
        int nextName = 0;
        foreach (int vertex in Entries.SelectMany(own => own).Where(entry => entry.IsReference)
            .Select(entry => entry.Arc.Neighbor).Distinct().OrderBy(vertex => Ids[vertex]))
        {
            names[vertex] = ++nextName;
        }

        return names;
    }

    private bool IsNesting(Link link) =>
        Graph.IsDirected && Graph.LabelText(link) == StandardLabels.LinkTo(Graph.LabelText(link.Target));

    [MethodImpl(Jit.Hot)]
    private int CompareForReading(Arc x, Arc y)
    {
        int order = Group(x) - Group(y);
        return order != 0 ? order
            : Group(x) == 0 && x.NeighborLabel != y.NeighborLabel ? x.NeighborLabel - y.NeighborLabel
            : x.CompareTo(y);

        int Group(Arc arc) => IsPlain(arc) ? 0 : arc.IsIncoming ? 2 : 1;
    }

    // The root is a vertex with no incoming edge, or else one that is not nested in another. Ties go to the first
    // vertex of the canonical form, which is the most central.
    private int ChooseRoot()
    {
        var inwardness = new int[Graph.VertexCount];
        foreach (Link link in Graph.IsDirected ? Graph.Links : [])
        {
            inwardness[link.Target] = Math.Max(inwardness[link.Target], IsNesting(link) ? 2 : 1);
        }

        return Array.IndexOf(inwardness, inwardness.Min());
    }

    // Returns for each vertex the spanning tree's edge to it. Nesting edges are followed first, so that an edge that is
    // a reference in the document is also written as a reference.
    [MethodImpl(Jit.Hot)]
    private int[] SpanningEdges(Arc[][] arcs)
    {
        const int Unreached = -2;
        int[] reachedBy = [.. arcs.Select(_ => Unreached)];
        var (plain, other) = (new Queue<Arc>([new Arc(0, 0, Root, Edge: -1)]), new Stack<Arc>());
        while (plain.Count + other.Count > 0)
        {
            Arc next = plain.Count > 0 ? plain.Dequeue() : other.Pop();
            if (reachedBy[next.Neighbor] != Unreached)
            {
                continue;
            }

            reachedBy[next.Neighbor] = next.Edge;
            Arc[] own = arcs[next.Neighbor];
            int plainCount = 0;
            while (plainCount < own.Length && IsPlain(own[plainCount]))
            {
                plain.Enqueue(own[plainCount++]);
            }

            for (int i = own.Length - 1; i >= plainCount; i--)
            {
                other.Push(own[i]);
            }
        }

        return reachedBy;
    }
}
