using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Drawing;

/// <summary>How many documents hold or lack a structure, and the first of them in rising order.</summary>
internal sealed record DocumentList(long Count, IReadOnlyList<int> First);

/// <summary>
/// Finds the documents that a report names for each structure. Among many documents it names only the first, so it
/// matches in blocks of growing size and stops once it has them. Threads may share it.
/// </summary>
internal sealed class DocumentFinder
{
    // Every list is whole up to this many documents. Beyond, whole lists would make the page too large to mail.
    private const int MostListedWhole = 1000;
    private const int FirstListed = 100;
    private const int FirstBlock = 256;

    private readonly List<(int Start, Lazy<DataGraph> Graph)> _blocks = [];
    private readonly int _documents;
    private readonly int _listed;

    public DocumentFinder(DataGraph graph)
    {
        DataGraph separate = graph.WithinDocuments;
        _documents = graph.DocumentCount;
        _listed = _documents <= MostListedWhole ? _documents : FirstListed;
        for (int next = 0; next < _documents;)
        {
            int start = next;
            int end = next = _listed == _documents ? _documents : (int)Math.Min(_documents, FirstBlock + (2L * start));
            _blocks.Add((start, new(() => Slice(separate, start, end))));
        }
    }

    public (DocumentList Holding, DocumentList Lacking) Split(Structure structure, CancellationToken cancellation)
    {
        var (holding, lacking, held) = (new List<int>(), new List<int>(), 0L);
        foreach ((int start, Lazy<DataGraph> block) in _blocks)
        {
            int[] holders = Holders(structure, block.Value, cancellation);
            IEnumerable<int> others = Enumerable.Range(0, block.Value.DocumentCount).Except(holders);
            holding.AddRange(holders.Take(_listed - holding.Count).Select(document => start + document));
            lacking.AddRange(others.Take(_listed - lacking.Count).Select(document => start + document));
            held += holders.Length;

            // An estimate does not say how many documents hold it, so all of them are counted.
            if (structure.IsExact && holding.Count == Math.Min(_listed, structure.Documents)
                && lacking.Count == Math.Min(_listed, _documents - structure.Documents))
            {
                held = structure.Documents;
                break;
            }
        }

        return (new(held, holding), new(_documents - held, lacking));
    }

    private static int[] Holders(Structure structure, DataGraph graph, CancellationToken cancellation) =>
        structure.Graph.In(Alphabet.Of(graph)) is { } own && new Matcher(graph, cancellation).Match(own) is { } found
            ? DocumentSupport.Holders(found).ToArray()
            : [];

    private static DataGraph Slice(DataGraph graph, int start, int end)
    {
        GraphArrays all = graph.Arrays;
        (int firstVertex, int vertexEnd) = (all.DocumentStart[start], all.DocumentStart[end]);
        (int firstEdge, int edgeEnd) = (all.EdgeStart[firstVertex], all.EdgeStart[vertexEnd]);
        return end - start == graph.DocumentCount ? graph : new DataGraph(all with
        {
            Documents = [.. all.Documents.Skip(start).Take(end - start)],
            DocumentStart = Part(all.DocumentStart, start, end + 1, less: firstVertex),
            Outlines = null,
            VertexLabel = Part(all.VertexLabel, firstVertex, vertexEnd),
            VertexLine = Part(all.VertexLine, firstVertex, vertexEnd),
            EdgeStart = Part(all.EdgeStart, firstVertex, vertexEnd + 1, less: firstEdge),
            EdgeTarget = Part(all.EdgeTarget, firstEdge, edgeEnd, less: firstVertex),
            EdgeLabel = Part(all.EdgeLabel, firstEdge, edgeEnd),
        });

        static int[] Part(int[] numbers, int from, int to, int less = 0) =>
            Array.ConvertAll(numbers.AsSpan(from, to - from).ToArray(), number => number - less);
    }
}
