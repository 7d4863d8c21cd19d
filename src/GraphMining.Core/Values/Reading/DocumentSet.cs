using GraphMining.Formats;

namespace GraphMining.Values;

/// <summary>
/// The documents of some inputs, to be gone through more than once. Keys depend on all the input, so it is read once to
/// count them before any path can be written. Trees that fit a budget are kept from that reading; the others are read
/// again in batches when they are needed, so memory does not follow the size of the input.
/// </summary>
internal sealed class DocumentSet
{
    public const long DefaultCacheBytes = 32 << 20;

    /// <summary>
    /// A batch is large enough to occupy the threads, and small enough that the garbage collector frees it cheaply.
    /// </summary>
    public const long BatchBytes = 4 << 20;

    private readonly List<DataInput> _inputs;
    private readonly ValueOptions _options;

    /// <summary>Reads the inputs for the first time, and reports their errors and warnings.</summary>
    /// <param name="inputs">The files, folders, archives and objects.</param>
    /// <param name="options">How to read them.</param>
    /// <param name="context">Where to report.</param>
    /// <param name="top">The label paths to use, if they are shared with another set.</param>
    /// <param name="fingerprint">Computes what <see cref="SourceFile.Fingerprint"/> sums.</param>
    /// <param name="cacheBytes">The memory in which trees may be kept.</param>
    public DocumentSet(
        IEnumerable<DataInput> inputs, ValueOptions options, RunContext context, LabelPath? top = null,
        Func<DocumentTree, ulong>? fingerprint = null, long cacheBytes = DefaultCacheBytes)
    {
        (_options, Context, Top) = (options, context, top ?? new LabelPath());
        List<DataInput> given = [.. inputs];

        // Sorting by name makes every result the same for any order of files. Objects keep the order that they came in.
        _inputs =
            [.. TreeReader.List(given, context).OrderBy(input => (input as FileInput)?.Name, StringComparer.Ordinal)];
        var budget = new FirstReading.Budget(cacheBytes);
        IReadOnlyList<FirstReading> sinks = TreeReader.Read(
            _inputs.Count > 0 ? _inputs : given, options.Reading, context,
            () => new FirstReading(Top, options, fingerprint, budget));
        Files = [.. sinks.SelectMany(sink => sink.Files).OrderBy(file => file.InputIndex)];
        foreach (FirstReading sink in sinks)
        {
            KeyCounts.Add(sink.KeyCounts);
        }
    }

    public LabelPath Top { get; }

    /// <summary>Where later readings report.</summary>
    public RunContext Context { get; set; }

    /// <summary>Every file that was met, read or not, in the order of their documents.</summary>
    public List<SourceFile> Files { get; }

    public KeyCounts KeyCounts { get; } = new();

    public long DocumentCount => Files.Sum(file => (long)file.DocumentCount);

    /// <summary>
    /// Splits a sequence into runs of about <see cref="BatchBytes"/>. A larger item is a run by itself.
    /// </summary>
    public static IEnumerable<List<T>> Batches<T>(IEnumerable<T> items, Func<T, long> bytesOf)
    {
        (List<T> batch, long bytes) = ([], 0);
        foreach (T item in items)
        {
            if (batch.Count > 0 && bytes + bytesOf(item) > BatchBytes)
            {
                yield return batch;
                (batch, bytes) = ([], 0);
            }

            batch.Add(item);
            bytes += bytesOf(item);
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    /// <summary>
    /// Maps each document on any thread, and passes on the results one at a time, in the documents' order.
    /// </summary>
    public void Select<T>(string activity, Func<KeyedDocument, T> map, Action<T> emit) =>
        ForEachBatch(activity, trees =>
        {
            var results = new T[trees.Count];
            Workers.For(trees.Count, Context, (index, _) => results[index] = map(Keyed(trees[index])));
            Array.ForEach(results, emit);
        });

    /// <summary>
    /// Adds each document, with its number in the documents' order, to the state of one of the threads. Which state
    /// gets which document varies from run to run, so the caller's merge must not depend on it.
    /// </summary>
    public List<TState> Aggregate<TState>(
        string activity, Func<TState> newState, Action<TState, KeyedDocument, int> add)
    {
        List<TState> states = [.. Enumerable.Range(0, Context.Threads).Select(_ => newState())];
        int first = 0;
        ForEachBatch(activity, trees =>
        {
            Workers.For(
                trees.Count, Context, (index, worker) => add(states[worker], Keyed(trees[index]), first + index));
            first += trees.Count;
        });
        return states;
    }

    public DocumentOrigins Origins() => new(_inputs, Files, _options.Reading);

    public KeyedDocument Keyed(DocumentTree tree) => new(tree, _options.ShowSecret);

    /// <summary>
    /// The documents of each of these files. A file that can no longer be read has null, and an error.
    /// </summary>
    public Dictionary<SourceFile, List<DocumentTree>?> Load(IEnumerable<SourceFile> files)
    {
        var trees = files.Distinct().ToDictionary(file => file, file => file.Trees ?? (List<DocumentTree>?)[]);
        foreach (SourceFile changed in ReadAgain([.. trees.Keys], (file, tree) => trees[file]!.Add(tree)))
        {
            trees[changed] = null;
        }

        return trees;
    }

    private void ForEachBatch(string activity, Action<List<DocumentTree>> visit)
    {
        (long done, long total) = (0, DocumentCount);
        foreach (List<SourceFile> batch in Batches(Files.Where(file => file.DocumentCount > 0), file => file.Bytes))
        {
            if (batch is [{ Trees: null, DocumentCount: > 1 }])
            {
                Stream(batch, Visit);
            }
            else
            {
                Dictionary<SourceFile, List<DocumentTree>?> trees = Load(batch);
                Batches(batch.SelectMany(file => trees[file] ?? []), tree => tree.Bytes).ToList().ForEach(Visit);
            }
        }

        void Visit(List<DocumentTree> trees)
        {
            Context.Progress(activity, $"{Wording.Number(done)} of {Wording.Count(total, "document")}", done, total);
            visit(trees);
            done += trees.Count;
        }
    }

    /// <summary>Passes on the records of one large file while it is being read.</summary>
    private void Stream(List<SourceFile> file, Action<List<DocumentTree>> visit)
    {
        (List<DocumentTree> held, long bytes) = ([], 0);
        ReadAgain(file, (_, tree) =>
        {
            held.Add(tree);
            if ((bytes += tree.Bytes) > BatchBytes)
            {
                visit(held);
                (held, bytes) = ([], 0);
            }
        });
        visit(held);
    }

    /// <summary>
    /// Reads those of the files whose trees were not kept, and returns the ones that have changed since.
    /// </summary>
    private List<SourceFile> ReadAgain(List<SourceFile> files, Action<SourceFile, DocumentTree> take)
    {
        var byInput = files.Where(file => file.Trees is null).GroupBy(file => file.InputIndex)
            .Select(group => group.ToDictionary(file => file.Place)).ToList();
        if (byInput.Count == 0)
        {
            return [];
        }

        IReadOnlyList<SecondReading> sinks = TreeReader.Read(
            byInput.Select(input => _inputs[input.Values.First().InputIndex]), _options.Reading,
            Context.Quiet with { OnProgress = null }, () => new SecondReading(Top, _options.Reading, byInput, take));
        List<SourceFile> changed =
            [.. byInput.SelectMany(input => input.Values).Where(file => !sinks.Any(sink => sink.HasReadAll(file)))];
        changed.ForEach(file => Context.Error(GraphMiningException.At(
            "FileChanged", ErrorKind.ReadError, file.Place,
            "changed while it was being read, so its results are incomplete. Run the command again, or on a copy.")));
        return changed;
    }
}
