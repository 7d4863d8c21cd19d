namespace GraphMining.Formats;

/// <summary>
/// The entry to all reading. It lists the inputs and reads them in parallel, and each worker sends what it reads to a
/// <see cref="TreeSink"/> of its own. Graphs, summaries and schemas differ only in their sinks.
/// </summary>
internal static class TreeReader
{
    /// <summary>Replaces each folder by its files, and gives files of one name different names.</summary>
    public static List<DataInput> List(IEnumerable<DataInput> inputs, RunContext context) =>
        FolderListing.MakeNamesDistinct(FolderListing.Expand(inputs, context));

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
        (ReadRun run, List<TSink> sinks) = ReadWithinBudget(listed, new LabelRules(options), context, newSink);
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
            if (listed.TrueForAll(input => input is GraphInput { Graph.DocumentCount: 0 }))
            {
                context.Warn("The graph that was given has no documents.");
            }
        }
        else if (!listed.TrueForAll(input => input is FailedInput))
        {
            run.Rules.WarnOfUnmatchedNames(context);
        }

        return sinks;
    }

    /// <summary>Reads the inputs, and starts over each time that one of them is too large for the memory.</summary>
    private static (ReadRun Run, List<TSink> Sinks) ReadWithinBudget<TSink>(
        List<DataInput> inputs, LabelRules rules, RunContext context, Func<TSink> newSink)
        where TSink : TreeSink
    {
        var budget = new ReadBudget();
        for (int reported = 0; ;)
        {
            context = budget.NeedsOneThread ? context with { Threads = 1 } : context;
            var run = new ReadRun(rules, context, inputs.Count, budget, reported);
            try
            {
                return (run, ReadAll(inputs, run, newSink));
            }
            catch (OutOfMemoryException)
            {
                if (!budget.PrepareToStartOver())
                {
                    throw;
                }

                reported = run.Reported;
            }
        }
    }

    private static List<TSink> ReadAll<TSink>(List<DataInput> inputs, ReadRun run, Func<TSink> newSink)
        where TSink : TreeSink
    {
        var readers = new InputReader?[Math.Max(1, Math.Min(run.Context.Threads, inputs.Count))];
        readers[0] = new InputReader(run, newSink());
        run.Budget.Begin(readers[0]!.Sink.MemoryShare);
        Workers.For(inputs.Count, run.Context, (index, worker) =>
        {
            InputReader reader = readers[worker] ??= new InputReader(run, newSink());
            var report = new InputReport(run, index, reader.Sink);
            reader.Read(inputs[index], report);
            run.Complete(report);
        });
        return [.. readers.OfType<InputReader>().Select(reader => (TSink)reader.Sink)];
    }
}
