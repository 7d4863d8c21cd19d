using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>A structure as a miner reports it, before the user's filters and limits are applied.</summary>
internal sealed record MinedStructure(StructureGraph Structure, Tally Tally);

/// <summary>What results are sorted by. The highest number comes first, and ties keep their order of arrival.</summary>
internal enum ResultOrder
{
    SupportThenSize,

    /// <summary>This order has no ties, so it is the same wherever and however the results were found.</summary>
    SupportThenSizeThenPattern,

    Score,
    Documents,
}

/// <summary>
/// Holds a miner's results back and passes them on sorted. A search may never end, so the sink can also let results go
/// after a given amount of work. The miner counts that work in steps, not in time, so every run has the same order.
/// </summary>
internal sealed class SortingSink(IStructureSink next, ResultOrder order) : IStructureSink
{
    private List<MinedStructure> _held = [];
    private long _work;
    private bool _hasStoppedSorting;

    public long ScoreBar => next.ScoreBar;

    private int MaxHeld { get; init; } = int.MaxValue;

    private long MaxWork { get; init; } = long.MaxValue;

    private bool SortsOnlyOnce { get; init; }

    /// <summary>
    /// Sorts batch by batch. A batch ends after 1,000 results or 100,000 steps, so a short search is sorted as a whole.
    /// </summary>
    public static SortingSink InBatches(IStructureSink next) =>
        new(next, ResultOrder.SupportThenSize) { MaxHeld = 1000, MaxWork = 100_000 };

    /// <summary>
    /// Sorts a search that ends within <paramref name="maxWork"/>. A longer search is not sorted at all.
    /// </summary>
    public static SortingSink IfShort(IStructureSink next, long maxWork) =>
        new(next, ResultOrder.SupportThenSizeThenPattern) { MaxWork = maxWork + 1, SortsOnlyOnce = true };

    /// <summary>Sorts a finished list. Only the writing of patterns is slow, so only that checks the token.</summary>
    public static List<MinedStructure> Sort(
        List<MinedStructure> results, ResultOrder order, CancellationToken cancellation)
    {
        var keys = new List<SortKey>(results.Count);
        foreach (MinedStructure result in results)
        {
            (StructureGraph structure, Tally tally) = result;
            (long rank, int size) = order switch
            {
                ResultOrder.Score => (Structure.ScoreOf(tally.Support, structure.VertexCount, structure.EdgeCount), 0),
                ResultOrder.Documents => (tally.Documents, 0),
                _ => (tally.Support, structure.EdgeCount),
            };
            string? pattern = order == ResultOrder.SupportThenSizeThenPattern ? PatternOf(structure) : null;
            keys.Add(new(result, rank, size, pattern, Arrival: keys.Count));
        }

        keys.Sort(Compare);
        return keys.ConvertAll(key => key.Result);

        string PatternOf(StructureGraph structure)
        {
            cancellation.ThrowIfCancellationRequested();
            return structure.ToString();
        }
    }

    public void Add(StructureGraph structure, Tally tally)
    {
        if (_hasStoppedSorting)
        {
            next.Add(structure, tally);
            return;
        }

        _held.Add(new(structure, tally));
        if (_held.Count == MaxHeld)
        {
            Flush();
        }
    }

    /// <summary>The miner calls this as it works, so that results are not held for long while few are found.</summary>
    public void NoteWork(long steps = 1)
    {
        if (!_hasStoppedSorting && (_work += steps) >= MaxWork)
        {
            _hasStoppedSorting = SortsOnlyOnce;
            Flush();
        }
    }

    /// <summary>Passes on the results that are held. If the sort is cancelled, they stay held.</summary>
    public void Flush(CancellationToken cancellation = default)
    {
        (List<MinedStructure> batch, _held, _work) =
            (_hasStoppedSorting ? _held : Sort(_held, order, cancellation), [], 0);
        foreach (MinedStructure result in batch)
        {
            next.Add(result.Structure, result.Tally);
        }
    }

    /// <summary>Passes on the held results, and all later ones, in their order of arrival.</summary>
    public void StopSorting()
    {
        _hasStoppedSorting = true;
        Flush();
    }

    [MethodImpl(Jit.Hot)]
    private static int Compare(SortKey x, SortKey y) =>
        x.Rank != y.Rank ? y.Rank.CompareTo(x.Rank)
        : x.Size != y.Size ? y.Size - x.Size
        : x.Pattern != y.Pattern ? string.CompareOrdinal(x.Pattern, y.Pattern)
        : x.Arrival - y.Arrival;

    private sealed record SortKey(MinedStructure Result, long Rank, int Size, string? Pattern, int Arrival);
}
