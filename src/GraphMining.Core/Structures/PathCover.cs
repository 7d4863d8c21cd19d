using System.Runtime.CompilerServices;

namespace GraphMining.Structures;

/// <summary>
/// Computes the path number of a structure: the fewest paths that cover each edge exactly once. By Euler's argument it
/// follows from the degrees. A directed path must start for each outgoing edge that a vertex has more than incoming
/// ones, and an undirected path must end at each vertex of odd degree.
/// </summary>
internal static class PathCover
{
    [MethodImpl(Jit.Hot)]
    public static int Size(StructureGraph graph)
    {
        var surplus = new int[graph.VertexCount];
        foreach (Link link in graph.Links)
        {
            surplus[link.Source]++;
            surplus[link.Target]--;
        }

        int starts = 0;
        foreach (int excess in surplus)
        {
            starts += graph.IsDirected ? Math.Max(excess, 0) : excess & 1;
        }

        return Math.Max(graph.IsDirected ? starts : starts / 2, Math.Min(1, graph.EdgeCount));
    }
}
