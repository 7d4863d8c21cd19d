using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Values;

/// <summary>Compares documents by their values and keys. Layout, comments, encoding and order are no change.</summary>
/// <remarks>
/// A first reading of both sides counts keys and takes a fingerprint of each file. Only the files whose fingerprints
/// differ are then compared, a batch at a time.
/// </remarks>
public static class DocumentComparer
{
    /// <summary>
    /// Passes on each change, ordered by file and then by path. The files of folders and archives are paired by their
    /// relative names, and a single reference file is compared with each file of the difference. A file that cannot be
    /// read is an error, and gives no change.
    /// </summary>
    public static void Compare(
        IEnumerable<DataInput> reference, IEnumerable<DataInput> difference, Action<DocumentChange> emit,
        ValueOptions? options = null, RunContext? context = null) =>
        Compare([.. reference], [.. difference], emit, options ?? ValueOptions.Default, context ?? RunContext.Default,
            DocumentSet.DefaultCacheBytes / 2);

    internal static void Compare(
        List<DataInput> reference, List<DataInput> difference, Action<DocumentChange> emit, ValueOptions options,
        RunContext context, long cacheBytes)
    {
        var olds = new DocumentSet(reference, options, context, top: null, ComparedDocument.Fingerprint, cacheBytes);
        var news = new DocumentSet(difference, options, context, olds.Top, ComparedDocument.Fingerprint, cacheBytes);
        olds.KeyCounts.Add(news.KeyCounts);
        DocumentKeys.Choose(olds.KeyCounts, options, context);

        List<FilePair> pairs =
            FilePairing.Pair(new ComparedSide(reference, olds), new ComparedSide(difference, news), context);
        List<FilePair> differing = pairs.FindAll(pair => pair.Old?.Fingerprint != pair.New?.Fingerprint);
        context.Verbose(
            $"Paired {Wording.Count(pairs.Count, "file")}, of which {Wording.Number(differing.Count)} differ.");
        var ignored = new PathFilter(options.IgnorePath);
        int done = 0;
        foreach (List<FilePair> batch in DocumentSet.Batches(differing, pair => pair.Old?.Bytes + pair.New?.Bytes ?? 0))
        {
            string status = $"{Wording.Number(done)} of {Wording.Count(differing.Count, "file")}";
            context.Progress("Comparing", status, done, differing.Count);
            List<FilePair> onBothSides = batch.FindAll(pair => pair is { Old: not null, New: not null });
            Dictionary<SourceFile, List<DocumentTree>?> oldTrees = olds.Load(onBothSides.Select(pair => pair.Old!));
            Dictionary<SourceFile, List<DocumentTree>?> newTrees = news.Load(onBothSides.Select(pair => pair.New!));
            var changes = new List<DocumentChange>[batch.Count];
            Workers.For(batch.Count, context, (index, _) => changes[index] = batch[index] switch
            {
                { Old: null, New: { } added } pair => [WholeFile(pair.Name, added, DocumentChangeKind.Added)],
                { Old: { } removed, New: null } pair => [WholeFile(pair.Name, removed, DocumentChangeKind.Removed)],
                var pair => CompareFile(pair, oldTrees[pair.Old!], newTrees[pair.New!]),
            });
            Array.ForEach(changes, ofFile => ofFile.ForEach(emit));
            done += batch.Count;
        }

        List<DocumentChange> CompareFile(FilePair pair, List<DocumentTree>? before, List<DocumentTree>? after)
        {
            List<DocumentChange> changes = before is null || after is null
                ? []
                : new TreeComparer(context.Cancellation).Compare(before.Select(Prepare), after.Select(Prepare));

            LabelPath[] parts = changes.Count == 0 ? [] : LabelPathsOf(before!.Concat(after!));

            // A record keeps its number, and the file gets the name under which it was paired.
            foreach (DocumentChange change in changes)
            {
                SourceFile file = change.Change == DocumentChangeKind.Removed ? pair.Old! : pair.New!;
                change.Document = pair.Name + change.Document[file.Name.Length..];
                change.Parts = parts;
            }

            return changes;
        }

        ComparedDocument Prepare(DocumentTree tree) => new(olds.Keyed(tree), ignored);
    }

    private static LabelPath[] LabelPathsOf(IEnumerable<DocumentTree> trees) =>
        [.. trees.SelectMany(tree => Enumerable.Range(0, tree.Count), (tree, node) => tree[node].Path).Distinct()];

    private static DocumentChange WholeFile(string name, SourceFile file, DocumentChangeKind change) =>
        new(new GraphDocument(name, file.Place), "/", change);
}
