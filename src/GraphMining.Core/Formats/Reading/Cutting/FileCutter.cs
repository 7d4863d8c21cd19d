using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Cuts one input into pieces under a <see cref="CutPlan"/>. When it is disposed, it tells the plan of any wrong cut.
/// Documents count from 0, and <c>together</c> maps a document to the last one that must be in the same piece.
/// </summary>
internal sealed class FileCutter(CutPlan plan, string place, Dictionary<int, int> together, Action<DataGraph> take)
    : IPieceReceiver, IDisposable
{
    // The document at which each cut was made, which is the first of the next piece.
    private readonly List<int> _cuts = [];
    private int _passed;
    private int _togetherUpTo = -1;

    /// <summary>How many documents have been handed over.</summary>
    public int DocumentsTaken => _cuts.Count == 0 ? 0 : _cuts[^1];

    /// <summary>Whether a reader should cut that holds so many whole documents, of this size.</summary>
    public bool WantsPiece(int documents, long size)
    {
        for (; _passed < DocumentsTaken + documents; _passed++)
        {
            _togetherUpTo = Math.Max(_togetherUpTo, together.TryGetValue(_passed, out int last) ? last : -1);
        }

        return size >= plan.PieceSize && _togetherUpTo < _passed;
    }

    public void Take(DataGraph piece, int documents)
    {
        _cuts.Add(DocumentsTaken + documents);
        NoteSize(piece);
        take(piece);
    }

    /// <summary>
    /// Tells the plan a piece's size. The reader delivers the last piece itself, and calls this for it.
    /// </summary>
    public void NoteSize(DataGraph piece) => plan.NoteSize(place, (long)piece.VertexCount + piece.EdgeCount);

    /// <summary>These documents, and all between them, must lie in one piece.</summary>
    public void KeepTogether(int first, int last) =>
        together[first] = Math.Max(last, together.TryGetValue(first, out int known) ? known : last);

    public void Dispose()
    {
        if (together.Any(span => IsCut(span.Key, span.Value)))
        {
            plan.Correct(place, together);
        }
    }

    private bool IsCut(int first, int last)
    {
        int next = IdIndex.CountBelow(_cuts, first + 1);
        return next < _cuts.Count && _cuts[next] <= last;
    }
}
