using System.Collections.Concurrent;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Lets the readers that would hold a whole file hand it over in pieces of whole documents. Whether a cut is sound may
/// show only later in the file, as when a record refers to one before the cut. So a read cuts wherever it knows of
/// nothing against it. If it proves wrong, the plan has learnt which documents belong together, and the caller must
/// drop all that it was given and read again.
/// </summary>
/// <param name="pieceSize">The vertices and edges at which a piece is due.</param>
internal sealed class CutPlan(long pieceSize)
{
    private readonly ConcurrentDictionary<string, Dictionary<int, int>> _together = new(StringComparer.Ordinal);
    private readonly object _gate = new();

    public long PieceSize => pieceSize;

    /// <summary>Whether a read has made a cut that it should not have. Clear it before reading again.</summary>
    public bool HasCutWrongly { get; set; }

    /// <summary>The vertices and edges of the largest thing that could not be cut, and its input.</summary>
    public (long Size, string? Place) Largest { get; private set; }

    public FileCutter CutterFor(string place, Action<DataGraph> take) =>
        new(this, place, _together.TryGetValue(place, out Dictionary<int, int>? known) ? new(known) : [], take);

    /// <summary>Takes, for documents of an input, the last one that each must share a piece with.</summary>
    public void Correct(string place, Dictionary<int, int> together) => (_together[place], HasCutWrongly) = (together, true);

    public void NoteSize(string place, long size)
    {
        lock (_gate)
        {
            bool isLargest = size > Largest.Size
                || (size == Largest.Size && string.CompareOrdinal(place, Largest.Place) < 0);
            Largest = isLargest ? (size, place) : Largest;
        }
    }
}
