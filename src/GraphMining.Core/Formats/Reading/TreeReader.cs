namespace GraphMining.Formats;

/// <summary>
/// The entry to all reading. It lists the inputs and reads them in parallel, and each worker sends what it reads to a
/// <see cref="TreeSink"/> of its own. Graphs, summaries and schemas differ only in their sinks.
/// </summary>
internal static class TreeReader
{
    /// <summary>Replaces each folder by its files, and gives files of one name different names.</summary>
    public static List<DataInput> List(IEnumerable<DataInput> inputs, RunContext context) =>
        FolderListing.MakeNamesDistinct(FolderListing.Expand(inputs, context.Cancellation));

    /// <summary>
    /// Reads the inputs and returns the workers' sinks, of which there is at least one. Which sink gets which input
    /// varies from run to run, so the caller must merge them in a way that does not depend on that. Errors and warnings
    /// come in the order of the inputs.
    /// </summary>
    public static IReadOnlyList<TSink> Read<TSink>(
        IEnumerable<DataInput> inputs, ReadOptions options, RunContext context, Func<TSink> newSink)
        where TSink : TreeSink
    {
        List<DataInput> given = [.. inputs];
        List<DataInput> listed = List(given, context);
        var run = new ReadRun(new LabelRules(options), context, listed.Count);
        var readers = new InputReader?[Math.Max(1, Math.Min(context.Threads, listed.Count))];
        readers[0] = new InputReader(run, newSink());
        Workers.For(listed.Count, context, (index, worker) =>
        {
            InputReader reader = readers[worker] ??= new InputReader(run, newSink());
            var report = new InputReport(run, index, reader.Sink);
            reader.Read(listed[index], report);
            run.Complete(report);
        });
        run.Finish();
        if (listed.Count == 0)
        {
            context.Warn(given.Exists(input => input is FolderInput { Recurse: false })
                ? "There were no files to read. A folder's subfolders are read only with -Recurse."
                : "There were no files to read.");
        }
        else if (listed.TrueForAll(input => input is GraphInput))
        {
            run.Rules.WarnOfFileOptions(context);
        }
        else if (!listed.TrueForAll(input => input is FailedInput))
        {
            run.Rules.WarnOfUnmatchedNames(context);
        }

        return [.. readers.OfType<InputReader>().Select(reader => (TSink)reader.Sink)];
    }
}
