using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Subdue;

/// <summary>A structure, the instances of it that a graph is to be compressed by, and their rating.</summary>
internal sealed class Placement
{
    private const long MatchingReserve = 1 << 25;

    private readonly bool _isComplete;

    public Placement(
        Examples examples, StructureGraph structure, InstanceList instances, CompressionOptions options,
        RunContext context, bool isComplete = true)
    {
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

    public DataGraph Source { get; }

    /// <summary>
    /// In canonical form, since the description length of an undirected graph depends on its numbering.
    /// </summary>
    public StructureGraph Structure { get; }

    /// <summary>Those in <see cref="Source"/>, its negative examples included.</summary>
    public InstanceList Instances { get; }

    public CompressionOptions Options { get; }

    public Rating Rating { get; }

    public bool HasNegatives { get; }

    public int NearCount { get; }

    public SupportMeasure Measure => Options.AllowOverlap ? SupportMeasure.Instance : SupportMeasure.VertexDisjoint;

    public Tally Tally => new(Rating.Positive.Instances, Rating.Positive.Documents, _isComplete && NearCount == 0);

    /// <summary>
    /// Places any structure in a graph. One that a search found in this very data keeps the instances that it was
    /// found with, unless the options ask for another kind; so its value stays the same.
    /// </summary>
    public static Placement Of(Structure structure, DataGraph graph, CompressionOptions? options, RunContext context)
    {
        options?.Validate();
        Placement? found = (structure as CompressingStructure)?.Placement;
        options ??= OptionsOf(structure);
        var examples = Examples.For(structure.Graph, graph);
        StructureGraph own = structure.Graph.In(examples.Alphabet)!;
        if (found is not null && found.Options.Tolerance == options.Tolerance
            && found.Options.AllowOverlap == options.AllowOverlap && AreEqual(found.Source.Arrays, graph.Arrays))
        {
            return new(examples, own, found.Instances, options, context, found._isComplete);
        }

        (own, var instances) = (CanonicalForm.Of(own, context.Cancellation), new InstanceList());
        var matcher = new Matcher(examples.Graph, context.Cancellation);
        bool isComplete = ExactInstances.AddTo(instances, own, matcher, options.AllowOverlap, MatchingReserve);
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
        (structure as CompressingStructure)?.Placement.Options ?? new CompressionOptions();

    private static bool AreEqual(GraphArrays first, GraphArrays second) =>
        first.IsDirected == second.IsDirected
        && first.VertexLabels.All.SequenceEqual(second.VertexLabels.All)
        && first.EdgeLabels.All.SequenceEqual(second.EdgeLabels.All)
        && first.VertexLabel.AsSpan().SequenceEqual(second.VertexLabel)
        && first.EdgeStart.AsSpan().SequenceEqual(second.EdgeStart)
        && first.EdgeTarget.AsSpan().SequenceEqual(second.EdgeTarget)
        && first.EdgeLabel.AsSpan().SequenceEqual(second.EdgeLabel);
}
