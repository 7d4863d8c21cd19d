namespace GraphMining.Mining.Gaston;

/// <summary>
/// Counts the bytes that all threads hold together. Embedding lists may fill only three quarters of the limit, since
/// the search can do without them. The rest is kept for what it cannot do without: the legs and roots of the structures
/// that it must return to.
/// </summary>
internal sealed class MemoryBudget(MiningRequest request)
{
    // A search without lists may always use this much, however low the limit is.
    private const long AlwaysAllowed = 64 << 20;

    private readonly object _gate = new();
    private long _used;

    public long Peak { get; private set; }

    public bool TryTakeForLists(long bytes)
    {
        lock (_gate)
        {
            bool fits = _used + bytes <= request.MaximumMemory / 4 * 3;
            Add(fits ? bytes : 0);
            return fits;
        }
    }

    /// <exception cref="GraphMiningException">The limit is passed.</exception>
    public void Take(long bytes)
    {
        lock (_gate)
        {
            Add(bytes);
            request.CheckMemory(_used > AlwaysAllowed ? _used : 0);
        }
    }

    public void Free(long bytes)
    {
        lock (_gate)
        {
            _used -= bytes;
        }
    }

    private void Add(long bytes) => Peak = Math.Max(Peak, _used += bytes);
}
