namespace GraphMining.Mining.Gaston;

/// <summary>The bytes that all threads' embedding lists may take together.</summary>
internal sealed class MemoryBudget(long limit)
{
    private readonly object _gate = new();
    private long _used;

    public long Peak { get; private set; }

    public bool TryTake(long bytes)
    {
        lock (_gate)
        {
            if (bytes > limit - _used)
            {
                return false;
            }

            _used += bytes;
            Peak = Math.Max(Peak, _used);
            return true;
        }
    }

    public void Give(long bytes)
    {
        lock (_gate)
        {
            _used -= bytes;
        }
    }
}
