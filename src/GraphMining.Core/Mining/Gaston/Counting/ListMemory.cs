using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Holds one thread's memory for embedding lists and tables: its pools of arrays, and the lists that it is building.
/// </summary>
internal sealed class ListMemory(SharedState search)
{
    private const int NegligibleBytes = 4096;
    private const int EntriesPerArc = 32;
    private const int EntriesAlwaysAllowed = 1 << 21;

    // Only symmetry makes lists much longer than the data, and the search is then faster without lists.
    private readonly long _maxEntries = EntriesAlwaysAllowed + ((long)EntriesPerArc * search.Graph.Arcs.Length);
    private readonly BudgetedPool<Row> _rows = new(search.Memory);
    private readonly BudgetedPool<Entry> _entries = new(search.Memory);
    private readonly BudgetedPool<int> _numbers = new(search.Memory);
    private readonly BudgetedPool<ulong> _pages = new(search.Memory);
    private Entry[] _draft = [];
    private int[] _firstChild = [];

    /// <summary>The lists of the legs of the structure that is being refined, one after another.</summary>
    public Entry[] Draft => _draft;

    public int DraftLength { get; set; }

    /// <summary>For each row of the parent, the first row that extends it. All are 0 between refinements.</summary>
    public int[] FirstChild => _firstChild;

    /// <summary>Allocates the node's rows and empties the draft. Returns false if the budget is too small.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryBegin(SearchNode node)
    {
        DraftLength = 0;
        int parentRows = node.Parent!.Step.Count + 1;
        if (_firstChild.Length < parentRows)
        {
            if (!_numbers.TryGrow(ref _firstChild, parentRows, keep: 0))
            {
                return false;
            }

            Array.Clear(_firstChild, 0, _firstChild.Length);
        }

        return (node.Rows = _rows.TryRent(node.Step.Count + 1)) is not null;
    }

    /// <summary>Makes room for this many more entries after the first <see cref="DraftLength"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReserve(long more) => DraftLength + more <= _draft.Length || TryGrowDraft(DraftLength + more);

    /// <summary>Gives the node a copy of the draft.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryKeepDraft(SearchNode node)
    {
        node.Entries = _entries.TryRent(DraftLength);
        return node.Entries is not null && _draft.AsSpan(0, DraftLength).TryCopyTo(node.Entries);
    }

    /// <summary>Counts the legs of a node that was just opened against the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeLegs(SearchNode node)
    {
        if (node.LegBytes > NegligibleBytes)
        {
            search.Memory.Take(node.LegBytes);
        }
    }

    /// <summary>Frees the node's legs and their lists, once all its refinements have been visited.</summary>
    [MethodImpl(Jit.Hot)]
    public void ReturnLegs(SearchNode node)
    {
        if (node.LegBytes > NegligibleBytes && node.Parent is not null)
        {
            search.Memory.Free(node.LegBytes);
        }

        _entries.Return(node.Entries);
        ReturnTable(node);
        node.DropLegs();
    }

    /// <summary>Returns an array for the rows of a table, or null if the budget is too small.</summary>
    public ulong[]? TryRentPage(long length)
    {
        if (_pages.TryRent(length) is { } page)
        {
            return page;
        }

        _pages.DropSpares();
        return _pages.TryRent(length);
    }

    [MethodImpl(Jit.Hot)]
    public void ReturnPages(IReadOnlyList<ulong[]> pages)
    {
        for (int i = 0; i < pages.Count; i++)
        {
            _pages.Return(pages[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReturnTable(SearchNode node)
    {
        if (node.Table is { } table)
        {
            ReturnPages(table.Pages);
            node.Table = null;
        }
    }

    public void ReturnRows(SearchNode node)
    {
        _rows.Return(node.Rows);
        node.Rows = null;
    }

    /// <summary>Returns to the budget every array that no node is using.</summary>
    public void Shrink()
    {
        _entries.Return(_draft);
        _numbers.Return(_firstChild);
        (_draft, _firstChild) = ([], []);
        _rows.DropSpares();
        _entries.DropSpares();
        _numbers.DropSpares();
    }

    private bool TryGrowDraft(long length) =>
        length <= _maxEntries && _entries.TryGrow(ref _draft, length, DraftLength);
}
