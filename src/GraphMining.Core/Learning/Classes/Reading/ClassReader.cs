using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Reads documents with their keys and values, and anything else as the graph that it is.</summary>
internal static class ClassReader
{
    private static readonly string[] AllValues = ["*"];

    public static ClassData Read(IReadOnlyList<DataInput> inputs, ValueOptions options, RunContext context) =>
        ReadSets([List(inputs, context)], options, context);

    /// <summary>
    /// Reads two sets into one graph, with the same keys. A file that is in both counts for the smaller set, so that
    /// some files of a folder can be set against that folder.
    /// </summary>
    public static ClassData Read(
        IReadOnlyList<DataInput> inputs, IReadOnlyList<DataInput> against, ValueOptions options, RunContext context)
    {
        (List<DataInput> first, List<DataInput> second) = (List(inputs, context), List(against, context));
        (List<DataInput> smaller, List<DataInput> larger) =
            first.Count < second.Count ? (first, second) : (second, first);
        var taken = new HashSet<string?>(smaller.Select(WholeFile).OfType<string>(), FilePaths.Comparer);
        if (larger.RemoveAll(input => taken.Contains(WholeFile(input))) is > 0 and int shared)
        {
            context.Verbose($"The sets share {Wording.Count(shared, "file")}, which count for the smaller set.");
        }

        return ReadSets([first, second], options, context);

        static string? WholeFile(DataInput input) => input is FileInput { Selection: null } file ? file.Path : null;
    }

    /// <summary>Reads new documents with the keys that were chosen for others.</summary>
    public static DataGraph ReadWithKeys(
        IReadOnlyList<DataInput> inputs, ValueOptions options, IReadOnlyList<EntryKey> keys, RunContext context)
    {
        if (inputs.Any(input => input is GraphInput))
        {
            throw GraphMiningException.BadRequest(
                "FilesNeeded",
                "These structures were found in files, with their keys and values. Give files here too, not a graph.");
        }

        var top = new LabelPath();
        foreach (EntryKey key in keys)
        {
            LabelPath entry = top.Descendant($"{key.Entry}");
            entry.Key = new EntryKey(entry, Array.ConvertAll(key.LeafNames, entry.Descendant));
        }

        ReadOptions keyed = Keyed(top, options, new PathFilter(options.IgnorePath));
        return GraphSecrets.Mask(GraphReader.Read(List(inputs, context), keyed, context), isKeyed: true, context).Graph;
    }

    /// <summary>
    /// Reads new data for structures of unknown origin. It gets keys and values if the structures have any.
    /// </summary>
    public static DataGraph ReadFor(
        IReadOnlyList<Structure> structures, IReadOnlyList<DataInput> inputs, ValueOptions options, bool isKeyed,
        RunContext context)
    {
        List<DataInput> listed = List(inputs, context);
        if (listed.TrueForAll(input => input is GraphInput))
        {
            return GraphReader.Read(listed, options.Reading, context);
        }

        HashSet<string> labels =
            [.. structures.SelectMany(one => one.Graph.Labels.Select((_, vertex) => one.Graph.LabelText(vertex)))];
        var split = labels.Select(KeyedLabel.SplitValue).ToList();
        if (options.Reading.IncludeValue.Count == 0
            && split.Exists(label => label.Value is not null || GraphSecrets.IsValue(label.Label)))
        {
            options = options with { Reading = options.Reading with { IncludeValue = AllValues } };
        }

        isKeyed |= split.Exists(label => KeyedLabel.Of(label.Label).Key is not [])
            && KeyedReading.ConflictIn(options) is null;
        return GraphReader.Read(
            listed, isKeyed ? KeyedReading.Prepare(listed, options, structures, context) : options.Reading, context);
    }

    /// <summary>
    /// Lists the files by name, so that no result depends on their order. A folder that holds only subfolders is read
    /// with them, since those are likely to be the classes.
    /// </summary>
    private static List<DataInput> List(IReadOnlyList<DataInput> inputs, RunContext context)
    {
        List<DataInput> listed = TreeReader.List(inputs, context);
        if (listed.Count == 0)
        {
            listed = TreeReader.List(
                inputs.Select(input => input is FolderInput folder ? new FolderInput(folder.Path, true) : input),
                context);
        }

        return [.. listed.OrderBy(input => (input as FileInput)?.Name, StringComparer.Ordinal)];
    }

    private static ClassData ReadSets(List<DataInput>[] sets, ValueOptions options, RunContext context)
    {
        List<DataInput> all = [.. sets.SelectMany(set => set)];
        RefuseUnlikeGraph(all);

        // This first reading only counts keys. It refuses graph files before it parses them.
        DocumentSet? documents = all.Exists(input => input is GraphInput) || options.Reading.IsDirected == false
            ? null
            : new DocumentSet(all, options, context.Quiet, cacheBytes: 0);
        List<EntryKey>? keys =
            documents?.DocumentCount > 0 ? DocumentKeys.Choose(documents.KeyCounts, options, context) : null;
        var ignored = new PathFilter(options.IgnorePath);
        ReadOptions reading = keys is null ? options.Reading : Keyed(documents!.Top, options, ignored);
        DataGraph[] graphs = Array.ConvertAll(sets, set => GraphReader.Read(set, reading, context));
        DataGraph graph = graphs is [var only]
            ? only
            : GraphReader.Read(graphs.Select(DataInput.FromGraph), context: context with { OnError = null });
        if (keys is not null)
        {
            ignored.WarnOfUnmatched(nameof(options.IgnorePath), context);
            graph = ignored.IsEmpty ? graph : new DataGraph(graph.Arrays with { Outlines = null });
        }
        else if (options.KeyName.Count + options.IgnorePath.Count > 0 && graph.DocumentCount > 0)
        {
            context.Warn("-KeyName and -IgnorePath do nothing here, because the data is read as a graph.");
        }

        (graph, Dictionary<int, int> secrets) = GraphSecrets.Mask(graph, isKeyed: keys is not null, context);
        return new(graph, new(options, keys), secrets)
        {
            FirstCount = graphs.Length > 1 ? graphs[0].DocumentCount : null,
        };
    }

    // Files beside a graph are read without keys and values, so the way of reading would look like a difference.
    private static void RefuseUnlikeGraph(List<DataInput> inputs)
    {
        var labels = inputs.OfType<GraphInput>().Select(input => DataLabels.Of(input.Graph));
        if (inputs.Exists(input => input is not GraphInput) && labels.Any(own => own.HasKeys || own.HasValues))
        {
            throw GraphMiningException.BadRequest(
                "GraphBesideFiles",
                "A graph with keys or values cannot be compared with files. Give files for both, or graphs for both.");
        }
    }

    private static ReadOptions Keyed(LabelPath top, ValueOptions options, PathFilter ignored) => options.Reading with
    {
        IncludeValue = AllValues,
        Relabel = sink => new KeyingSink(top, options, KeyingSink.TagKey, sink, ignored),
    };
}
