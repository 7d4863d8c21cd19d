using System.Runtime.CompilerServices;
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
    private const int MaxListedWhole = 1000;
    private const int FirstListed = 100;

    private readonly (ShapeSet All, int[] ByDocument)? _shapes = ShapesOfGraph.Find(graph, context) is { } shapes
        ? (shapes, ShapesOfGraph.ByDocument(graph, shapes, context.Cancellation))
        : null;

    public (DocumentList Holding, DocumentList Lacking) Split(Structure structure)
    {
        int all = graph.DocumentCount;
        int listed = all <= MaxListedWhole ? all : FirstListed;
        ulong[] holders = HoldersByShape(structure.Graph) ?? HoldersByMatching(structure.Graph);
        int count = Bits.Count(holders);
        return (List(holders, count, listed, holds: true), List(holders, all - count, listed, holds: false));
    }

    [MethodImpl(Jit.Hot)]
    private static DocumentList List(ulong[] holders, int count, int most, bool holds)
    {
        var first = new int[Math.Min(count, most)];
        for (int document = 0, listed = 0; listed < first.Length; document++)
        {
            if (Bits.Has(holders, document) == holds)
            {
                first[listed++] = document;
            }
        }

        return new(count, first);
    }

    [MethodImpl(Jit.Hot)]
    private ulong[]? HoldersByShape(StructureGraph structure)
    {
        if (_shapes is not var (shapes, byDocument)
            || ShapeMatcher.DocumentShapesWith(shapes, structure) is not { } holding)
        {
            return null;
        }

        ulong[] holders = Bits.Empty(byDocument.Length);
        for (int document = 0; document < byDocument.Length; document++)
        {
            if (Bits.Has(holding, byDocument[document]))
            {
                Bits.Add(holders, document);
            }
        }

        return holders;
    }

    private ulong[] HoldersByMatching(StructureGraph structure)
    {
        ulong[] holders = Bits.Empty(graph.DocumentCount);
        if (structure.In(Alphabet.Of(graph)) is { } own
            && new Matcher(graph.WithinDocuments, context.Cancellation).Match(own) is { } candidates)
        {
            Array.ForEach(DocumentSupport.Containing(candidates).ToArray(), document => Bits.Add(holders, document));
        }

        return holders;
    }
}
