using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>
/// Lists the small structures of documents. Any two settings of a file would make a frequent structure, so only two
/// kinds are taken. A <i>chain</i> leads down through up to four vertices. A <i>fork</i> is two parts of an entry with
/// their values, and is taken only where the entry has like siblings, since chains cannot tell such entries apart.
/// </summary>
internal sealed class DocumentFeatures(DataGraph graph)
{
    private const int MaxChainEdges = 3;
    private const int MaxForkedParts = 8;

    private readonly GraphArrays _graph = graph.Arrays;
    private readonly int _valueLink = graph.EdgeLabels.Find(StandardLabels.Value);

    // A structure is written as its root's label, and then three numbers for each other vertex: its parent, the label
    // of its edge and its own label.
    private readonly SequenceTable _structures = new();
    private readonly IntList _code = new();
    private (int Support, int Latest)[] _tallies = [];
    private int _document;

    /// <summary>Lists those that enough documents hold. If there are too many, the rarest are left out.</summary>
    public static List<StructureGraph> Mine(DataGraph graph, int leastSupport, int most, CancellationToken cancellation)
    {
        var features = new DocumentFeatures(graph);
        for (; features._document < graph.DocumentCount; features._document++)
        {
            features.AddDocument(cancellation);
        }

        int[] supports = [.. features._tallies.Take(features._structures.Count).Select(tally => tally.Support)];
        int least = Math.Max(leastSupport, supports.OrderByDescending(support => support).ElementAtOrDefault(most) + 1);
        least = Math.Min(least, graph.DocumentCount);
        return [.. Enumerable.Range(0, supports.Length).Where(id => supports[id] >= least).Select(features.Decode)];
    }

    private void AddDocument(CancellationToken cancellation)
    {
        for (int vertex = _graph.DocumentStart[_document]; vertex < _graph.DocumentStart[_document + 1]; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!GraphSecrets.IsValue(_graph.VertexLabels[_graph.VertexLabel[vertex]]))
            {
                Begin(vertex);
                AddChains(vertex, edges: 0);
            }

            ReadOnlySpan<Arc> arcs = graph.Adjacency.Of(vertex);
            for (int i = 0; i < arcs.Length; i++)
            {
                bool isRepeated = (i > 0 && arcs[i - 1].Type == arcs[i].Type)
                    || (i + 1 < arcs.Length && arcs[i + 1].Type == arcs[i].Type);
                if (isRepeated && !arcs[i].IsIncoming)
                {
                    AddForks(arcs[i].Neighbor);
                }
            }
        }
    }

    private void AddChains(int end, int edges)
    {
        Note();
        for (int edge = _graph.EdgeStart[end]; edge < _graph.EdgeStart[end + 1] && edges < MaxChainEdges; edge++)
        {
            Append(parent: edges, edge);
            AddChains(_graph.EdgeTarget[edge], edges + 1);
            _code.Count -= 3;
        }
    }

    private void AddForks(int entry)
    {
        ReadOnlySpan<Arc> arcs = graph.Adjacency.Of(entry);
        bool isSmall = _graph.EdgeStart[entry + 1] - _graph.EdgeStart[entry] <= MaxForkedParts;
        for (int second = 1; second < arcs.Length && isSmall; second++)
        {
            foreach (Arc first in arcs[second].IsIncoming ? [] : arcs[..second])
            {
                if (!first.IsIncoming && first.Type != arcs[second].Type)
                {
                    Begin(entry);
                    AppendPart(first);
                    AppendPart(arcs[second]);
                    Note();
                }
            }
        }
    }

    private void AppendPart(Arc part)
    {
        Append(parent: 0, part.Edge);
        int vertex = _code.Count / 3;
        for (int edge = _graph.EdgeStart[part.Neighbor]; edge < _graph.EdgeStart[part.Neighbor + 1]; edge++)
        {
            if (_graph.EdgeLabel[edge] == _valueLink)
            {
                Append(vertex, edge);
            }
        }
    }

    private void Begin(int root)
    {
        _code.Clear();
        _code.Add(_graph.VertexLabel[root]);
    }

    private void Append(int parent, int edge) =>
        _code.AddRange([parent, _graph.EdgeLabel[edge], _graph.VertexLabel[_graph.EdgeTarget[edge]]]);

    private void Note()
    {
        int id = _structures.Intern(_code.Span);
        GrowingArray.Reach(ref _tallies, id);
        if (_tallies[id].Support == 0 || _tallies[id].Latest != _document)
        {
            _tallies[id] = (_tallies[id].Support + 1, _document);
        }
    }

    private StructureGraph Decode(int id)
    {
        ReadOnlySpan<int> code = _structures[id];
        var structure = StructureGraph.Lone(Alphabet.Of(graph), code[0]);
        for (int at = 1; at < code.Length; at += 3)
        {
            structure = structure.WithVertex(code[at], Arc.KindOf(code[at + 1], isIncoming: false), code[at + 2]);
        }

        return structure;
    }
}
