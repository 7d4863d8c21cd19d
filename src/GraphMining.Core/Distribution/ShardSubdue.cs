using GraphMining.Compression;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;

namespace GraphMining.Distribution;

/// <summary>
/// The counts that determine a description length, in a form that adds up across shards. The bits themselves do not,
/// since the cost of a matrix row depends on the number of vertices in the whole graph.
/// </summary>
/// <param name="Edges">The number of edges.</param>
/// <param name="FullestCell">The most edges between two vertices.</param>
/// <param name="RowsByWidth">For each width, the number of matrix rows that have it. Each vertex has one row.</param>
/// <param name="Ends">The number of edge ends at contracted vertices.</param>
/// <param name="Overlaps">Whether any two instances share a vertex.</param>
/// <param name="Instances">The number of instances.</param>
/// <param name="Documents">The documents that hold an instance or, before compression, all documents.</param>
internal sealed record MatrixCounts(
    long Edges, long FullestCell, int[] RowsByWidth, long Ends, bool Overlaps, int Instances, int Documents)
{
    public static MatrixCounts None { get; } = new(0, 0, [], 0, false, 0, 0);

    public GraphCounts Counts => GraphCounts.Of(RowsByWidth.Sum(rows => (long)rows), Edges, FullestCell, RowsByWidth);

    public MatrixCounts Plus(MatrixCounts other) => new(
        Edges + other.Edges, Math.Max(FullestCell, other.FullestCell),
        [
            .. Enumerable.Range(0, Math.Max(RowsByWidth.Length, other.RowsByWidth.Length))
                .Select(width => RowsByWidth.ElementAtOrDefault(width) + other.RowsByWidth.ElementAtOrDefault(width)),
        ],
        Ends + other.Ends, Overlaps || other.Overlaps, Instances + other.Instances, Documents + other.Documents);

    public Contraction ToContraction() => new(Counts, Ends, Overlaps, Instances, Documents);
}

/// <summary>
/// The counts of the positive and the negative examples, before compression or after that by one structure.
/// </summary>
internal sealed record ExampleMatrices(MatrixCounts Positive, MatrixCounts Negative, int NearInstances, bool IsExact)
{
    public static ExampleMatrices None { get; } = new(MatrixCounts.None, MatrixCounts.None, 0, true);

    public ExampleMatrices Plus(ExampleMatrices other) => new(
        Positive.Plus(other.Positive), Negative.Plus(other.Negative), NearInstances + other.NearInstances,
        IsExact && other.IsExact);
}

/// <summary>A shard's counts before compression, and after each of the structures that were asked for.</summary>
internal sealed record Contracting(Totals Totals, ExampleMatrices Before, IReadOnlyList<ExampleMatrices> After);

/// <summary>
/// One shard's side of <see cref="FleetSubdue"/>. Its methods take a function that passes on each of the shard's graphs
/// and returns their totals.
/// </summary>
internal sealed class ShardSubdue
{
    /// <summary>
    /// The search chose instances with more care than matching a pattern does, so they are used again.
    /// </summary>
    private readonly Dictionary<string, CompressingStructure> _found = [];

    public Proposal Propose(Func<Action<DataGraph>, Totals> forEachGraph, SubdueOptions options, RunContext context)
    {
        // Warnings such as "nothing repeats" would speak of one shard, and may be untrue of the whole.
        RunContext searching = context with { OnWarning = null };
        var patterns = new SortedSet<string>(StringComparer.Ordinal);
        Totals totals = forEachGraph(graph =>
        {
            if (graph.Documents.Any(document => !document.IsNegative))
            {
                // Only the latest graph's results are kept, since each result holds its graph in memory.
                _found.Clear();
                foreach (CompressingStructure found in GraphCompressor.FindStructures(graph, options, null, searching))
                {
                    _found[found.Pattern] = found;
                    patterns.Add(found.Pattern);
                }
            }
        });
        return new(totals, [.. patterns]);
    }

    public Contracting Contract(
        Func<Action<DataGraph>, Totals> forEachGraph, IReadOnlyList<Structure> structures, CompressionOptions options,
        RunContext context)
    {
        // It is no surprise that a shard lacks a label of another shard's proposal.
        context = context with { OnWarning = null };
        ExampleMatrices before = ExampleMatrices.None;
        ExampleMatrices[] after = [.. structures.Select(_ => ExampleMatrices.None)];
        Totals totals = forEachGraph(graph =>
        {
            if (graph.VertexCount == 0)
            {
                return;
            }

            var examples = Examples.Of(graph);
            before = before.Plus(new(CountsOf(examples.Positive), CountsOf(examples.Negative), 0, true));
            Workers.For(after.Length, context, (i, _) =>
            {
                Structure known = _found.TryGetValue(structures[i].Pattern, out var found) ? found : structures[i];
                after[i] = after[i].Plus(CountsOf(Placement.Of(known, graph, options, context), context));
            });
        });
        return new(totals, before, after);
    }

    private static MatrixCounts CountsOf(MatrixProfile? side) => side is null
        ? MatrixCounts.None
        : new(side.Counts.Edges, side.Counts.FullestCell, side.RowsByWidth, 0, false, 0, side.Documents);

    private static ExampleMatrices CountsOf(Placement placement, RunContext context)
    {
        var counter = new ContractionCounter(placement.Examples, context.Cancellation);
        return new(
            Contract(placement.Examples.Positive), Contract(placement.Examples.Negative), placement.NearCount,
            placement.Tally.IsExact);

        MatrixCounts Contract(MatrixProfile? side)
        {
            if (side is null)
            {
                return MatrixCounts.None;
            }

            Contraction left = counter.Count(placement.Instances, side, countsDocuments: true);
            return new(
                left.Counts.Edges, left.Counts.FullestCell, counter.RowsByWidth.ToArray(), left.Ends, left.Overlaps,
                left.Instances, left.Documents);
        }
    }
}
