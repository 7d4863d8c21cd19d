using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>A sink's documents from <c>firstDocument</c> to the last that it has when this is made.</summary>
internal sealed class ForestPart(SinkInput input, ForestSink sink, int firstDocument) : GraphPart(input)
{
    private readonly int _first = sink.Outlines[firstDocument].First;
    private readonly int _end = sink.VertexCount;

    public override bool IsDirected => true;

    public override DataOrigin Origin => DataOrigin.Documents;

    public override int DocumentCount { get; } = sink.Documents.Count - firstDocument;

    public override int VertexCount => _end - _first;

    public override int EdgeCount => VertexCount - DocumentCount;

    public override PartLabels Labels => sink.Labels;

    [MethodImpl(Jit.Hot)]
    public override void MarkLabels()
    {
        (Outline outline, int valueEdge) = (sink.Outline, sink.Vocabulary.ValueEdgeLabel);
        (bool[] vertexMarks, bool[] edgeMarks) = (Labels.Vertices.IsUsed, Labels.Edges.IsUsed);
        for (int index = _first; index < _end; index++)
        {
            // Testing first keeps the marks' cache lines shared between the cores.
            (int label, int edgeLabel) = LabelsOf(outline.Steps[index], outline.Names, valueEdge);
            if (!vertexMarks[label])
            {
                vertexMarks[label] = true;
            }

            if (!edgeMarks[edgeLabel] && outline.Depths[index] > 0)
            {
                edgeMarks[edgeLabel] = true;
            }
        }
    }

    public override void CopyTo(GraphArrays graph, PartOffset at)
    {
        sink.Documents.CopyTo(firstDocument, graph.Documents, at.Document, DocumentCount);
        sink.Outlines.CopyTo(firstDocument, graph.Outlines!, at.Document, DocumentCount);
        for (int document = at.Document; document < at.Document + DocumentCount; document++)
        {
            graph.DocumentStart[document] = at.Vertex + graph.Outlines![document].First - _first;
        }

        var byDepth = new IntList();
        CountChildren(graph.EdgeStart, at.Vertex, byDepth);
        CopyVertices(graph, at, byDepth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Vertex, int Edge) LabelsOf(Step step, List<TreeName> names, int valueEdge)
    {
        if (step.Kind == StepKind.Value)
        {
            return (step.Id, valueEdge);
        }

        TreeName name = names[step.Id];
        return (name.Label, name.EdgeLabel);
    }

    [MethodImpl(Jit.Hot)]
    private void CountChildren(int[] counts, int vertex, IntList open)
    {
        ChunkedList<ushort> depths = sink.Outline.Depths;
        for (int index = _first; index < _end; index++, vertex++)
        {
            int depth = open.Count = depths[index];
            open.Add(vertex);
            counts[vertex] = 0;
            if (depth > 0)
            {
                counts[open[depth - 1]]++;
            }
        }
    }

    /// <summary>Turns each vertex's count of children into its first edge, and fills in its parent's next edge.</summary>
    [MethodImpl(Jit.Hot)]
    private void CopyVertices(GraphArrays graph, PartOffset at, IntList nextEdge)
    {
        (Outline outline, int valueEdge) = (sink.Outline, sink.Vocabulary.ValueEdgeLabel);
        (int[] vertexLabels, int[] edgeLabels) = (Labels.Vertices.Joined, Labels.Edges.Joined);
        for (int index = _first, vertex = at.Vertex, free = at.Edge; index < _end; index++, vertex++)
        {
            (int label, int edgeLabel) = LabelsOf(outline.Steps[index], outline.Names, valueEdge);
            graph.VertexLabel[vertex] = vertexLabels[label];
            graph.VertexLine[vertex] = sink.Lines[index];
            int depth = nextEdge.Count = outline.Depths[index];
            nextEdge.Add(free);
            (graph.EdgeStart[vertex], free) = (free, free + graph.EdgeStart[vertex]);
            if (depth > 0)
            {
                int edge = nextEdge[depth - 1]++;
                graph.EdgeTarget[edge] = vertex;
                graph.EdgeLabel[edge] = edgeLabels[edgeLabel];
            }
        }
    }
}
