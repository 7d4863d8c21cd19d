using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Overview;

/// <summary>
/// Proposes the overview rows of a general graph, from a sample of its vertices. Each round starts at the sampled
/// vertices of a common label, called anchors, and keeps adding the edge that the most anchors can follow. It takes the
/// size at which disjoint instances are worth the most, and marks their edges as covered for later rounds.
/// </summary>
internal sealed class GraphOverview
{
    private const int SampleSize = 4000;
    private const int EmbeddingsForEachAnchor = 8;
    private const int ArcsForEachVertex = 24;
    private const int LabelsEachRound = 3;
    private const int ClosingWeight = 3;

    // Each row is counted exactly afterwards, and in one large graph that cost grows steeply with the row's size.
    private const int MaxEdgesInManyGraphs = 16;
    private const int MaxEdgesInOneGraph = 6;

    private readonly DataGraph _graph;
    private readonly MiningRequest _request;
    private readonly CancellationToken _cancellation;
    private readonly int[] _sample;
    private readonly bool[] _isCovered;
    private readonly HashSet<StructureGraph> _returned = [];

    public GraphOverview(DataGraph graph, MiningRequest request, CancellationToken cancellation)
    {
        int readable = request.Measure == SupportMeasure.Document ? MaxEdgesInManyGraphs : MaxEdgesInOneGraph;
        _graph = request.Measure == SupportMeasure.Document ? graph.WithinDocuments : graph;
        int maxEdges = Math.Min(request.MaximumEdges, Math.Max(readable, request.MinimumEdges));
        _request = request with { MaximumEdges = maxEdges };
        _cancellation = cancellation;
        _isCovered = new bool[_graph.EdgeCount];

        // Documents are sampled in the order of a hash of their names, so the order of the input files does not matter.
        int[] starts = graph.Arrays.DocumentStart;
        _sample = [.. Enumerable.Range(0, graph.DocumentCount)
            .OrderBy(document => SequenceTable.Hash([.. graph.Documents[document].Name]))
            .SelectMany(document => Enumerable.Range(starts[document], starts[document + 1] - starts[document]))
            .Where(vertex => !_graph.Adjacency.Of(vertex).IsEmpty).Take(SampleSize)];
    }

    /// <summary>Returns structures with at least this many instances, each the best given those before it.</summary>
    public IEnumerable<StructureGraph> Structures(long minInstances)
    {
        while (Anchors().Select(anchors => Grow(anchors, minInstances)).Where(grown => grown.Value > 0)
            .Take(LabelsEachRound).OrderByDescending(grown => grown.Value).FirstOrDefault() is { } best)
        {
            foreach (int edge in best.Embeddings.SelectMany(embedding => embedding.Edges))
            {
                _isCovered[edge] = true;
            }

            _returned.Add(CanonicalForm.Of(best.Structure));
            yield return best.Structure;
        }
    }

    // Groups by label the sampled vertices that still have an uncovered edge, the largest group first.
    private IEnumerable<IGrouping<int, int>> Anchors() => _sample
        .Where(vertex => ArcsOf(vertex).ToArray().Any(arc => !_isCovered[arc.Edge]))
        .GroupBy(vertex => _graph.Arrays.VertexLabel[vertex])
        .OrderByDescending(group => group.Count()).ThenBy(group => group.Key);

    private Grown Grow(IGrouping<int, int> anchors, long minInstances)
    {
        var lone = StructureGraph.Lone(Alphabet.Of(_graph), anchors.Key);
        var grown = new Grown(lone, [.. anchors.Select(vertex => new SampleEmbedding([vertex], []))], Value: 0);
        Grown best = grown;
        while (CommonestStep(grown) is { } step)
        {
            _cancellation.ThrowIfCancellationRequested();
            List<SampleEmbedding> embeddings = Follow(grown, step);
            long instances = DisjointInstances(embeddings);
            if (instances < minInstances)
            {
                break;
            }

            // Size weighs more than the number of instances, and a cycle earns a bonus. Otherwise one edge would always
            // win.
            StructureGraph structure = step.ApplyTo(grown.Structure);
            double value = (instances - 0.9) * Math.Pow(structure.EdgeCount, 1.5) * (structure.IsCyclic ? 1.5 : 1);
            grown = new(structure, embeddings, value);
            bool isWanted =
                structure.EdgeCount >= _request.MinimumEdges && !_returned.Contains(CanonicalForm.Of(structure));
            best = isWanted && value > best.Value ? grown : best;
        }

        return best;
    }

    [MethodImpl(Jit.Hot)]
    private Extension? CommonestStep(Grown grown)
    {
        var (steps, anchors, lastAnchor) = (new SequenceTable(), new IntList(), new IntList());
        foreach (SampleEmbedding embedding in grown.Embeddings)
        {
            for (int vertex = 0; vertex < embedding.Vertices.Length; vertex++)
            {
                foreach (Arc arc in ArcsOf(embedding.Vertices[vertex]))
                {
                    if (!IsFree(arc, embedding))
                    {
                        continue;
                    }

                    int id = steps.Intern([vertex, arc.Kind, arc.NeighborLabel, embedding.VertexAt(arc.Neighbor)]);
                    if (id == anchors.Count)
                    {
                        anchors.Add(0);
                        lastAnchor.Add(-1);
                    }

                    anchors[id] += lastAnchor[id] == embedding.Vertices[0] ? 0 : 1;
                    lastAnchor[id] = embedding.Vertices[0];
                }
            }
        }

        return Enumerable.Range(0, steps.Count)
            .OrderByDescending(id => anchors[id] * (StepOf(id).AddsVertex ? 1 : ClosingWeight))
            .ThenBy(id => steps[id].ToArray(), SequenceOrder.Instance)
            .Select(StepOf).Where(step => _request.Allows(step.ApplyTo(grown.Structure)))
            .Cast<Extension?>().FirstOrDefault();

        Extension StepOf(int id) => new(steps[id][0], steps[id][1], steps[id][2], steps[id][3]);
    }

    [MethodImpl(Jit.Hot)]
    private List<SampleEmbedding> Follow(Grown grown, Extension step)
    {
        var longer = new List<SampleEmbedding>();
        foreach (SampleEmbedding embedding in grown.Embeddings)
        {
            foreach (Arc arc in ArcsOf(embedding.Vertices[step.Vertex]))
            {
                bool hasRoom = longer.Count < EmbeddingsForEachAnchor
                    || longer[^EmbeddingsForEachAnchor].Vertices[0] != embedding.Vertices[0];
                if (hasRoom && arc.Kind == step.Kind && arc.NeighborLabel == step.NeighborLabel
                    && IsFree(arc, embedding) && embedding.VertexAt(arc.Neighbor) == step.Neighbor)
                {
                    int[] vertices = step.AddsVertex ? [.. embedding.Vertices, arc.Neighbor] : embedding.Vertices;
                    longer.Add(new(vertices, [.. embedding.Edges, arc.Edge]));
                }
            }
        }

        return longer;
    }

    private static long DisjointInstances(List<SampleEmbedding> embeddings)
    {
        var (used, count) = (new HashSet<int>(), 0);
        foreach (SampleEmbedding embedding in embeddings.Where(embedding => !used.Overlaps(embedding.Vertices)))
        {
            used.UnionWith(embedding.Vertices);
            count++;
        }

        return count;
    }

    private bool IsFree(Arc arc, SampleEmbedding embedding) =>
        !_isCovered[arc.Edge] && Array.IndexOf(embedding.Edges, arc.Edge) < 0;

    private ReadOnlySpan<Arc> ArcsOf(int vertex)
    {
        ReadOnlySpan<Arc> arcs = _graph.Adjacency.Of(vertex);
        return arcs[..Math.Min(arcs.Length, ArcsForEachVertex)];
    }

    private sealed record SampleEmbedding(int[] Vertices, int[] Edges)
    {
        /// <summary>Returns the structure vertex on this image, or <see cref="Extension.NewVertex"/>.</summary>
        public int VertexAt(int image) => Array.IndexOf(Vertices, image);
    }

    private sealed record Grown(StructureGraph Structure, List<SampleEmbedding> Embeddings, double Value);
}
