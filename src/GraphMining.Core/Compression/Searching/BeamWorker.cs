using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Compression;

/// <summary>
/// Performs the steps of a <see cref="BeamSearch"/> that run in parallel. Each thread has its own worker, which owns
/// the buffers that those steps reuse.
/// </summary>
internal sealed class BeamWorker(Examples examples, SubdueOptions options, RunContext context)
{
    private const long SpareMatchingSteps = 1 << 18;
    private const long BaseImageBudget = 100_000;
    private const long ImagesPerVertex = 4;

    private readonly Evaluator _evaluator = new(examples, options.Evaluation, context.Cancellation);
    private readonly ExtensionGroups _groups = new(examples.Graph, context.Cancellation);
    private readonly InstancePicker _picker = new(examples.Graph, context.Cancellation);
    private readonly InstanceList _trial = new();

    private ChildEstimator Estimator => field ??= new(examples, options, _evaluator);

    private Matcher Matcher => field ??= new(examples.Graph, context.Cancellation);

    /// <summary>Returns the structure that is one vertex of this label, with all its instances.</summary>
    public Substructure Seed(int label)
    {
        var instances = new InstanceList();
        foreach (int vertex in examples.Graph.Adjacency.VerticesWith(label))
        {
            instances.Add([vertex], edges: []);
        }

        return Rated(StructureGraph.Lone(examples.Alphabet, label), instances);
    }

    /// <summary>Returns the parent's children that have enough instances, each with an estimated rating.</summary>
    public List<Candidate> Extend(Substructure parent)
    {
        int minInstances = options.MinExactInstances;
        _picker.Begin(parent.Instances);
        Estimator.Begin(parent);
        List<Candidate> children = [];
        foreach (int group in _groups.Collect(parent, parent.Graph.VertexCount < options.MaximumVertices, minInstances))
        {
            InstanceExtension[] picked =
                options.AllowOverlap ? _picker.Overlapping(_groups[group]) : _picker.Disjoint(_groups[group]);
            Rating? estimate = picked.Length < minInstances ? null : Estimator.Estimate(picked);
            if (estimate?.Positive.Instances >= minInstances)
            {
                children.Add(new(parent, examples.Graph.Arrays.VertexLabel[picked[0].Neighbor], picked, estimate));
            }
        }

        return children;
    }

    /// <summary>Replaces a candidate's estimated rating by the exact one.</summary>
    [MethodImpl(Jit.Hot)]
    public void Rate(Candidate candidate)
    {
        // Size counts only vertices and edges, and the estimate has those right for exact, disjoint instances.
        if (options is { Evaluation: Evaluation.Size, AllowOverlap: false, Tolerance: 0 })
        {
            return;
        }

        _trial.Clear();
        foreach (InstanceExtension extension in candidate.Extensions)
        {
            AddExtended(_trial, candidate.Parent.Instances, extension);
        }

        candidate.Rating = Rated(candidate.Graph, _trial).Rating;
    }

    /// <summary>
    /// Turns a candidate that has won a place in the beam into a parent for the next round. A large structure also
    /// takes a <see cref="MultiEdgeStep"/>. A smaller one gets its lost instances back whenever its number of edges
    /// reaches a power of two, or in every round if there are negative examples.
    /// </summary>
    public Substructure Promote(Candidate candidate)
    {
        (StructureGraph graph, InstanceList instances) = (candidate.Canonical, Align(candidate));
        int edges = graph.EdgeCount;
        if (edges >= MultiEdgeStep.MinEdges)
        {
            (graph, instances) = MultiEdgeStep.Take(
                examples.Graph, graph, instances, options.MaximumVertices, context.Cancellation);
        }
        else if (edges > 1 && (examples.Negative is not null || Bits.PopCount((ulong)edges) == 1))
        {
            AddLostInstances(graph, instances);
        }

        // A dense graph holds two copies of almost any large tree, so the search would go on and on. A large structure
        // therefore stops growing once it saves nothing and is no better than its parent.
        Substructure child = Rated(graph, instances);
        bool isDeclining = child.Rating.Saving <= 0 && child.Rating.Value <= candidate.Parent.Rating.Value;
        return child with { IsDeadEnd = edges >= MultiEdgeStep.MinEdges && isDeclining };
    }

    /// <summary>
    /// Returns a result with the instances that the search lost. It keeps the result as it was if they would lower its
    /// value, unless some are in negative examples, which must not be hidden.
    /// </summary>
    public Substructure WithLostInstances(Substructure found)
    {
        InstanceList instances = found.Instances.Where(instance => instance < found.Instances.ExactCount);
        AddLostInstances(found.Graph, instances);
        Substructure completed = instances.Count > found.Instances.ExactCount ? Rated(found.Graph, instances) : found;
        (Rating before, Rating after) = (found.Rating, completed.Rating);
        return after.Value >= before.Value || after.AgainstInstances > before.AgainstInstances ? completed : found;
    }

    // An instance is lost when the greedy choice extends it in a way that cannot grow into this structure. A lost
    // negative instance overstates the value, so with negative examples the matcher always runs. A lost positive one
    // only understates it, so otherwise the matcher runs only if it costs no more than a few rounds do.
    private void AddLostInstances(StructureGraph graph, InstanceList instances)
    {
        DataGraph data = examples.Graph;
        long images = graph.Labels.Sum(label => (long)data.Adjacency.VerticesWith(label).Length);
        if (examples.Negative is not null || images <= BaseImageBudget + (ImagesPerVertex * data.VertexCount))
        {
            ExactInstances.AddTo(instances, graph, Matcher, options.AllowOverlap, SpareMatchingSteps);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddExtended(InstanceList instances, InstanceList parents, in InstanceExtension extension)
    {
        instances.Vertices.AddRange(parents.VerticesOf(extension.Instance));
        if (extension.AddsVertex)
        {
            instances.Vertices.Add(extension.Neighbor);
        }

        instances.Edges.AddRange(parents.EdgesOf(extension.Instance));
        instances.Edges.Add(extension.Edge);
        instances.EndInstance();
    }

    // Adds the near instances to the given list, and rates the structure by all of them.
    private Substructure Rated(StructureGraph graph, InstanceList exactInstances)
    {
        NearInstances.AddTo(exactInstances, graph, examples.Graph, options.Tolerance, context);
        return new(graph, exactInstances, _evaluator.Rate(graph, exactInstances));
    }

    // Builds the candidate's instances with their vertices in canonical order. The instances may have grown at
    // different but symmetric places of the parent, so each place needs its own renumbering. A place that only looked
    // symmetric gives another structure, and its instances are dropped.
    [MethodImpl(Jit.Hot)]
    private InstanceList Align(Candidate candidate)
    {
        var instances = new InstanceList();
        var positionsByPlace = new Dictionary<long, int[]?> { [candidate.Representative.Place] = candidate.Positions };
        foreach (InstanceExtension extension in candidate.Extensions)
        {
            if (!positionsByPlace.TryGetValue(extension.Place, out int[]? positions))
            {
                context.Cancellation.ThrowIfCancellationRequested();
                StructureGraph grown = candidate.GraphBy(extension);
                positions = CanonicalForm.Positions(grown);
                positions = grown.Renumbered(positions).Equals(candidate.Canonical) ? positions : null;
                positionsByPlace.Add(extension.Place, positions);
            }

            if (positions is not null)
            {
                AddExtended(instances, candidate.Parent.Instances, extension);
                instances.RenumberLast(positions);
            }
        }

        return instances;
    }
}
