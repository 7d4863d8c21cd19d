using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Tests.Fixtures;

/// <summary>Builds test graphs and structures from the pattern notation.</summary>
internal static class PatternGraph
{
    /// <summary>A graph with one document for each pattern, its vertices numbered as they are written.</summary>
    public static DataGraph Of(params IEnumerable<string> patterns)
    {
        var builder = new GraphBuilder();
        bool isDirected = true;
        foreach ((int index, StructureGraph document) in patterns.Select(PatternParser.Parse).Index())
        {
            builder.BeginDocument(new GraphDocument($"d{index}"));
            int[] ids = [.. document.Labels.Select((_, vertex) => builder.AddVertex(document.LabelText(vertex)))];
            foreach (Link link in document.Links)
            {
                builder.AddEdge(ids[link.Source], ids[link.Target], document.LabelText(link));
            }

            isDirected &= document.IsDirected;
        }

        return builder.Build(isDirected, DataOrigin.Documents);
    }

    /// <summary>Parses a pattern into the graph's alphabet. The graph must have all of its labels.</summary>
    public static StructureGraph In(DataGraph graph, string pattern) =>
        PatternParser.Parse(pattern).In(Alphabet.Of(graph)) ?? throw new ArgumentException($"No labels for {pattern}.");
}
