using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>Follows rising vertices from document to document.</summary>
internal struct DocumentCursor(DataGraph graph)
{
    private readonly int[] _starts = graph.Arrays.DocumentStart;

    public int Document { get; private set; } = -1;

    /// <summary>True if the vertex is in a later document than the last one was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveTo(int vertex)
    {
        if (vertex < _starts[Document + 1])
        {
            return false;
        }

        Document = vertex < _starts[Document + 2] ? Document + 1 : graph.DocumentOf(vertex);
        return true;
    }
}
