using System.Runtime.CompilerServices;

namespace GraphMining.Support;

/// <summary>
/// The classes of data vertices of one label that can be swapped without changing any arc of some types, such as the
/// members of a clique. Where one of a class has failed, so would the others, which saves a search from trying a clique
/// in every order. Vertices are given as <see cref="GraphIndex.Rank"/>s.
/// </summary>
internal sealed class DataTwins
{
    private readonly int[] _classes;

    // For each vertex, the next lower one of its class, or -1.
    private readonly int[] _lower;

    /// <summary>The tables must hold every type of arc that matters at this label, in both directions.</summary>
    [MethodImpl(Jit.Hot)]
    public DataTwins(int count, IEnumerable<NeighborTable> tables)
    {
        (_classes, _lower) = (new int[count], new int[count]);
        foreach (NeighborTable table in tables)
        {
            (var splits, int[] own) = (new SequenceTable(), table.TwinClasses);
            for (int rank = 0; rank < count; rank++)
            {
                _classes[rank] = splits.Intern([_classes[rank], own[rank]]);
            }
        }

        var highest = new int[count];
        highest.AsSpan().Fill(-1);
        for (int rank = 0; rank < count; rank++)
        {
            (_lower[rank], highest[_classes[rank]]) = (highest[_classes[rank]], rank);
        }
    }

    /// <summary>
    /// Whether another option stands for this one: the one that was tried first, or the lowest free one of its class.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRedundant(int rank, int first, int[] users)
    {
        int lower = _lower[rank];
        while (lower >= 0 && users[lower] != 0)
        {
            lower = _lower[lower];
        }

        return lower >= 0 || _classes[rank] == _classes[first];
    }
}
