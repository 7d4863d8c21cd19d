using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Mining.Overview;

/// <summary>
/// Describes any graph by greedy covering, on a sample of its vertices. From each common label it grows a structure
/// by the edge that the most sampled vertices can follow, keeps the size at which separate instances cover the most,
/// marks their edges, and goes on with the edges that are left.
/// </summary>
internal sealed class GraphOverview
{
    private const int SampleSize = 4000;
    private const int EmbeddingsForEachAnchor = 8;
    private const int ArcsForEachVertex = 24;
    private const int LabelsEachRound = 3;

    // Exact counts follow, and in one large graph their cost grows steeply with size.
    private const int MostEdgesInManyGraphs = 16;
    private const int MostEdgesInOneGraph = 6;

    private readonly DataGraph _graph;
    private readonly MiningRequest _request;
    private readonly CancellationToken _cancellation;
    private readonly int[] _sample;
    private readonly bool[] _isCovered;
    private readonly HashSet<StructureGraph> _given = [];

    public GraphOverview(DataGraph graph, MiningRequest request, CancellationToken cancellation)
    {
        int readable = request.Measure == SupportMeasure.Document ? MostEdgesInManyGraphs : MostEdgesInOneGraph;
        _graph = request.Measure == SupportMeasure.Document ? graph.WithinDocuments : graph;
        _request = request with { MaximumEdges = Math.Min(request.MaximumEdges, Math.Max(readable, request.MinimumEdges)) };
        _cancellation = cancellation;
        _isCovered = new bool[_graph.EdgeCount];

        // Whole documents, in an order that is scattered but owes nothing to the order of the files.
        _sample = [.. Enumerable.Range(0, graph.DocumentCount)
            .OrderBy(document => SequenceTable.Hash([.. graph.Documents[document].Name]))
            .SelectMany(document => Enumerable.Range(
                graph.Arrays.DocumentStart[document], graph.Arrays.DocumentStart[document + 1] - graph.Arrays.DocumentStart[document]))
            .Where(vertex => !_graph.Adjacency.Of(vertex).IsEmpty).Take(SampleSize)];
    }

    /// <summary>Structures of at least so many instances, each the best after those before it.</summary>
    public IEnumerable<StructureGraph> Structures(long leastInstances)
    {
        while (Anchors().Select(anchors => Grow(anchors, leastInstances)).Where(stage => stage.Value > 0)
            .Take(LabelsEachRound).OrderByDescending(stage => stage.Value).FirstOrDefault() is { } best)
        {
            foreach (int edge in best.Embeddings.SelectMany(embedding => embedding.Edges))
            {
                _isCovered[edge] = true;
            }

            _given.Add(CanonicalForm.Of(best.Structure));
            yield return best.Structure;
        }
    }

    // The sampled vertices that still have an edge to cover, by label, the commonest first.
    private IEnumerable<IGrouping<int, int>> Anchors() => _sample
        .Where(vertex => ArcsOf(vertex).ToArray().Any(arc => !_isCovered[arc.Edge]))
        .GroupBy(vertex => _graph.Arrays.VertexLabel[vertex])
        .OrderByDescending(group => group.Count()).ThenBy(group => group.Key);

    private Stage Grow(IGrouping<int, int> anchors, long leastInstances)
    {
        var stage = new Stage(StructureGraph.Lone(Alphabet.Of(_graph), anchors.Key), [.. anchors.Select(vertex => new Found([vertex], []))], 0);
        Stage best = stage;
        while (CommonestStep(stage) is { } step)
        {
            _cancellation.ThrowIfCancellationRequested();
            List<Found> embeddings = Follow(stage, step);
            long instances = SeparateInstances(embeddings);
            if (instances < leastInstances)
            {
                break;
            }

            // Size counts a little more than number, and a closed ring more again, or a single edge would always win.
            StructureGraph structure = step.Apply(stage.Structure);
            double value = (instances - 0.9) * Math.Pow(structure.EdgeCount, 1.5) * (structure.IsCyclic ? 1.5 : 1);
            stage = new(structure, embeddings, value);
            bool isWanted = structure.EdgeCount >= _request.MinimumEdges && !_given.Contains(CanonicalForm.Of(structure));
            best = isWanted && value > best.Value ? stage : best;
        }

        return best;
    }

    [MethodImpl(Jit.Hot)]
    private Step? CommonestStep(Stage stage)
    {
        var (steps, anchors, lastAnchor) = (new SequenceTable(), new IntList(), new IntList());
        foreach (Found embedding in stage.Embeddings)
        {
            for (int vertex = 0; vertex < embedding.Vertices.Length; vertex++)
            {
                foreach (Arc arc in ArcsOf(embedding.Vertices[vertex]))
                {
                    if (!IsFree(arc, embedding))
                    {
                        continue;
                    }

                    int id = steps.Intern([vertex, arc.Kind, arc.NeighborLabel, Array.IndexOf(embedding.Vertices, arc.Neighbor)]);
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
            .Select(id => (Step: new Step(steps[id][0], steps[id][1], steps[id][2], steps[id][3]), Anchors: anchors[id]))
            .OrderByDescending(entry => entry.Anchors * (entry.Step.Closes < 0 ? 1 : 3))
            .ThenBy(entry => (entry.Step.Vertex, entry.Step.Kind, entry.Step.Label, entry.Step.Closes))
            .Select(entry => entry.Step).FirstOrDefault(step => _request.Allows(step.Apply(stage.Structure)));
    }

    [MethodImpl(Jit.Hot)]
    private List<Found> Follow(Stage stage, Step step)
    {
        var longer = new List<Found>();
        foreach (Found embedding in stage.Embeddings)
        {
            foreach (Arc arc in ArcsOf(embedding.Vertices[step.Vertex]))
            {
                bool hasRoom = longer.Count < EmbeddingsForEachAnchor || longer[^EmbeddingsForEachAnchor].Vertices[0] != embedding.Vertices[0];
                if (hasRoom && arc.Kind == step.Kind && arc.NeighborLabel == step.Label && IsFree(arc, embedding)
                    && Array.IndexOf(embedding.Vertices, arc.Neighbor) == step.Closes)
                {
                    longer.Add(new(step.Closes < 0 ? [.. embedding.Vertices, arc.Neighbor] : embedding.Vertices, [.. embedding.Edges, arc.Edge]));
                }
            }
        }

        return longer;
    }

    private static long SeparateInstances(List<Found> embeddings)
    {
        var (used, count) = (new HashSet<int>(), 0);
        foreach (Found embedding in embeddings.Where(embedding => !used.Overlaps(embedding.Vertices)))
        {
            used.UnionWith(embedding.Vertices);
            count++;
        }

        return count;
    }

    private bool IsFree(Arc arc, Found embedding) => !_isCovered[arc.Edge] && Array.IndexOf(embedding.Edges, arc.Edge) < 0;

    private ReadOnlySpan<Arc> ArcsOf(int vertex) => _graph.Adjacency.Of(vertex) is var arcs && arcs.Length > ArcsForEachVertex ? arcs[..ArcsForEachVertex] : arcs;

    private sealed record Found(int[] Vertices, int[] Edges);

    private sealed record Stage(StructureGraph Structure, List<Found> Embeddings, double Value);

    /// <summary>One more edge at a vertex: to the structure's vertex <c>Closes</c>, or to a new one if that is -1.</summary>
    private sealed record Step(int Vertex, int Kind, int Label, int Closes)
    {
        public StructureGraph Apply(StructureGraph structure) =>
            Closes < 0 ? structure.WithVertex(Vertex, Kind, Label) : structure.WithEdge(Vertex, Kind, Closes);
    }
}
