using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>A chunk that is already a graph, because it was given as one or read into one.</summary>
internal sealed class WholeGraphChunk(SinkInput input, DataGraph whole) : GraphChunk(input)
{
    public DataGraph Graph => whole;

    public override bool IsDirected => whole.IsDirected;

    public override DataOrigin Origin => whole.Arrays.Origin;

    public override int DocumentCount => whole.DocumentCount;

    public override int VertexCount => whole.VertexCount;

    public override int EdgeCount => whole.EdgeCount;

    public override ChunkLabels Labels { get; } = new(whole.VertexLabels.All, whole.EdgeLabels.All, areAllUsed: true);

    public override void CopyTo(GraphArrays graph, ChunkOffset at)
    {
        GraphArrays chunk = whole.Arrays;
        chunk.Documents.CopyTo(graph.Documents, at.Document);
        chunk.Outlines?.CopyTo(graph.Outlines!, at.Document);
        chunk.VertexLine.CopyTo(graph.VertexLine, at.Vertex);
        for (int document = 0; document < DocumentCount; document++)
        {
            graph.DocumentStart[at.Document + document] = at.Vertex + chunk.DocumentStart[document];
        }

        for (int vertex = 0; vertex < chunk.VertexLabel.Length; vertex++)
        {
            graph.VertexLabel[at.Vertex + vertex] = Labels.Vertices.Joined[chunk.VertexLabel[vertex]];
            graph.EdgeStart[at.Vertex + vertex] = at.Edge + chunk.EdgeStart[vertex];
        }

        for (int edge = 0; edge < chunk.EdgeTarget.Length; edge++)
        {
            graph.EdgeTarget[at.Edge + edge] = at.Vertex + chunk.EdgeTarget[edge];
            graph.EdgeLabel[at.Edge + edge] = Labels.Edges.Joined[chunk.EdgeLabel[edge]];
        }
    }
}
