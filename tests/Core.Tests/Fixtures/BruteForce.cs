using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Tests.Fixtures;

/// <summary>
/// Computes the five support measures straight from their definitions, by listing every embedding and counting. It is
/// the reference for the real matcher, and is only fast enough for small graphs.
/// <para>
/// A structure of one vertex has no edge to share, so its <c>EdgeDisjoint</c> support is the number of vertices that
/// have its label. One such vertex can have many edges, so a larger structure can have a higher support.
/// </para>
/// </summary>
internal static class BruteForce
{
    /// <summary>The structure must be in the graph's alphabet.</summary>
    public static Tally Count(DataGraph graph, StructureGraph structure, SupportMeasure measure)
    {
        List<Embedding> embeddings = Embeddings(graph, structure);
        int documents = embeddings
            .Select(embedding => embedding.Vertices.Select(graph.DocumentOf).Distinct().ToArray())
            .Where(own => own.Length == 1).Select(own => own[0]).Distinct().Count();
        long support = measure switch
        {
            SupportMeasure.Document => documents,
            SupportMeasure.MinimumImage => Enumerable.Range(0, structure.VertexCount)
                .Min(vertex => embeddings.Select(embedding => embedding.Vertices[vertex]).Distinct().Count()),
            SupportMeasure.VertexDisjoint => MostDisjoint(embeddings.Select(embedding => embedding.Vertices)),
            SupportMeasure.EdgeDisjoint when structure.EdgeCount > 0 =>
                MostDisjoint(embeddings.Select(embedding => embedding.Edges)),
            _ => embeddings.Select(embedding => embedding.Instance).Distinct().Count(),
        };
        return new Tally(support, documents);
    }

    /// <summary>The documents that hold a whole instance, in ascending order.</summary>
    public static int[] Holders(DataGraph graph, StructureGraph structure) =>
    [
        .. Embeddings(graph.WithinDocuments, structure).Select(found => graph.DocumentOf(found.Vertices[0]))
            .Distinct().Order(),
    ];

    public static List<Embedding> Embeddings(DataGraph graph, StructureGraph structure)
    {
        Dictionary<Link, int> edgeIds = [];
        foreach ((int id, Link edge) in EdgesOf(graph).Index())
        {
            edgeIds[edge] = id;
            edgeIds[graph.IsDirected ? edge : new(edge.Target, edge.Source, edge.Label)] = id;
        }

        List<Embedding> found = [];
        var map = new int[structure.VertexCount];
        Place(0);
        return found;

        Link Image(Link link) => new(map[link.Source], map[link.Target], link.Label);

        void Place(int next)
        {
            if (next == map.Length)
            {
                found.Add(new([.. map], [.. structure.Links.Select(link => edgeIds[Image(link)])]));
                return;
            }

            Link[] completed = [.. structure.Links.Where(link => Math.Max(link.Source, link.Target) == next)];
            for (map[next] = 0; map[next] < graph.VertexCount; map[next]++)
            {
                if (graph.Arrays.VertexLabel[map[next]] == structure.Labels[next]
                    && !map.AsSpan(0, next).Contains(map[next])
                    && completed.All(link => edgeIds.ContainsKey(Image(link))))
                {
                    Place(next + 1);
                }
            }
        }
    }

    /// <summary>Returns the graph's edges in the order of their ids.</summary>
    public static Link[] EdgesOf(DataGraph graph)
    {
        GraphArrays arrays = graph.Arrays;
        return
        [
            .. from source in Enumerable.Range(0, graph.VertexCount)
               from edge in Enumerable.Range(0, arrays.EdgeStart[source + 1]).Skip(arrays.EdgeStart[source])
               select new Link(source, arrays.EdgeTarget[edge], arrays.EdgeLabel[edge]),
        ];
    }

    /// <summary>Returns the largest number of these sets that are disjoint. Members must be below 128.</summary>
    public static int MostDisjoint(IEnumerable<int[]> sets)
    {
        UInt128[] masks = [.. sets.Select(set => set.Aggregate(UInt128.Zero, WithMember)).Distinct()];
        Dictionary<UInt128, int> known = [];
        return Most(UInt128.MaxValue);

        // The lowest free member is either in one of the chosen sets or in none.
        int Most(UInt128 free)
        {
            UInt128[] fitting = [.. masks.Where(mask => (mask & ~free) == 0)];
            free = fitting.Aggregate(UInt128.Zero, (all, mask) => all | mask);
            if (free == 0 || known.ContainsKey(free))
            {
                return known.GetValueOrDefault(free);
            }

            UInt128 lowest = free & ~(free - 1);
            return known[free] = fitting.Where(mask => (mask & lowest) != 0)
                .Select(mask => 1 + Most(free & ~mask)).Append(Most(free & ~lowest)).Max();
        }
    }

    private static UInt128 WithMember(UInt128 set, int member) =>
        member < 128 ? set | (UInt128.One << member) : throw new ArgumentException("Too large for brute force.");

    /// <summary>The data vertex of each of the structure's vertices, and the data edge of each of its edges.</summary>
    internal sealed record Embedding(int[] Vertices, int[] Edges)
    {
        /// <summary>A key that is equal for all embeddings that cover the same subgraph.</summary>
        public string Instance => $"{string.Join(' ', Vertices.Order())} / {string.Join(' ', Edges.Order())}";
    }
}
