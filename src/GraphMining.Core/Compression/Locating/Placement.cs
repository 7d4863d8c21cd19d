using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Compression;

/// <summary>
/// A structure placed in one graph: the instances that compression would replace, and their rating. It is the data
/// behind a <see cref="CompressingStructure"/>.
/// </summary>
internal sealed class Placement
{
    private const long SpareMatchingSteps = 1 << 25;

    private readonly bool _isComplete;

    public Placement(
        Examples examples, StructureGraph structure, InstanceList instances, CompressionOptions options,
        RunContext context, bool isComplete = true)
    {
        Examples = examples;
        (Source, Structure, Options, _isComplete) = (examples.Source, structure, options, isComplete);
        HasNegatives = examples.Negative is not null;
        Rating = new Evaluator(examples, options.Evaluation, context.Cancellation)
            .Rate(structure, instances, countsDocuments: true);
        Instances = instances.Where(instance => instances.VerticesOf(instance)[0] < Source.VertexCount);
        for (int instance = Instances.ExactCount; instance < Instances.Count; instance++)
        {
            NearCount += examples.IsNegative(Instances.VerticesOf(instance)[0]) ? 0 : 1;
        }
    }

    public Examples Examples { get; }

    public DataGraph Source { get; }

    /// <summary>
    /// The structure in canonical form. The form must be fixed, because the description length of an undirected
    /// structure depends on how its vertices are numbered.
    /// </summary>
    public StructureGraph Structure { get; }

    /// <summary>The instances in <see cref="Source"/>, including those in its negative documents.</summary>
    public InstanceList Instances { get; }

    public CompressionOptions Options { get; }

    public Rating Rating { get; }

    public bool HasNegatives { get; }

    /// <summary>The number of near instances in the positive examples.</summary>
    public int NearCount { get; }

    public Tally Tally => new(Rating.Positive.Instances, Rating.Positive.Documents, _isComplete && NearCount == 0);

    /// <summary>
    /// Finds and rates the instances of a structure in a graph. If a search found the structure in an equal graph, with
    /// the same tolerance and overlap setting, its instances are reused. Its value then stays what the search reported.
    /// </summary>
    public static Placement Of(Structure structure, DataGraph graph, CompressionOptions? options, RunContext context)
    {
        options?.Validate();
        Placement? found = (structure as CompressingStructure)?.Placement;
        options ??= OptionsOf(structure);
        structure = StructureFitter.Fit(structure, DataLabels.Of(graph), context);
        DataErrors.WarnIfValuesUnread(structure, graph, DataLabels.Of(graph), context);
        var examples = Examples.For(structure.Graph, graph);
        StructureGraph own = structure.Graph.In(examples.Alphabet)!;
        if (found is not null && found.Options.Tolerance == options.Tolerance
            && found.Options.AllowOverlap == options.AllowOverlap && AreEqual(found.Source.Arrays, graph.Arrays))
        {
            return new(examples, own, found.Instances, options, context, found._isComplete);
        }

        (own, var instances) = (CanonicalForm.Of(own, context.Cancellation), new InstanceList());
        var matcher = new Matcher(examples.Graph, context.Cancellation);
        bool isComplete = ExactInstances.AddTo(instances, own, matcher, options.AllowOverlap, SpareMatchingSteps);
        if (!isComplete)
        {
            context.Warn(
                "The search for the structure's instances ran out of steps. It uses those found; there may be more.");
        }

        NearInstances.AddTo(instances, own, examples.Graph, options.Tolerance, context);
        return new(examples, own, instances, options, context, isComplete);
    }

    /// <summary>The options that a structure was found with, or the defaults.</summary>
    public static CompressionOptions OptionsOf(Structure structure) =>
        (structure as CompressingStructure)?.Options ?? new CompressionOptions();

    private static bool AreEqual(GraphArrays first, GraphArrays second) =>
        first.IsDirected == second.IsDirected
        && first.VertexLabels.All.SequenceEqual(second.VertexLabels.All)
        && first.EdgeLabels.All.SequenceEqual(second.EdgeLabels.All)
        && first.VertexLabel.AsSpan().SequenceEqual(second.VertexLabel)
        && first.EdgeStart.AsSpan().SequenceEqual(second.EdgeStart)
        && first.EdgeTarget.AsSpan().SequenceEqual(second.EdgeTarget)
        && first.EdgeLabel.AsSpan().SequenceEqual(second.EdgeLabel);
}
