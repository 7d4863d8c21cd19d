using System.Collections.Concurrent;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Cuts files that would be held whole into pieces of complete documents, so that a large file fits in memory. A cut
/// can turn out wrong later in the file, for example when a record refers to one before the cut. A read therefore cuts
/// wherever it knows no reason not to. After a wrong cut, the plan records which documents belong together and sets
/// <see cref="HasCutWrongly"/>. The caller must then discard what it received and read again.
/// </summary>
/// <param name="pieceSize">The number of vertices plus edges at which a piece is handed over.</param>
internal sealed class CutPlan(long pieceSize)
{
    private readonly ConcurrentDictionary<string, Dictionary<int, int>> _together = new(StringComparer.Ordinal);
    private readonly object _gate = new();

    public long PieceSize => pieceSize;

    /// <summary>Whether a read has made a cut that it should not have. Clear it before reading again.</summary>
    public bool HasCutWrongly { get; set; }

    /// <summary>
    /// The size, in vertices plus edges, of the largest piece or document so far, and the input that it is in.
    /// </summary>
    public (long Size, string? Place) Largest { get; private set; }

    public FileCutter CutterFor(string place, Action<DataGraph> take) =>
        new(this, place, _together.TryGetValue(place, out Dictionary<int, int>? known) ? new(known) : [], take);

    /// <summary>
    /// Records a wrong cut. The map gives, for a document of the input, the last document that must be in the same
    /// piece.
    /// </summary>
    public void Correct(string place, Dictionary<int, int> together) =>
        (_together[place], HasCutWrongly) = (together, true);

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
