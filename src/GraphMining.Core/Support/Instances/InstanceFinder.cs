using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Finds where a structure occurs and which documents lack it. Results are produced lazily, document by document. If no
/// graph is given, a method searches the graph in which the structure was found.
/// </summary>
public static class InstanceFinder
{
    /// <summary>Lists every instance once, however many symmetries the structure has.</summary>
    public static IEnumerable<StructureInstance> Find(
        Structure structure, DataGraph? graph = null, RunContext? context = null)
    {
        Matcher matcher = MatcherFor(ref structure, graph, context);
        return structure.Numbered.In(Alphabet.Of(matcher.Graph)) is { } own
            ? matcher.Instances(own).Select(
                found => new StructureInstance(structure, matcher.Graph, [.. found.Vertices]))
            : [];
    }

    /// <summary>
    /// One instance for each data vertex that the first vertex of a pattern, or the last step of a path, can map to.
    /// </summary>
    public static IEnumerable<StructureInstance> FindUnique(
        Structure structure, DataGraph? graph = null, RunContext? context = null)
    {
        Matcher matcher = MatcherFor(ref structure, graph, context);
        if (structure.Numbered.In(Alphabet.Of(matcher.Graph)) is not { } own
            || matcher.Match(own) is not { } candidates)
        {
            return [];
        }

        return OnePerImage();

        IEnumerable<StructureInstance> OnePerImage()
        {
            var search = new EmbeddingSearch(candidates, SearchGoal.List, pin: structure.Focus);
            foreach (int image in candidates[structure.Focus].ToArray())
            {
                search.Start(image);
                if (search.MoveNext())
                {
                    yield return new(structure, matcher.Graph, [.. search.Current.Vertices]);
                }
            }
        }
    }

    /// <summary>Lists the documents that contain no whole instance, and what each of them lacks.</summary>
    public static IEnumerable<MissingStructure> FindMissing(
        Structure structure, DataGraph? graph = null, RunContext? context = null)
    {
        Matcher whole = MatcherFor(ref structure, graph, context);
        return Missing(structure, new Matcher(whole.Graph.WithinDocuments, whole.Cancellation));
    }

    private static IEnumerable<MissingStructure> Missing(Structure structure, Matcher matcher)
    {
        int[] all = [.. Enumerable.Range(0, matcher.Graph.DocumentCount)];
        int[] missing = [.. all.Except(DocumentSupport.Containing(matcher, structure.Numbered, all))];
        for (int start = 0; start < missing.Length; start += LackFinder.MaxDocuments)
        {
            int[] batch = missing.AsSpan(start, Math.Min(LackFinder.MaxDocuments, missing.Length - start)).ToArray();
            var finder = new LackFinder(matcher, structure.Numbered, batch);
            foreach (int document in batch)
            {
                (string[] lacks, bool isExact) = finder.Find(document);
                yield return new(structure, matcher.Graph.Documents[document], lacks, isExact);
            }
        }
    }

    /// <summary>Also fits the structure to the graph.</summary>
    private static Matcher MatcherFor(ref Structure structure, DataGraph? graph, RunContext? context)
    {
        context ??= RunContext.Default;
        graph ??= (structure.Source ?? throw DataErrors.NoData(structure)).Graph
            ?? throw DataErrors.SummaryAlone($"where {structure} is");
        graph = MapFolding.For(structure.Graph.VertexLabelTexts(), graph, context.Cancellation);
        structure = StructureFitter.Fit(structure, DataLabels.Of(graph), context);
        DataErrors.WarnIfValuesUnread(structure, graph, DataLabels.Of(graph), context);
        return new Matcher(graph, context.Cancellation);
    }
}
