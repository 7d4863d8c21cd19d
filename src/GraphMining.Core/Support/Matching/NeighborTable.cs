using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Support;

/// <summary>
/// The data's arcs of one type, with both ends given as <see cref="GraphIndex.Rank"/>s. It finds a vertex's neighbours
/// without the binary searches of <see cref="Adjacency"/>.
/// </summary>
internal sealed class NeighborTable
{
    private readonly int[] _starts;
    private readonly int[] _neighbors;
    private readonly bool _isWithinLabel;

    [MethodImpl(Jit.Hot)]
    public NeighborTable(GraphIndex index, ArcType type)
    {
        ReadOnlySpan<int> vertices = index.Adjacency.VerticesWith(type.Label);
        var neighbors = new IntList();
        _starts = new int[vertices.Length + 1];
        for (int rank = 0; rank < vertices.Length; _starts[++rank] = neighbors.Count)
        {
            foreach (ref readonly Arc arc in index.Adjacency.Of(vertices[rank], type.Kind, type.NeighborLabel))
            {
                neighbors.Add(index.Rank[arc.Neighbor]);
            }
        }

        (_neighbors, _isWithinLabel) = (neighbors.ToArray(), type.Label == type.NeighborLabel);
    }

    /// <summary>
    /// For each vertex, a number shared only with vertices that have the same neighbours, apart from each other.
    /// </summary>
    public int[] TwinClasses => field ??= FindTwins();

    /// <summary>The neighbours of a vertex, in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Of(int rank) => new(_neighbors, _starts[rank], _starts[rank + 1] - _starts[rank]);

    // Two vertices that are not joined are twins if their neighbours are equal. Two that are joined are twins if they
    // are equal once each counts as its own neighbour. A vertex with a loop is given no twin.
    [MethodImpl(Jit.Hot)]
    private int[] FindTwins()
    {
        int count = _starts.Length - 1;
        var (classes, sizes, sets, withSelf) = (new int[count], new int[count], new SequenceTable(), new IntList());
        for (int rank = 0; _isWithinLabel && rank < count; rank++)
        {
            int at = Of(rank).BinarySearch(rank);
            withSelf.Clear();
            withSelf.AddRange(at >= 0 ? [] : Of(rank)[..~at]);
            withSelf.Add(at >= 0 ? ~rank : rank);
            withSelf.AddRange(at >= 0 ? [] : Of(rank)[~at..]);
            sizes[classes[rank] = sets.Intern(withSelf.Span)]++;
        }

        sets = new SequenceTable();
        for (int rank = 0; rank < count; rank++)
        {
            if (!_isWithinLabel || (sizes[classes[rank]] == 1 && Of(rank).BinarySearch(rank) < 0))
            {
                classes[rank] = count + sets.Intern(Of(rank));
            }
        }

        return classes;
    }
}
