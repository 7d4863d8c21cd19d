using System.Security.Cryptography;

namespace GraphMining.Values;

/// <summary>
/// The documents that a <see cref="DocumentPass{TResult}"/> runs over, on this machine or on many. If a machine is
/// lost, <see cref="Run"/> throws and the caller starts over with another source. So a caller must emit nothing before
/// its last pass has ended.
/// </summary>
internal abstract class DocumentSource(ValueOptions options, RunContext context)
{
    private IReadOnlyList<EntryKey>? _keys;
    private bool _hasRun;

    public ValueOptions Options => options;

    public RunContext Context { get; protected set; } = context;

    /// <summary>The top of the label paths that <see cref="Keys"/> lie in.</summary>
    public abstract LabelPath Top { get; }

    public abstract int Count { get; }

    public abstract KeyCounts KeyCounts { get; }

    /// <summary>
    /// Those of <see cref="ValueOptions.IgnorePath"/> that have matched nothing in the passes so far.
    /// </summary>
    public abstract IEnumerable<string> UnmatchedIgnorePaths { get; }

    /// <summary>
    /// Whether these are one machine's share of the documents. The calling machine then gives the warnings.
    /// </summary>
    protected virtual bool IsShard => false;

    /// <summary>The keys that every pass sees. They are chosen from all the documents when first needed.</summary>
    public IReadOnlyList<EntryKey> Keys => _keys ??= DocumentKeys.Choose(KeyCounts, options, Context);

    /// <summary>The key of <see cref="PassDocument.HashOf"/>.</summary>
    public byte[] HashKey { get; init; } = NewHashKey();

    /// <summary>Uses these keys, which lie under <see cref="Top"/>, in place of any that were chosen.</summary>
    public void UseKeys(IReadOnlyList<EntryKey> keys)
    {
        foreach (EntryKey key in _keys ?? [])
        {
            key.Entry.Key = null;
        }

        foreach (EntryKey key in _keys = keys)
        {
            key.Entry.Key = key;
        }
    }

    public TResult Run<TResult>(DocumentPass<TResult> pass)
    {
        // Asking for the keys puts them on the label paths.
        _ = Keys;
        TResult whole = RunInParts(pass).Aggregate((result, other) =>
        {
            Context.Cancellation.ThrowIfCancellationRequested();
            pass.Merge(result, other);
            return result;
        });
        if (!_hasRun && !IsShard && Count > 0)
        {
            PathFilter.WarnOfUnmatched(UnmatchedIgnorePaths, nameof(options.IgnorePath), Context);
        }

        _hasRun = true;
        return whole;
    }

    /// <summary>The result of each thread or machine. There is at least one.</summary>
    protected abstract IEnumerable<TResult> RunInParts<TResult>(DocumentPass<TResult> pass);

    protected static byte[] NewHashKey()
    {
        var key = new byte[32];
        using var random = RandomNumberGenerator.Create();
        random.GetBytes(key);
        return key;
    }
}
