using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>The documents on this machine. Their trees are kept between passes as far as memory allows.</summary>
internal sealed class LocalDocuments : DocumentSource
{
    private readonly PathFilter _ignored;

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

    public override IEnumerable<string> UnmatchedIgnorePaths => _ignored.Unmatched;

    protected override bool IsShard => Range.Machine is not null;

    /// <summary>
    /// Makes later passes use another context, as a machine needs for each question that it is asked.
    /// </summary>
    public void ReportTo(RunContext context) => Set.Context = Context = context;

    protected override IEnumerable<TResult> RunInParts<TResult>(DocumentPass<TResult> pass)
    {
        int visited = 0;
        List<TResult> results = Set.Aggregate(pass.Activity, pass.Start, (result, document, number) =>
        {
            pass.Add(result, new PassDocument(document, Range.First + number, Range.Machine, _ignored, HashKey));
            Interlocked.Increment(ref visited);
        });

        // If a file has lost documents, those after it had other numbers than in the passes before.
        return visited == Count ? results : throw GraphMiningException.At(
            "FilesChanged", ErrorKind.ReadError, "The input", "changed while it was read. Run the command again.");
    }

    /// <summary>A quarter of the free memory, which is within <see cref="FirstReading.MemoryShare"/>.</summary>
    private static long CacheBytes() => ProcessMemory.Free / 4;
}
