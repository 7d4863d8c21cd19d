using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>
/// One worker's sink for the first reading of a <see cref="DocumentSet"/>. It lists files and counts keys.
/// </summary>
internal sealed class FirstReading(
    LabelPath top, ValueOptions options, Func<DocumentTree, ulong>? fingerprint, FirstReading.Budget budget)
    : DocumentTreeSink(top, options.Reading)
{
    private readonly KeyCounter _counter = new();

    public List<SourceFile> Files { get; } = [];

    public KeyCounts KeyCounts => _counter.Counts;

    public override double MemoryShare => 0.4;

    public override bool Wants(int index, InputOrigin origin)
    {
        // An archive can hold one name twice. Both entries then count as one file.
        if (Files is not [.., var latest] || latest.InputIndex != index || latest.Place != origin.Place)
        {
            Files.Add(new SourceFile(index, origin.Name, origin.Place));
        }

        return true;
    }

    public override void BeginInput(SinkInput input) => Files[^1].IsRecognized = true;

    public override void InputFailed(int index, InputOrigin origin, GraphMiningException error)
    {
        SourceFile? file = Files.FindLast(known => known.InputIndex == index && known.Place == origin.Place);
        if (file is null)
        {
            Files.Add(file = new SourceFile(index, origin.Name, origin.Place));
        }

        file.HasFailed = true;
    }

    protected override void Take(DocumentTree tree)
    {
        SourceFile file = Files[^1];
        file.DocumentCount++;
        file.Bytes += tree.Bytes;
        file.Fingerprint += fingerprint?.Invoke(tree) ?? 0;
        file.Trees = budget.Allows(tree.Bytes) ? file.Trees : null;
        file.Trees?.Add(tree);
        if (!options.NoKey)
        {
            _counter.Add(tree);
        }
    }

    /// <summary>The memory that all the workers together may fill with trees.</summary>
    internal sealed class Budget(long bytes)
    {
        private long _left = bytes;

        public bool Allows(long more) => Interlocked.Add(ref _left, -more) >= 0;
    }
}
