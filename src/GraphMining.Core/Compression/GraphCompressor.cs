using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Subdue;

/// <summary>
/// Subdue: finds the structures that compress a graph best, compresses and expands graphs, and measures them.
/// Documents that are marked <see cref="GraphDocument.IsNegative"/> are negative examples.
/// </summary>
public static class GraphCompressor
{
    /// <summary>
    /// The best structures, best first. Those that also compress <paramref name="against"/> are worth less. At the
    /// time limit it returns the best so far, after an error to <see cref="RunContext.OnError"/> or else a warning.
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
    /// Finds the best structure and compresses the graph by it, up to <paramref name="iterations"/> times; for 0, as
    /// long as that makes it shorter. The time limit is for all iterations together.
    /// </summary>
    public static CompressedGraph Compress(
        DataGraph graph, int iterations = 1, SubdueOptions? options = null, RunContext? context = null)
    {
        (options, context) = (options ?? new(), context ?? RunContext.Default);
        options.Validate();
        RequireCount(iterations);
        if (options.Evaluation == Evaluation.SetCover)
        {
            // A lone vertex may cover best, but replacing it changes nothing.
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
    /// Replaces each instance of a structure by one vertex. Without options, a <see cref="CompressingStructure"/>
    /// keeps those that it was found with.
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

    /// <summary>Undoes the last <paramref name="iterations"/> compressions; for 0, all of them.</summary>
    /// <exception cref="GraphMiningException">One of them replaced near instances.</exception>
    public static DataGraph Expand(CompressedGraph graph, int iterations = 0, RunContext? context = null)
    {
        RequireCount(iterations);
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
    /// The bits of the graph's positive examples, or of a structure plus those examples compressed by it.
    /// </summary>
    public static DescriptionLength Measure(
        DataGraph graph, Structure? structure = null, CompressionOptions? options = null, RunContext? context = null)
    {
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
        CheckSides(examples, options, context);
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

    private static void CheckSides(Examples examples, SubdueOptions options, RunContext context)
    {
        if (examples.Negative is not null && examples.Positive.Documents == 0)
        {
            throw GraphMiningException.BadRequest("NoPositiveExample", "Every document is a negative example.");
        }

        if (examples.Negative is null && options.Evaluation == Evaluation.SetCover)
        {
            context.Warn(
                "With no negative examples, SetCover only ranks structures by their documents. Give -Against.");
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

    private static void RequireCount(int iterations)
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
