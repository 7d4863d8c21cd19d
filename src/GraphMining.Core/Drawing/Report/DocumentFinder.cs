using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Drawing;

/// <summary>How many documents hold or lack a structure, and the first of them in rising order.</summary>
internal sealed record DocumentList(int Count, int[] First);

/// <summary>Finds the documents that a report names for each structure. Threads may share it.</summary>
internal sealed class DocumentFinder(DataGraph graph, RunContext context)
{
    // Every list is whole up to this many documents. Beyond, whole lists would make the page too large to mail.
    private const int MostListedWhole = 1000;
    private const int FirstListed = 100;

    private readonly ForestHolders? _forest = ShapesOfGraph.Find(graph, context) is null ? null : new(graph);

    public (DocumentList Holding, DocumentList Lacking) Split(Structure structure)
    {
        int all = graph.DocumentCount;
        int listed = all <= MostListedWhole ? all : FirstListed;
        int[] holders = structure.Numbered.In(Alphabet.Of(graph)) is { } own ? Holders(own) : [];
        int[] others =
            [.. Enumerable.Range(0, all).Where(document => Array.BinarySearch(holders, document) < 0).Take(listed)];
        return (new(holders.Length, [.. holders.Take(listed)]), new(all - holders.Length, others));
    }

    private int[] Holders(StructureGraph structure)
    {
        if (_forest is not null && ForestHolders.Serves(structure))
        {
            lock (_forest)
            {
                return _forest.Of(structure).ToArray();
            }
        }

        Candidates? candidates = new Matcher(graph.WithinDocuments, context.Cancellation).Match(structure);
        return candidates is null ? [] : DocumentSupport.Holders(candidates).ToArray();
    }
}
