using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>Tracks the current document while vertices are visited in ascending order.</summary>
internal struct DocumentCursor(DataGraph graph)
{
    private readonly int[] _starts = graph.Arrays.DocumentStart;

    public int Document { get; private set; } = -1;

    /// <summary>Moves to a vertex's document. Returns true if that is a later document than before.</summary>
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
