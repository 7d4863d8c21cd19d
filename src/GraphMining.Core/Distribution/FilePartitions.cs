using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// Presents files that are larger than the memory budget as a series of graphs, the partitions, that each fit it. A
/// partition can end between any two documents, even inside a file. One pass over the files yields all partitions in
/// turn. Sizes are counted in items, where an item is a vertex or an edge.
/// </summary>
internal sealed class FilePartitions
{
    // The memory that an item takes in a graph, including its adjacency lists and a miner's index.
    private const int BytesForEachItem = 64;
    private const int PiecesInAPortion = 8;
    private const int LargestPiece = 1 << 16;

    private readonly IReadOnlyList<DataInput> _inputs;
    private readonly ReadOptions _reading;
    private readonly CutPlan _cuts;
    private readonly long _mostItems;
    private long _items;
    private volatile int _taken;
    private volatile int _passes;
    private bool _isDirected;
    private bool _hasWarned;

    public FilePartitions(IReadOnlyList<DataInput> inputs, ReadOptions reading, long memory)
    {
        _mostItems = Math.Max(2, memory / BytesForEachItem);
        _cuts = new(Math.Max(1, Math.Min(LargestPiece, _mostItems / PiecesInAPortion)));
        (_inputs, _reading) = ([.. inputs.Select(input => input.CutBy(_cuts))], reading);
    }

    /// <summary>The approximate number of partitions. It is known after <see cref="Summarize"/>.</summary>
    public long Count => CountFor(_items);

    /// <summary>How many partitions have been dealt with, in all passes. Any thread may read it.</summary>
    public int Taken => _taken;

    /// <summary>How many passes of <see cref="ForEach"/> have ended. Any thread may read it.</summary>
    public int Passes => _passes;

    /// <summary>
    /// Whether over half of the data is one piece that cannot be cut, so that partitions would save little memory.
    /// </summary>
    public bool IsMostlyOnePiece => _cuts.Largest.Size > _items / 2;

    /// <summary>
    /// The first pass over the files. It reports their errors and warnings, and finds out where they can be cut.
    /// </summary>
    public GraphSummary Summarize(int? level, RunContext context)
    {
        GraphSummary summary;
        ConcurrentQueue<Action> reports;
        do
        {
            // A cut is wrong if a reference turns out to cross it, and the pass is then repeated. Reports are held
            // back, because a wrong cut can cause false ones.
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

    /// <summary>
    /// A later pass, which hands each partition to <paramref name="take"/>. It reads on one thread, so that only one
    /// partition is in memory at a time and every pass makes the same partitions.
    /// </summary>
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

        _passes++;
        WarnIfOverBudget(context);

        void TakeOrEscape(DataGraph partition)
        {
            try
            {
                take(partition);
                _taken++;
            }
            catch (GraphMiningException error)
            {
                throw new EscapeException(error);
            }
        }
    }

    // A partition can exceed its target size by one piece of a file, so room is left for that.
    private long CountFor(long items) => 1 + (Math.Max(0, items - 1) / (_mostItems - _cuts.PieceSize));

    // The remaining items are divided evenly. A small last partition would get a very low share of the threshold, and
    // would propose nearly everything.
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

    /// <summary>
    /// Carries an error of the caller's through the reader, which would otherwise report it as a fault of the file.
    /// </summary>
    private sealed class EscapeException(GraphMiningException error) : Exception(error.Message, error);
}
