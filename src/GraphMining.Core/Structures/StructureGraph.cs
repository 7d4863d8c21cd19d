using System.Runtime.InteropServices;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>An edge of a <see cref="StructureGraph"/>: two vertex numbers and a label id.</summary>
internal readonly record struct Link(int Source, int Target, int Label) : IComparable<Link>
{
    public int CompareTo(Link other) =>
        Source != other.Source ? Source - other.Source
        : Target != other.Target ? Target - other.Target
        : Label - other.Label;
}

/// <summary>The labels and directedness that structures share with the data they were found in.</summary>
internal sealed record Alphabet(LabelTable VertexLabels, LabelTable EdgeLabels, bool IsDirected)
{
    public static Alphabet Of(DataGraph graph) => new(graph.VertexLabels, graph.EdgeLabels, graph.IsDirected);
}

/// <summary>
/// A small connected labelled graph: the form in which miners and the matcher handle a structure. Its arrays are never
/// changed, so structures can share them. Equality compares the arrays as they are numbered. To test two structures of
/// one alphabet for isomorphism, compare their <see cref="CanonicalForm"/>s.
/// </summary>
internal sealed class StructureGraph(Alphabet alphabet, int[] labels, Link[] links) : IEquatable<StructureGraph>
{
    public Alphabet Alphabet => alphabet;

    public bool IsDirected => alphabet.IsDirected;

    /// <summary>Each vertex's label id.</summary>
    public int[] Labels => labels;

    public Link[] Links => links;

    public int VertexCount => labels.Length;

    public int EdgeCount => links.Length;

    public bool IsCyclic => links.Length >= labels.Length;

    public StructureShape Shape =>
        IsCyclic ? StructureShape.Graph
        : Degrees().Any(degree => degree > 2) ? StructureShape.Tree
        : StructureShape.Path;

    /// <summary>
    /// The outline that <see cref="KeepOutline"/> cached, or null. Outlines are not cached by default, because a search
    /// has too many results.
    /// </summary>
    public StructureOutline? Outline { get; private set; }

    /// <summary>Makes a structure of one vertex and no edges.</summary>
    public static StructureGraph Lone(Alphabet alphabet, int label) => new(alphabet, [label], []);

    /// <summary>Makes a structure from labels given as text. Its alphabet holds only those labels.</summary>
    public static StructureGraph FromText(
        IReadOnlyList<string> vertices, IReadOnlyList<(int Source, int Target, string Label)> edges, bool isDirected)
    {
        var own = new Alphabet(LabelTable.Of(vertices), LabelTable.Of(edges.Select(edge => edge.Label)), isDirected);
        var ownLinks = edges.Select(edge => new Link(edge.Source, edge.Target, own.EdgeLabels.Find(edge.Label)));
        return new(own, [.. vertices.Select(own.VertexLabels.Find)], DistinctLinks(ownLinks, own));
    }

    /// <summary>Turns an undirected edge so that its lower vertex is its source.</summary>
    public static Link Oriented(Link link, Alphabet alphabet) =>
        alphabet.IsDirected || link.Source <= link.Target ? link : new(link.Target, link.Source, link.Label);

    public StructureOutline KeepOutline(CancellationToken cancellation) =>
        Outline = StructureOutline.Of(this, cancellation);

    public string LabelText(int vertex) => alphabet.VertexLabels[labels[vertex]];

    public IEnumerable<string> VertexLabelTexts() => Enumerable.Range(0, VertexCount).Select(LabelText);

    public string LabelText(Link link) => alphabet.EdgeLabels[link.Label];

    /// <summary>
    /// Returns a copy with a new vertex, which an arc of that <see cref="Arc.Kind"/> reaches from
    /// <paramref name="vertex"/>.
    /// </summary>
    public StructureGraph WithVertex(int vertex, int kind, int label) =>
        new(alphabet, [.. labels, label], [.. links, LinkOf(vertex, kind, VertexCount)]);

    /// <summary>Returns a copy with a new edge between two existing vertices.</summary>
    public StructureGraph WithEdge(int vertex, int kind, int neighbor) =>
        new(alphabet, labels, [.. links, LinkOf(vertex, kind, neighbor)]);

    /// <summary>
    /// Returns a copy in which vertex <c>v</c> has the number <c>positions[v]</c> and the edges are sorted.
    /// </summary>
    public StructureGraph Renumbered(int[] positions)
    {
        var movedLabels = new int[VertexCount];
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            movedLabels[positions[vertex]] = labels[vertex];
        }

        var movedLinks = new Link[EdgeCount];
        for (int i = 0; i < EdgeCount; i++)
        {
            (int source, int target, int label) = links[i];
            movedLinks[i] = Oriented(new(positions[source], positions[target], label), alphabet);
        }

        Array.Sort(movedLinks);
        return new(alphabet, movedLabels, movedLinks);
    }

    /// <summary>Returns a copy whose alphabet holds only the labels that it uses.</summary>
    public StructureGraph InOwnAlphabet()
    {
        (LabelTable vertexLabels, int[] vertexIds) = alphabet.VertexLabels.Narrow(labels);
        (LabelTable edgeLabels, int[] edgeIds) = alphabet.EdgeLabels.Narrow([.. links.Select(link => link.Label)]);
        Link[] ownLinks = [.. links.Select((link, edge) => link with { Label = edgeIds[edge] })];
        return new(new Alphabet(vertexLabels, edgeLabels, IsDirected), vertexIds, ownLinks);
    }

    /// <summary>
    /// Translates the label ids into another alphabet and keeps the vertex numbers. Returns null if that alphabet lacks
    /// one of the labels. If the alphabet is undirected, the edges lose their directions.
    /// </summary>
    public StructureGraph? In(Alphabet other)
    {
        if (other == alphabet)
        {
            return this;
        }

        if (other.IsDirected && !IsDirected && EdgeCount > 0)
        {
            throw GraphMiningException.BadRequest(
                "UndirectedStructure",
                "The structure is undirected and the data is directed. Give its edges arrows, or read the data with "
                + "-Undirected.");
        }

        int[] otherLabels = [.. labels.Select(label => other.VertexLabels.Find(alphabet.VertexLabels[label]))];
        Link[] otherLinks =
            DistinctLinks(links.Select(link => link with { Label = other.EdgeLabels.Find(LabelText(link)) }), other);
        bool lacksLabel = otherLabels.Contains(-1) || otherLinks.Any(link => link.Label < 0);
        return lacksLabel ? null : new(other, otherLabels, otherLinks);
    }

    /// <summary>The degree of each vertex. A loop counts twice.</summary>
    public int[] Degrees()
    {
        var degrees = new int[VertexCount];
        foreach (Link link in links)
        {
            degrees[link.Source]++;
            degrees[link.Target]++;
        }

        return degrees;
    }

    /// <summary>
    /// The arcs of each vertex, in edge order. As in <see cref="Adjacency"/>, an undirected loop gives one arc and any
    /// other edge gives two.
    /// </summary>
    public Arc[][] Arcs()
    {
        int[] left = Degrees();
        foreach (Link link in links)
        {
            left[link.Source] -= !IsDirected && link.Source == link.Target ? 1 : 0;
        }

        Arc[][] arcs = Array.ConvertAll(left, count => new Arc[count]);
        for (int edge = EdgeCount - 1; edge >= 0; edge--)
        {
            (int source, int target, int label) = links[edge];
            arcs[source][--left[source]] = new(Arc.KindOf(label, false), labels[target], target, edge);
            if (IsDirected || source != target)
            {
                arcs[target][--left[target]] = new(Arc.KindOf(label, IsDirected), labels[source], source, edge);
            }
        }

        return arcs;
    }

    /// <summary>
    /// The size of the largest set of like siblings: edges at one vertex that agree in direction, label and neighbour
    /// label.
    /// </summary>
    public int MostRepeats()
    {
        int most = 0;
        foreach (Arc[] arcs in Arcs())
        {
            Array.Sort(arcs);
            for (int i = 0, run = 0; i < arcs.Length; i++)
            {
                bool repeats = i > 0
                    && arcs[i].Kind == arcs[i - 1].Kind && arcs[i].NeighborLabel == arcs[i - 1].NeighborLabel;
                most = Math.Max(most, run = repeats ? run + 1 : 1);
            }
        }

        return most;
    }

    public bool Equals(StructureGraph? other) =>
        other is not null && labels.AsSpan().SequenceEqual(other.Labels) && links.AsSpan().SequenceEqual(other.Links);

    public override bool Equals(object? obj) => Equals(obj as StructureGraph);

    public override int GetHashCode() =>
        (SequenceTable.Hash(labels) * 31) + SequenceTable.Hash(MemoryMarshal.Cast<Link, int>(links));

    public override string ToString() => PatternWriter.Write(StructureOutline.Of(this));

    private static Link LinkOf(int vertex, int kind, int neighbor) =>
        (kind & 1) == 0 ? new(vertex, neighbor, kind >> 1) : new(neighbor, vertex, kind >> 1);

    private static Link[] DistinctLinks(IEnumerable<Link> links, Alphabet alphabet) =>
        [.. links.Select(link => Oriented(link, alphabet)).Distinct()];
}
