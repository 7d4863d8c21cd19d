using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Joins chunks into one graph. It gives their labels common ids, and then copies the chunks in parallel.
/// </summary>
internal static class GraphAssembler
{
    /// <summary>The longest array that .NET allows, less room for an end marker.</summary>
    private const int MaxItems = 0x7FEFFFFE;

    /// <summary>With fewer vertices than this, starting threads costs more time than it saves.</summary>
    private const int ParallelVertices = 50_000;

    /// <summary>Returns the joined graph. The chunks must be all directed or all undirected.</summary>
    public static DataGraph Join(List<GraphChunk> chunks, RunContext context)
    {
        if (chunks is [WholeGraphChunk only])
        {
            return only.Graph;
        }

        ChunkOffset[] offsets = PlaceChunks(chunks);
        context = offsets[^1].Vertex < ParallelVertices ? context with { Threads = 1 } : context;
        List<ChunkLabels> labels = [.. chunks.Select(chunk => chunk.Labels).Distinct()];
        GraphArrays graph = Allocate(chunks, labels, offsets[^1]);
        Workers.For(chunks.Count, context, (index, _) => chunks[index].CopyTo(graph, offsets[index]));
        graph.DocumentStart[^1] = offsets[^1].Vertex;
        graph.EdgeStart[^1] = offsets[^1].Edge;
        return new DataGraph(graph);
    }

    /// <summary>Returns the offset of each chunk, followed by the totals.</summary>
    private static ChunkOffset[] PlaceChunks(List<GraphChunk> chunks)
    {
        var offsets = new ChunkOffset[chunks.Count + 1];
        for (int i = 0; i < chunks.Count; i++)
        {
            (ChunkOffset at, GraphChunk chunk) = (offsets[i], chunks[i]);
            if (chunk.VertexCount > MaxItems - at.Vertex || chunk.EdgeCount > MaxItems - at.Edge)
            {
                throw ReadLimits.Exceeded(
                    "GraphTooLarge", "A graph holds at most two billion vertices. Get-GraphSummary has no limit.");
            }

            offsets[i + 1] =
                new(at.Document + chunk.DocumentCount, at.Vertex + chunk.VertexCount, at.Edge + chunk.EdgeCount);
        }

        return offsets;
    }

    private static GraphArrays Allocate(List<GraphChunk> chunks, List<ChunkLabels> labels, ChunkOffset total) => new()
    {
        IsDirected = chunks.TrueForAll(chunk => chunk.IsDirected),
        Origin = chunks.Count > 0 && chunks.TrueForAll(chunk => chunk.Origin == DataOrigin.GraphFile)
            ? DataOrigin.GraphFile
            : DataOrigin.Documents,
        VertexLabels = LabelRenumbering.Join(labels.ConvertAll(chunk => chunk.Vertices)),
        EdgeLabels = LabelRenumbering.Join(labels.ConvertAll(chunk => chunk.Edges)),
        Documents = new GraphDocument[total.Document],
        DocumentStart = new int[total.Document + 1],
        Outlines = chunks.TrueForAll(chunk => chunk is WholeGraphChunk { Graph.Arrays.Outlines: null })
            ? null
            : new DocumentOutline[total.Document],
        VertexLabel = Uninitialized(total.Vertex),
        VertexLine = Uninitialized(total.Vertex),
        EdgeStart = Uninitialized(total.Vertex + 1),
        EdgeTarget = Uninitialized(total.Edge),
        EdgeLabel = Uninitialized(total.Edge),
    };

    private static int[] Uninitialized(int length) =>
#if NET
        GC.AllocateUninitializedArray<int>(length);
#else
        new int[length];
#endif
}
