using GraphMining.Compression;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// Subdue looks for the structures that compress a graph best. If a structure is described once, and each of its
/// instances is replaced by one vertex, the graph can be described in fewer bits. The structure that saves the most
/// explains the most of the data. This class finds such structures, compresses and expands graphs, and measures them.
/// <para>
/// Paper: Ketkar, Holder and Cook, "Subdue: Compression-Based Frequent Pattern Discovery in Graph Data", OSDM 2005.
/// <c>docs/algorithms.md</c> lists where we depart from it.
/// </para>
/// <para>
/// Terms: <c>G</c> is the graph and <c>S</c> a structure. An instance is a subgraph of <c>G</c> that matches <c>S</c>;
/// a near instance matches after a few edits. <c>G|S</c> is <c>G</c> with each instance contracted to one vertex. The
/// value of <c>S</c> is <c>cost(G) / (cost(S) + cost(G|S))</c>, where the cost is the description length in bits or the
/// number of vertices plus edges. Documents that are marked <see cref="GraphDocument.IsNegative"/> are negative
/// examples: a structure that also compresses them is worth less. The beam is the few best structures of one round, and
/// only they are grown in the next.
/// </para>
/// <para>
/// Example: three documents <c>a(b, c)</c> have 9 vertices and 6 edges, so by <see cref="Evaluation.Size"/> they cost
/// 15. The search starts from the single vertices <c>a</c>, <c>b</c> and <c>c</c>, and adds one edge in each round.
/// </para>
/// <code>
/// round  S        cost(S)  G|S                   cost(G|S)  value
/// 1      a(b)     3        three times SUB_1(c)  9          15 / 12 = 1.25
/// 1      a(c)     3        three times SUB_1(b)  9          15 / 12 = 1.25
/// 2      a(b, c)  5        three times SUB_1     3          15 / 8  = 1.875
/// </code>
/// <para>
/// Where to read on: <see cref="BeamSearch"/> finds the structures, <see cref="Evaluator"/> computes their values,
/// <see cref="Placement"/> locates the instances of a given structure, and <see cref="Substitution"/> replaces them.
/// </para>
/// </summary>
public static class GraphCompressor
{
    /// <summary>
    /// Returns the best structures, best first. A structure that also compresses <paramref name="against"/> is worth
    /// less. If the time limit passes, the method returns the best found so far. It reports that to
    /// <see cref="RunContext.OnError"/>, or as a warning if there is no such handler.
    /// </summary>
    public static IReadOnlyList<CompressingStructure> FindStructures(
        DataGraph graph, SubdueOptions? options = null, DataGraph? against = null, RunContext? context = null)
    {
        (options, context) = (options ?? new(), context ?? RunContext.Default);
        options.Validate();
        using var deadline = new Deadline(options.TimeLimit, context.Cancellation);
        List<Placement> best = Search(Examples.Of(graph, against), options, deadline, context);
        if (best.Count == 0 && !deadline.HasPassed)
        {
            context.Warn("No structure within the limits repeats in this graph.");
        }

        return best.ConvertAll(placement => new CompressingStructure(placement));
    }

    /// <summary>
    /// Finds the best structure and compresses the graph by it, up to <paramref name="iterations"/> times. With 0 it
    /// goes on as long as the graph gets shorter. The time limit covers all iterations together.
    /// </summary>
    public static CompressedGraph Compress(
        DataGraph graph, int iterations = 1, SubdueOptions? options = null, RunContext? context = null)
    {
        (options, context) = (options ?? new(), context ?? RunContext.Default);
        options.Validate();
        ValidateIterations(iterations);
        if (options.Evaluation == Evaluation.SetCover)
        {
            // A single vertex may have the best set cover, but replacing it by another vertex would compress nothing.
            options = options with { MinimumVertices = Math.Max(2, options.MinimumVertices) };
        }

        using var deadline = new Deadline(options.TimeLimit, context.Cancellation);
        for (int done = 0; iterations == 0 || done < iterations; done++)
        {
            Placement? best = Search(Examples.Of(graph), options, deadline, context).FirstOrDefault();
            if (best is null || (iterations == 0 && best.Rating.Saving <= 0))
            {
                WarnOfEarlyEnd(done, iterations, deadline, context);
                break;
            }

            graph = Substitution.Apply(best, label: null, context.Cancellation);
            context.Verbose($"Iteration {done + 1} left {graph}.");
            if (deadline.HasPassed)
            {
                break;
            }
        }

        return AsCompressed(graph);
    }

    /// <summary>
    /// Replaces each instance of a structure by one vertex. If no options are given, a
    /// <see cref="CompressingStructure"/> is matched with the options that it was found with.
    /// </summary>
    public static CompressedGraph Compress(
        DataGraph graph, Structure structure, CompressionOptions? options = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        var placement = Placement.Of(structure, graph, options, context);
        if (placement.Instances.Count == 0)
        {
            context.Warn(graph is CompressedGraph { Hierarchy: [.., var last] }
                ? $"No instance of {Shortened(structure)} is left after {last.Label}, so it replaces nothing."
                : $"The graph has no instance of {Shortened(structure)}, so nothing is replaced.");
            return AsCompressed(graph);
        }

        return Substitution.Apply(placement, (structure as HierarchyLevel)?.Label, context.Cancellation);
    }

    /// <summary>Undoes the last <paramref name="iterations"/> compressions, or all of them if that is 0.</summary>
    /// <exception cref="GraphMiningException">One of them replaced near instances.</exception>
    public static DataGraph Expand(CompressedGraph graph, int iterations = 0, RunContext? context = null)
    {
        ValidateIterations(iterations);
        int kept = iterations == 0 ? 0 : Math.Max(0, graph.Substitutions.Count - iterations);
        GraphArrays arrays = graph.Arrays;
        foreach (Substitution substitution in graph.Substitutions.Skip(kept).Reverse())
        {
            context?.Cancellation.ThrowIfCancellationRequested();
            arrays = substitution.Undo(arrays);
        }

        return kept == 0 ? new DataGraph(arrays) : new CompressedGraph(arrays, [.. graph.Substitutions.Take(kept)]);
    }

    /// <summary>
    /// Measures the description length of the graph's positive examples. With a structure, it measures the structure
    /// plus those examples compressed by it.
    /// </summary>
    public static DescriptionLength Measure(
        DataGraph graph, Structure? structure = null, CompressionOptions? options = null, RunContext? context = null)
    {
        RequirePositiveExample(graph);
        if (structure is null)
        {
            return new(Examples.Of(graph), null);
        }

        options = (options ?? Placement.OptionsOf(structure)) with { Evaluation = Evaluation.DescriptionLength };
        return new(Examples.Of(graph), new(Placement.Of(structure, graph, options, context ?? RunContext.Default)));
    }

    private static List<Placement> Search(
        Examples examples, SubdueOptions options, Deadline deadline, RunContext context)
    {
        CheckExamples(examples, options, context);
        var search = new BeamSearch(examples, options, context with { Cancellation = deadline.Token });
        if (!deadline.Run(search.Run))
        {
            var error = new GraphMiningException(
                "TimeLimitReached", ErrorKind.LimitExceeded,
                $"The search stopped at its time limit of {options.TimeLimit}, and kept the best that it had found. To "
                + "narrow it, lower -BeamWidth, -Limit or -MaximumVertices.");
            (context.OnError ?? (_ => context.Warn(error.Message)))(error);
        }

        return [.. search.Best
            .Select(found => new Placement(examples, found.Graph, found.Instances, options, context))];
    }

    private static void CheckExamples(Examples examples, SubdueOptions options, RunContext context)
    {
        RequirePositiveExample(examples.Graph);
        if (examples.Negative is null && options.Evaluation == Evaluation.SetCover)
        {
            context.Warn(
                "With no negative examples, SetCover only ranks structures by their documents. Give -Against.");
        }
    }

    private static void RequirePositiveExample(DataGraph graph)
    {
        if (graph.DocumentCount > 0 && graph.Documents.All(document => document.IsNegative))
        {
            throw GraphMiningException.BadRequest("NoPositiveExample", "Every document is a negative example.");
        }
    }

    private static void WarnOfEarlyEnd(int done, int iterations, Deadline deadline, RunContext context)
    {
        if (!deadline.HasPassed && (done == 0 || iterations > 0))
        {
            context.Warn(
                $"Compression ended after {Wording.Count(done, "iteration")}: no structure within the limits "
                + (iterations > 0 ? "repeats." : "makes the graph shorter."));
        }
    }

    private static void ValidateIterations(int iterations)
    {
        if (iterations < 0)
        {
            throw GraphMiningException.BadRequest("InvalidOption", "-Iterations cannot be negative.");
        }
    }

    private static string Shortened(Structure structure) =>
        structure.Pattern.Length <= 80 ? structure.Pattern : structure.Pattern.Substring(0, 77) + "...";

    private static CompressedGraph AsCompressed(DataGraph graph) => graph as CompressedGraph ?? new(graph.Arrays, []);
}
