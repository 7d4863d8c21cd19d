using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>The indexes that a chunk's first document, vertex and edge get in the joined graph.</summary>
internal readonly record struct ChunkOffset(int Document, int Vertex, int Edge);

/// <summary>
/// A run of complete documents from one input, which <see cref="GraphAssembler"/> copies into the joined graph.
/// </summary>
internal abstract class GraphChunk(SinkInput input)
{
    public SinkInput Input => input;

    public abstract bool IsDirected { get; }

    public abstract DataOrigin Origin { get; }

    public abstract int DocumentCount { get; }

    public abstract int VertexCount { get; }

    public abstract int EdgeCount { get; }

    /// <summary>The labels that the chunk's own ids stand for. The chunks of one sink share them.</summary>
    public abstract ChunkLabels Labels { get; }

    public abstract void CopyTo(GraphArrays graph, ChunkOffset at);
}

/// <summary>Maps a chunk's vertex and edge label ids to those of the joined graph.</summary>
internal sealed class ChunkLabels(IReadOnlyList<string> vertexLabels, IReadOnlyList<string> edgeLabels, bool areAllUsed)
{
    public LabelRenumbering Vertices { get; } = new(vertexLabels, areAllUsed);

    public LabelRenumbering Edges { get; } = new(edgeLabels, areAllUsed);
}

/// <summary>Maps one list of labels to the ids of the joined graph, which holds only the labels in use.</summary>
internal sealed class LabelRenumbering(IReadOnlyList<string> labels, bool areAllUsed)
{
    public bool[] IsUsed { get; } = [.. Enumerable.Repeat(areAllUsed, labels.Count)];

    /// <summary>
    /// The joined graph's id for each label, or -1 for an unused one. <see cref="Join"/> fills it in.
    /// </summary>
    public int[] Joined { get; } = new int[labels.Count];

    private IReadOnlyList<string> Labels => labels;

    public static LabelTable Join(List<LabelRenumbering> maps)
    {
        var pool = new LabelPool();
        foreach (LabelRenumbering map in maps)
        {
            for (int id = 0; id < map.Joined.Length; id++)
            {
                map.Joined[id] = map.IsUsed[id] ? pool.Intern(map.Labels[id]) : -1;
            }
        }

        LabelTable table = pool.SealAll(out int[] sealedIds);
        foreach (LabelRenumbering map in maps)
        {
            foreach (ref int id in map.Joined.AsSpan())
            {
                id = id < 0 ? id : sealedIds[id];
            }
        }

        return table;
    }
}
