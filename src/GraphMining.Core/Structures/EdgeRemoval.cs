using System.Runtime.CompilerServices;

namespace GraphMining.Structures;

/// <summary>Makes the substructures that are one edge smaller, which Apriori pruning looks up.</summary>
internal static class EdgeRemoval
{
    /// <summary>
    /// Removes one edge from a structure of at least two, along with a vertex that this leaves isolated. Returns null
    /// if the rest is not connected.
    /// </summary>
    public static StructureGraph? Without(StructureGraph graph, int edge) => Without(graph, edge, out _);

    /// <summary>The same, with each vertex's number in the rest, or -1 for the vertex that was removed.</summary>
    [MethodImpl(Jit.Hot)]
    public static StructureGraph? Without(StructureGraph graph, int edge, out int[] newNumbers)
    {
        Link[] links = [.. graph.Links.AsSpan(0, edge), .. graph.Links.AsSpan(edge + 1)];
        int[] numbers = newNumbers = new int[graph.VertexCount];
        numbers.AsSpan().Fill(-1);
        var labels = new IntList(graph.VertexCount);
        Number(links[0].Source);

        // The links before the index "joined" are connected and already renumbered. Each pass adds those that touch
        // them.
        int joined = 0;
        for (int before = -1; before < joined;)
        {
            before = joined;
            for (int i = joined; i < links.Length; i++)
            {
                (int source, int target, int label) = links[i];
                if (numbers[source] >= 0 || numbers[target] >= 0)
                {
                    links[i] = links[joined];
                    links[joined++] = new Link(Number(source), Number(target), label);
                }
            }
        }

        return joined == links.Length ? new(graph.Alphabet, labels.ToArray(), links) : null;

        int Number(int vertex)
        {
            if (numbers[vertex] < 0)
            {
                numbers[vertex] = labels.Count;
                labels.Add(graph.Labels[vertex]);
            }

            return numbers[vertex];
        }
    }
}
