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
internal sealed class SortingSink(
    IStructureSink next, ResultOrder order, int maxHeld = int.MaxValue, long maxWork = long.MaxValue,
    bool sortsOnlyOnce = false) : IStructureSink
{
    private List<MinedStructure> _held = [];
    private long _work;
    private bool _hasStoppedSorting;

    public long ScoreBar => next.ScoreBar;

    /// <summary>
    /// Sorts batch by batch. A batch ends after 1,000 results or 100,000 steps, so a short search is sorted as a whole.
    /// </summary>
    public static SortingSink InBatches(IStructureSink next) =>
        new(next, ResultOrder.SupportThenSize, maxHeld: 1000, maxWork: 100_000);

    /// <summary>
    /// Sorts a search that ends within <paramref name="maxWork"/>. A longer search is not sorted at all.
    /// </summary>
    public static SortingSink IfShort(IStructureSink next, long maxWork) =>
        new(next, ResultOrder.SupportThenSizeThenPattern, maxWork: maxWork + 1, sortsOnlyOnce: true);

    /// <summary>Sorts a finished list. Writing the patterns of many results is slow, so it can be cancelled.</summary>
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
            cancellation.ThrowIfCancellationRequested();
            string? pattern = order == ResultOrder.SupportThenSizeThenPattern ? structure.ToString() : null;
            keys.Add(new(result, rank, size, pattern, Arrival: keys.Count));
        }

        keys.Sort(Compare);
        return keys.ConvertAll(key => key.Result);
    }

    public void Add(StructureGraph structure, Tally tally)
    {
        if (_hasStoppedSorting)
        {
            next.Add(structure, tally);
            return;
        }

        _held.Add(new(structure, tally));
        if (_held.Count == maxHeld)
        {
            Flush();
        }
    }

    /// <summary>The miner calls this as it works, so that results are not held for long while few are found.</summary>
    public void NoteWork(long steps = 1)
    {
        if (!_hasStoppedSorting && (_work += steps) >= maxWork)
        {
            _hasStoppedSorting = sortsOnlyOnce;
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
