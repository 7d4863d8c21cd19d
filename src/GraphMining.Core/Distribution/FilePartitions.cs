using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Files that are larger than the memory budget, as a series of graphs that each fit it. A partition ends between any
/// two documents, inside a file or not, and one pass over the files yields all the partitions in turn.
/// </summary>
internal sealed class FilePartitions
{
    // Of a vertex or an edge, in a graph with its adjacency and a miner's index.
    private const int BytesForEachItem = 64;
    private const int PiecesInAPortion = 8;
    private const int LargestPiece = 1 << 16;

    private readonly IReadOnlyList<DataInput> _inputs;
    private readonly ReadOptions _reading;
    private readonly CutPlan _cuts;
    private readonly long _mostItems;
    private long _items;
    private bool _isDirected;
    private bool _hasWarned;

    public FilePartitions(IReadOnlyList<DataInput> inputs, ReadOptions reading, long memory)
    {
        _mostItems = Math.Max(2, memory / BytesForEachItem);
        _cuts = new(Math.Max(1, Math.Min(LargestPiece, _mostItems / PiecesInAPortion)));
        (_inputs, _reading) = ([.. inputs.Select(input => input.CutBy(_cuts))], reading);
    }

    /// <summary>About how many there are.</summary>
    public long Count => CountFor(_items);

    /// <summary>Whether most of the data is one thing that cannot be cut, so that partitions would save little.</summary>
    public bool IsMostlyOnePiece => _cuts.Largest.Size > _items / 2;

    /// <summary>The first pass, which reports on the files and settles where they can be cut.</summary>
    public GraphSummary Summarize(int? level, RunContext context)
    {
        GraphSummary summary;
        ConcurrentQueue<Action> reports;
        do
        {
            // What a pass with a wrong cut reports may be wrong too.
            (reports, _cuts.HasCutWrongly) = (new(), false);
            summary = GraphSummary.Read(_inputs, _reading, level, context with
            {
                OnError = error => reports.Enqueue(() => context.Error(error)),
                OnWarning = warning => reports.Enqueue(() => context.Warn(warning)),
            });
        }
        while (_cuts.HasCutWrongly);

        Array.ForEach([.. reports], report => report());
        (_items, _isDirected) = (summary.VertexCount + summary.EdgeCount, summary.IsDirected);
        return summary;
    }

    /// <summary>A later pass. One thread reads, so one partition is held at a time, and each pass has the same.</summary>
    public void ForEach(Action<DataGraph> take, RunContext context)
    {
        var sink = new PartitionSink(_cuts, _isDirected, NextSize, TakeOrEscape, context);
        try
        {
            TreeReader.Read(_inputs, _reading, context.Quiet with { Threads = 1 }, () => sink);
            sink.Flush();
        }
        catch (EscapeException escape)
        {
            ExceptionDispatchInfo.Capture(escape.InnerException!).Throw();
        }

        WarnIfOverBudget(context);

        void TakeOrEscape(DataGraph partition)
        {
            try
            {
                take(partition);
            }
            catch (GraphMiningException error)
            {
                throw new EscapeException(error);
            }
        }
    }

    // A partition can overshoot by one piece.
    private long CountFor(long items) => 1 + (Math.Max(0, items - 1) / (_mostItems - _cuts.PieceSize));

    // What is left is shared out evenly, since a small last partition would have a low threshold and propose everything.
    private long NextSize(long done) => Math.Max(1, _items - done) / CountFor(_items - done);

    private void WarnIfOverBudget(RunContext context)
    {
        if (_cuts.Largest.Size > _mostItems && !_hasWarned)
        {
            _hasWarned = true;
            context.Warn(
                $"{_cuts.Largest.Place}: a document, or documents that belong together, need more than -MaximumMemory. "
                + "They cannot be cut, so they are held whole.");
        }
    }

    /// <summary>Carries an error past the reader, which would take it for a fault of the file.</summary>
    private sealed class EscapeException(GraphMiningException error) : Exception(error.Message, error);
}
