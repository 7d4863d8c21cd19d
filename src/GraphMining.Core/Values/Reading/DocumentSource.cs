using System.Security.Cryptography;

namespace GraphMining.Values;

/// <summary>
/// Documents that answer passes, whether they lie here or on many machines. If a machine is lost, <see cref="Run"/>
/// throws and the work starts over with another source. So work must emit nothing before its last pass has ended.
/// </summary>
internal abstract class DocumentSource(ValueOptions options, RunContext context)
{
    private IReadOnlyList<EntryKey>? _keys;

    public ValueOptions Options => options;

    public RunContext Context => context;

    /// <summary>The top of the label paths that <see cref="Keys"/> lie in.</summary>
    public abstract LabelPath Top { get; }

    public abstract int Count { get; }

    public abstract KeyCounts KeyCounts { get; }

    /// <summary>The keys that every pass sees. They are chosen from all the documents when first needed.</summary>
    public IReadOnlyList<EntryKey> Keys => _keys ??= DocumentKeys.Choose(KeyCounts, options, context);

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

    public abstract TResult Run<TResult>(DocumentPass<TResult> pass);

    private static byte[] NewHashKey()
    {
        var key = new byte[32];
        using var random = RandomNumberGenerator.Create();
        random.GetBytes(key);
        return key;
    }
}
