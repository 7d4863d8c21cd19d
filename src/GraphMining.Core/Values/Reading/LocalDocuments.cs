using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>The documents on this machine. Their trees are kept between passes as far as memory allows.</summary>
internal sealed class LocalDocuments : DocumentSource
{
    private readonly PathFilter _ignored;
    private bool _hasRun;

    public LocalDocuments(IEnumerable<DataInput> inputs, ValueOptions options, RunContext context)
        : base(options, context)
    {
        Set = new DocumentSet(inputs, options, context, cacheBytes: CacheBytes());
        Range = new DocumentRange(null, 0, Count);
        _ignored = new PathFilter(options.IgnorePath);
    }

    public DocumentSet Set { get; }

    /// <summary>Where these documents stand among those of all machines.</summary>
    public DocumentRange Range { get; set; }

    public override LabelPath Top => Set.Top;

    public override int Count => checked((int)Set.DocumentCount);

    public override KeyCounts KeyCounts => Set.KeyCounts;

    public override TResult Run<TResult>(DocumentPass<TResult> pass)
    {
        // Asking for the keys puts them on the label paths.
        _ = Keys;
        int visited = 0;
        List<TResult> results = Set.Aggregate(pass.Activity, pass.Start, (result, document, number) =>
        {
            pass.Add(result, new PassDocument(document, Range.First + number, Range.Machine, _ignored, HashKey));
            Interlocked.Increment(ref visited);
        });
        if (visited != Count)
        {
            // Later documents would have other numbers than in the passes before.
            throw GraphMiningException.At(
                "FilesChanged", ErrorKind.ReadError, "The input", "changed while it was read. Run the command again.");
        }

        if (!_hasRun && Count > 0)
        {
            _ignored.WarnOfUnmatched(nameof(Options.IgnorePath), Context);
        }

        _hasRun = true;
        results.Skip(1).ToList().ForEach(other => pass.Merge(results[0], other));
        return results[0];
    }

    /// <summary>A quarter of the free memory. The .NET Framework does not tell how much that is.</summary>
    private static long CacheBytes()
    {
#if NET
        GCMemoryInfo memory = GC.GetGCMemoryInfo();
        return Math.Max(DocumentSet.DefaultCacheBytes, (memory.TotalAvailableMemoryBytes - memory.MemoryLoadBytes) / 4);
#else
        return Environment.Is64BitProcess ? 256 << 20 : DocumentSet.DefaultCacheBytes;
#endif
    }
}
