using GraphMining.Compression;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Tests.Compression;

/// <summary>Description lengths straight from their definition: build the compressed multigraph, then count.</summary>
internal static class ReallyCompressed
{
    /// <summary>The bits of the compressed graph with its external bits, and its vertices plus edges.</summary>
    public static (double Bits, int Size) Cost(DataGraph graph, InstanceList instances, int structureVertices)
    {
        int[][] members =
            [.. Enumerable.Range(0, instances.Count).Select(each => instances.VerticesOf(each).ToArray())];
        int[] others = [.. Enumerable.Range(0, graph.VertexCount).Except(instances.Vertices.ToArray())];
        int[] Holders(int vertex) => others.Contains(vertex)
            ? [members.Length + Array.IndexOf(others, vertex)]
            : [.. Enumerable.Range(0, members.Length).Where(each => members[each].Contains(vertex))];

        List<(int, int)> overlaps =
        [
            .. from later in Enumerable.Range(0, members.Length)
               from earlier in Enumerable.Range(0, later)
               where members[earlier].Intersect(members[later]).Any()
               select (earlier, later),
        ];
        List<(int Source, int Target)> edges =
        [
            .. from edge in BruteForce.EdgesOf(graph).Where((_, id) => !instances.Edges.Span.Contains(id))
               from source in Holders(edge.Source)
               from target in edge.Source == edge.Target ? [source] : Holders(edge.Target)
               select (source, target),
            .. overlaps,
        ];
        int labels = graph.VertexLabels.All.Union(graph.EdgeLabels.All).Count() + (overlaps.Count > 0 ? 2 : 1);
        int ends =
            edges.Count(edge => edge.Source < members.Length) + edges.Count(edge => edge.Target < members.Length);
        int vertices = members.Length + others.Length;
        return (
            Bits(vertices, edges, labels, graph.IsDirected) + (ends * Lg(structureVertices)), vertices + edges.Count);
    }

    public static double Bits(StructureGraph structure, int labels) =>
        Bits(structure.VertexCount, [.. structure.Links.Select(link => (link.Source, link.Target))], labels,
            structure.IsDirected);

    private static double Bits(int vertices, List<(int Source, int Target)> edges, int labels, bool isDirected)
    {
        var cells = edges.CountBy(edge => isDirected || edge.Source <= edge.Target ? edge : (edge.Target, edge.Source))
            .ToList();
        int[] widths = [.. cells.CountBy(cell => cell.Key.Item1).Select(row => row.Value)];
        return Lg(vertices) + (vertices * Lg(labels))
            + ((vertices + 1) * Lg(widths.DefaultIfEmpty().Max() + 1))
            + widths.Sum(width => Enumerable.Range(0, width).Sum(i => Lg(vertices - i) - Lg(i + 1)))
            + (edges.Count * (1 + Lg(labels)))
            + ((cells.Count + 1) * Lg(cells.Select(cell => cell.Value).DefaultIfEmpty().Max()));
    }

    private static double Lg(int number) => number == 0 ? 0 : Math.Log2(number);
}
