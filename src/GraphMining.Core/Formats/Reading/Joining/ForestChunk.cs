using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// A chunk of trees in a <see cref="ForestSink"/>. It holds the documents from <c>firstDocument</c> to the last one
/// that the sink has when the chunk is made.
/// </summary>
internal sealed class ForestChunk(SinkInput input, ForestSink sink, int firstDocument, int height) : GraphChunk(input)
{
    private readonly int _first = sink.Outlines[firstDocument].First;
    private readonly int _end = sink.VertexCount;
    private readonly List<TreeName> _names = sink.Vocabulary.Names;
    private readonly int _valueEdgeLabel = sink.Vocabulary.ValueEdgeLabel;

    public override bool IsDirected => true;

    public override DataOrigin Origin => DataOrigin.Documents;

    public override int DocumentCount { get; } = sink.Documents.Count - firstDocument;

    public override int VertexCount => _end - _first;

    public override int EdgeCount => VertexCount - DocumentCount;

    public override ChunkLabels Labels => sink.Labels;

    public override void CopyTo(GraphArrays graph, ChunkOffset at)
    {
        sink.Documents.CopyTo(firstDocument, graph.Documents, at.Document, DocumentCount);
        sink.Outlines.CopyTo(firstDocument, graph.Outlines!, at.Document, DocumentCount);
        for (int document = at.Document; document < at.Document + DocumentCount; document++)
        {
            graph.DocumentStart[document] = at.Vertex + graph.Outlines![document].First - _first;
        }

        var byDepth = new int[height + 2];
        CountChildren(graph.EdgeStart.AsSpan(at.Vertex, VertexCount), byDepth);
        for (int index = _first, nextEdge = at.Edge; index < _end;)
        {
            ReadOnlySpan<Step> steps = sink.Outline.Steps.Stretch(index, _end);
            int vertex = at.Vertex + index - _first;
            sink.Lines.Stretch(index, _end).CopyTo(graph.VertexLine.AsSpan(vertex));
            nextEdge = CopyVertices(steps, graph, vertex, nextEdge, byDepth);
            index += steps.Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Vertex, int Edge) LabelsOf(Step step)
    {
        if (step.Kind == StepKind.Value)
        {
            return (step.Id, _valueEdgeLabel);
        }

        TreeName name = _names[step.Id];
        return (name.Label, name.EdgeLabel);
    }

    /// <summary>
    /// Counts the children of each vertex. It walks the steps backwards, so a vertex's children are the steps one level
    /// deeper that it has passed since the last step at the vertex's own depth.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void CountChildren(Span<int> counts, int[] seenAtDepth)
    {
        for (int end = _end; end > _first;)
        {
            ReadOnlySpan<Step> steps = sink.Outline.Steps.StretchBefore(_first, end);
            Span<int> own = counts.Slice((end -= steps.Length) - _first, steps.Length);
            for (int i = steps.Length - 1; i >= 0; i--)
            {
                int depth = steps[i].Depth;
                (own[i], seenAtDepth[depth + 1]) = (seenAtDepth[depth + 1], 0);
                seenAtDepth[depth]++;
            }
        }
    }

    /// <summary>
    /// Copies labels and edges. On entry <c>EdgeStart</c> holds each vertex's number of children, which is replaced by
    /// the index of its first edge. Returns the index of the first edge that is still free.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private int CopyVertices(ReadOnlySpan<Step> steps, GraphArrays graph, int vertex, int free, int[] nextEdgeAtDepth)
    {
        (int[] vertexLabels, int[] edgeLabels) = (Labels.Vertices.Joined, Labels.Edges.Joined);
        foreach (Step step in steps)
        {
            (int label, int edgeLabel) = LabelsOf(step);
            graph.VertexLabel[vertex] = vertexLabels[label];
            nextEdgeAtDepth[step.Depth] = free;
            (graph.EdgeStart[vertex], free) = (free, free + graph.EdgeStart[vertex]);
            if (step.Depth > 0)
            {
                int edge = nextEdgeAtDepth[step.Depth - 1]++;
                graph.EdgeTarget[edge] = vertex;
                graph.EdgeLabel[edge] = edgeLabels[edgeLabel];
            }

            vertex++;
        }

        return free;
    }
}
