namespace GraphMining.Structures;

/// <summary>The path number of a structure, which by Euler's argument follows from its degrees.</summary>
internal static class PathCover
{
    public static int Size(StructureGraph graph)
    {
        var surplus = new int[graph.VertexCount];
        foreach (Link link in graph.Links)
        {
            surplus[link.Source]++;
            surplus[link.Target]--;
        }

        int starts = graph.IsDirected
            ? surplus.Where(excess => excess > 0).Sum()
            : surplus.Count(excess => excess % 2 != 0) / 2;
        return Math.Max(starts, Math.Min(1, graph.EdgeCount));
    }
}
