using GraphMining.Formats;
using GraphMining.Structures;

namespace GraphMining.Mining;

/// <summary>A search of local files, which reads them into one graph and mines that.</summary>
internal sealed class FileSearch(IReadOnlyList<DataInput> inputs, ReadOptions reading, RunContext listing)
{
    /// <summary>The inputs, with each folder replaced by the files in it.</summary>
    public List<DataInput> Files { get; } = FolderListing.Expand(inputs, listing);

    public ReadOptions Reading => reading;

    /// <summary>
    /// The bytes that the data may take under a search's memory limit. It is at least 16 MB: smaller parts save little
    /// beside the runtime's own memory, and their shares of the threshold are so low that they propose everything.
    /// </summary>
    public static long BudgetFor(long maximumMemory) => Math.Max(16 << 20, maximumMemory);

    /// <summary>Whether the files' size on disk is within the budget, or an input is in memory already.</summary>
    public bool FitsIn(long budget) => Files.Sum(SizeOf) <= budget || Files.Exists(input => input is GraphInput);

    /// <summary>
    /// <paramref name="isReread"/> means that an earlier pass has reported the files' errors and warnings already.
    /// </summary>
    public SearchOutcome Find(MiningOptions options, Action<Structure> emit, RunContext context, bool isReread = false)
    {
        // If there are no files, the reader is given the folders, so that it can say why they yielded none.
        var graph = GraphReader.Read(Files is [] ? inputs : Files, reading, isReread ? context.Quiet : context);
        return StructureFinder.Find(graph, options, emit, context);
    }

    private static long SizeOf(DataInput input) =>
        input is FileInput file && new FileInfo(file.Path) is { Exists: true } info ? info.Length : 0;
}
