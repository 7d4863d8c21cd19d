using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Tests.Fixtures;

/// <summary>
/// The planted-structure experiment of the Subdue paper: 60% of the graphs hold one structure, which is 60% of their
/// vertices and edges, and all else is random. The paper's own six structures and its labels are not published as
/// text, so these are ours. The noise draws on the same labels as the structures.
/// </summary>
internal static class PlantedGraphs
{
    private const double Share = 0.6;

    /// <summary>A path, a star, a tree, a ring, two joined rings and a clique with a tail.</summary>
    public static IReadOnlyList<string> Patterns { get; } =
    [
        "a(-[x]- b(-[y]- c(-[x]- a(-[z]- d(-[y]- e(-[x]- b))))))",
        "a(-[x]- b, -[x]- b, -[y]- c, -[y]- c, -[z]- d, -[x]- e)",
        "a(-[x]- b(-[y]- c, -[y]- d), -[x]- b(-[y]- c, -[z]- e(-[x]- a, -[x]- d)))",
        "a#1(-[x]- a(-[y]- a(-[x]- a(-[y]- a(-[x]- a(-[y]- #1))))))",
        "a#1(-[x]- b(-[y]- c#2(-[z]- #1, -[x]- d(-[y]- e(-[x]- b(-[z]- #1))))))",
        "a#1(-[x]- b#2(-[y]- c(-[x]- #1, -[z]- d(-[y]- #1, -[x]- #2, -[z]- e(-[y]- a)))))",
    ];

    public static DataGraph Around(string pattern, int graphs, int seed)
    {
        (StructureGraph planted, Random random, GraphBuilder builder) =
            (PatternParser.Parse(pattern), new(seed), new());
        (int vertices, int edges) =
            ((int)Math.Round(planted.VertexCount / Share), (int)Math.Round(planted.EdgeCount / Share));
        for (int graph = 0; graph < graphs; graph++)
        {
            bool holds = graph % 5 < 3;
            List<string> labels =
                holds ? [.. planted.Labels.Select((_, vertex) => planted.LabelText(vertex))] : [Pick("abcde")];
            Dictionary<(int, int), string> links = holds
                ? planted.Links.ToDictionary(link => Ordered(link.Source, link.Target), planted.LabelText)
                : [];
            for (; labels.Count < vertices; labels.Add(Pick("abcde")))
            {
                links.Add((random.Next(labels.Count), labels.Count), Pick("xyz"));
            }

            while (links.Count < edges)
            {
                int end = random.Next(1, vertices);
                links.TryAdd((random.Next(end), end), Pick("xyz"));
            }

            AddShuffled(builder, $"g{graph}", labels, links, random);
        }

        return builder.Build(isDirected: false, DataOrigin.GraphFile);

        string Pick(string letters) => letters[random.Next(letters.Length)].ToString();
    }

    private static (int, int) Ordered(int first, int second) => (Math.Min(first, second), Math.Max(first, second));

    // The vertices are shuffled, because their order would otherwise give the planted structure away.
    private static void AddShuffled(
        GraphBuilder builder, string name, List<string> labels, Dictionary<(int, int), string> links, Random random)
    {
        int[] order = [.. Enumerable.Range(0, labels.Count)];
        random.Shuffle(order);
        builder.BeginDocument(new GraphDocument(name));
        Dictionary<int, int> ids = order.ToDictionary(vertex => vertex, vertex => builder.AddVertex(labels[vertex]));
        foreach (((int source, int target), string label) in links)
        {
            builder.AddEdge(ids[source], ids[target], label);
        }
    }
}
