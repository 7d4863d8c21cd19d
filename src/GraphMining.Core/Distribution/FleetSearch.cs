using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>Searches and counts over collections that are never in one place, in as few rounds as are exact.</summary>
internal static class FleetSearch
{
    // A graph and its index can take several times the bytes of its file.
    private const int BytesForEachFileByte = 4;

    /// <summary>The time limit is each machine's for each answer, and then that of the search in the merged summary.</summary>
    public static SearchOutcome Find(Fleet machines, MiningOptions options, Action<Structure> emit, RunContext context)
    {
        Func<SearchOutcome>? finish = machines.Survey<Func<SearchOutcome>>(level: null, context, summary =>
        {
            MiningRequest request = RequestRules.Settle(options, summary);
            if (options.MinimumSupport is null || MinerChoice.NeedsNoGraph(summary, options, request))
            {
                return () => StructureFinder.Find(summary, options, emit, context);
            }

            List<Structure> found = new FleetMiner(machines, summary, request, context).Mine(options.Algorithm);
            return () => StructureFinder.Run(summary, options, request, emit, context, (sink, limited) => Replay(found, sink, limited));
        });
        return finish?.Invoke() ?? SearchOutcome.Complete;
    }

    /// <summary>Reads and searches. Files that together pass the memory budget are streamed, or mined in parts.</summary>
    public static SearchOutcome Find(
        IReadOnlyList<DataInput> inputs, ReadOptions reading, MiningOptions options, Action<Structure> emit, RunContext context)
    {
        List<DataInput> files = FolderListing.Expand(inputs, context.Cancellation);
        long[] sizes = [.. files.Select(input => input is FileInput file && new FileInfo(file.Path) is { Exists: true } info ? info.Length : 0)];
        if (sizes.Sum() <= options.MaximumMemory || files.Exists(input => input is GraphInput))
        {
            return StructureFinder.Find(GraphReader.Read(files, reading, context), options, emit, context);
        }

        context.Verbose("The files are larger than -MaximumMemory, so they are streamed into a summary.");
        var summary = GraphSummary.Read(files, reading, level: null, context);
        MiningRequest request = RequestRules.Settle(options, summary);
        if (MinerChoice.NeedsNoGraph(summary, options, request))
        {
            return StructureFinder.Find(summary, options, emit, context);
        }

        var fleet = new Fleet(
            Split(files, sizes, options.MaximumMemory / BytesForEachFileByte).Select(part => new FilePart(part, reading, keepsGraph: false)),
            mayLoseParts: false);
        if (fleet.Parts.Count == 1 || options.MinimumSupport is null || request.Measure == SupportMeasure.Instance)
        {
            context.Warn("The input is larger than -MaximumMemory, but this search cannot be done in parts, so all of it is held in memory.");
            return StructureFinder.Find(GraphReader.Read(files, reading, context.Quiet), options, emit, context);
        }

        context.Verbose($"The summary does not determine the answer, so the files are mined in {fleet.Parts.Count} parts.");
        return StructureFinder.Run(summary, options, request, emit, context, (sink, limited) => Replay(
            fleet.Survey(level: 0, limited, _ => new FleetMiner(fleet, summary, request, limited).Mine(options.Algorithm))!, sink, limited));
    }

    /// <summary>Each structure with its support on all machines together, less those below the minimum.</summary>
    public static IReadOnlyList<Structure> Measure(
        Fleet machines, IReadOnlyList<Structure> structures, SupportMeasure? measure, SupportThreshold? minimum, RunContext context) =>
        machines.Survey<IReadOnlyList<Structure>>(level: null, context, summary =>
        {
            var counted = new Structure[structures.Count];
            foreach (var group in Enumerable.Range(0, counted.Length).GroupBy(i => measure ?? structures[i].SupportMeasure))
            {
                Tally[] tallies = Count(machines, summary, [.. group.Select(i => structures[i])], group.Key, context);
                foreach ((int i, Tally tally) in group.Zip(tallies, (i, tally) => (i, tally)))
                {
                    counted[i] = new(structures[i].Graph, group.Key, tally, summary);
                }
            }

            return [.. counted.Where(structure => structure.Support >= (minimum?.AsMinimum(summary, structure.SupportMeasure) ?? 0))];
        }) ?? [];

    private static Tally[] Count(Fleet machines, GraphSummary summary, Structure[] structures, SupportMeasure measure, RunContext context)
    {
        // A structure that cannot be compared with the data is the caller's fault, and must not cost a machine.
        Array.ForEach(structures, structure => structure.Graph.In(summary.CountsOf(context).Alphabet));
        Tally?[] known = [.. structures.Select(structure => summary.Shapes is { } shapes ? ShapeCounter.Count(shapes, structure.Graph, measure) : null)];
        return known.Contains(null) ? machines.Count(structures, measure, context) : [.. known.Cast<Tally>()];
    }

    private static void Replay(List<Structure> found, IStructureSink sink, RunContext context)
    {
        foreach (Structure structure in found)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            sink.Add(structure.Graph, new(structure.Support, structure.Documents, structure.IsExact));
        }
    }

    // Each file, the largest first, goes to the emptiest part. Even parts keep every part's threshold high.
    private static IEnumerable<List<DataInput>> Split(List<DataInput> files, long[] sizes, long mostBytes)
    {
        int count = (int)Math.Min(files.Count, (sizes.Sum() / Math.Max(1, mostBytes)) + 1);
        List<DataInput>[] parts = [.. Enumerable.Range(0, count).Select(_ => new List<DataInput>())];
        var loads = new SortedSet<(long Bytes, int Part)>(Enumerable.Range(0, count).Select(part => (0L, part)));
        foreach (int file in Enumerable.Range(0, files.Count).OrderByDescending(file => sizes[file]))
        {
            (long bytes, int part) = loads.Min;
            loads.Remove((bytes, part));
            loads.Add((bytes + sizes[file], part));
            parts[part].Add(files[file]);
        }

        return parts.Where(part => part.Count > 0);
    }
}
