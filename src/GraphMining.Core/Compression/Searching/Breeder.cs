using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Subdue;

/// <summary>The steps of a search that run in parallel, with the working space of one thread.</summary>
internal sealed class Breeder
{
    private const long MatchingReserve = 1 << 18;
    private const long LeastImagesToMatch = 100_000;
    private const long ImagesForEachVertex = 4;

    private readonly Examples _examples;
    private readonly SubdueOptions _options;
    private readonly RunContext _context;
    private readonly Evaluator _evaluator;
    private readonly ExtensionGroups _groups;
    private readonly InstancePicker _picker;
    private readonly ChildEstimator _estimator;
    private readonly InstanceList _trial = new();

    public Breeder(Examples examples, SubdueOptions options, RunContext context)
    {
        (_examples, _options, _context) = (examples, options, context);
        _evaluator = new(examples, options.Evaluation, context.Cancellation);
        _groups = new(examples.Graph, context.Cancellation);
        _picker = new(examples.Graph, context.Cancellation);
        _estimator = new(examples, options, _evaluator);
    }

    private Matcher Matcher => field ??= new(_examples.Graph, _context.Cancellation);

    /// <summary>The lone vertex of a label, with all its instances.</summary>
    public Substructure Seed(int label)
    {
        var instances = new InstanceList();
        foreach (int vertex in _examples.Graph.Adjacency.VerticesWith(label))
        {
            instances.Vertices.Add(vertex);
            instances.Close();
        }

        return Rated(StructureGraph.Lone(_examples.Alphabet, label), instances);
    }

    /// <summary>The parent's children that have enough instances, each with an estimate of its value.</summary>
    public List<Candidate> Extend(Substructure parent)
    {
        int least = _options.LeastExactInstances;
        _picker.Begin(parent.Instances);
        _estimator.Begin(parent);
        List<Candidate> children = [];
        foreach (int group in _groups.Collect(parent, parent.Graph.VertexCount < _options.MaximumVertices, least))
        {
            InstanceExtension[] picked =
                _options.AllowOverlap ? _picker.Overlapping(_groups[group]) : _picker.Disjoint(_groups[group]);
            Rating? estimate = picked.Length < least ? null : _estimator.Estimate(picked);
            if (estimate?.Positive.Instances >= least)
            {
                children.Add(new(parent, _examples.Graph.Arrays.VertexLabel[picked[0].Neighbor], picked, estimate));
            }
        }

        return children;
    }

    /// <summary>Replaces a candidate's estimate by its value.</summary>
    [MethodImpl(Jit.Hot)]
    public void Rate(Candidate candidate)
    {
        // Size needs no matrix, so the estimate of instances that share nothing is already exact.
        if (_options is { Evaluation: Evaluation.Size, AllowOverlap: false, Tolerance: 0 })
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

    /// <summary>Makes a candidate that has won a place in the beam ready to be a parent.</summary>
    public Substructure Raise(Candidate candidate)
    {
        (StructureGraph graph, InstanceList instances) = (candidate.Canonical, Align(candidate));
        int edges = graph.EdgeCount;
        if (edges >= Leap.LeastEdges)
        {
            (graph, instances) = Leap.From(
                _examples.Graph, graph, instances, _options.MaximumVertices, _context.Cancellation);
        }
        else if (edges > 1 && (_examples.Negative is not null || Bits.PopCount((ulong)edges) == 1))
        {
            FindLost(graph, instances);
        }

        // Two copies of any large tree can be found in a dense graph, so this is where such a search ends.
        Substructure child = Rated(graph, instances);
        bool isDeclining = child.Rating.Saving <= 0 && child.Rating.Value <= candidate.Parent.Rating.Value;
        return child with { IsDeadEnd = edges >= Leap.LeastEdges && isDeclining };
    }

    /// <summary>A result with the instances that the search lost, if they make it better or are negative.</summary>
    public Substructure Complete(Substructure found)
    {
        InstanceList instances = found.Instances.Where(instance => instance < found.Instances.ExactCount);
        FindLost(found.Graph, instances);
        Substructure completed = instances.Count > found.Instances.ExactCount ? Rated(found.Graph, instances) : found;
        (Rating before, Rating after) = (found.Rating, completed.Rating);
        return after.Value >= before.Value || after.AgainstInstances > before.AgainstInstances ? completed : found;
    }

    // An instance is lost when it grows the wrong way. Losing a positive one only understates the value, so those are
    // looked for only where that costs no more than a few rounds do.
    private void FindLost(StructureGraph graph, InstanceList instances)
    {
        DataGraph data = _examples.Graph;
        long images = graph.Labels.Sum(label => (long)data.Adjacency.VerticesWith(label).Length);
        if (_examples.Negative is not null || images <= LeastImagesToMatch + (ImagesForEachVertex * data.VertexCount))
        {
            ExactInstances.AddTo(instances, graph, Matcher, _options.AllowOverlap, MatchingReserve);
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
        instances.Close();
    }

    private Substructure Rated(StructureGraph graph, InstanceList exactInstances)
    {
        NearInstances.AddTo(exactInstances, graph, _examples.Graph, _options.Tolerance, _context);
        return new(graph, exactInstances, _evaluator.Rate(graph, exactInstances));
    }

    // The instances grew at different but symmetric places, so each place has its own way into the canonical form.
    [MethodImpl(Jit.Hot)]
    private InstanceList Align(Candidate candidate)
    {
        var instances = new InstanceList();
        var ways = new Dictionary<long, int[]?> { [candidate.LeastExtension.Place] = candidate.Positions };
        foreach (InstanceExtension extension in candidate.Extensions)
        {
            if (!ways.TryGetValue(extension.Place, out int[]? positions))
            {
                _context.Cancellation.ThrowIfCancellationRequested();
                StructureGraph grown = candidate.GraphBy(extension);
                positions = CanonicalForm.Positions(grown);
                positions = grown.Renumbered(positions).Equals(candidate.Canonical) ? positions : null;
                ways.Add(extension.Place, positions);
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
