using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Finds the embeddings of structures in one graph, whose alphabet they must share. An embedding maps each vertex of a
/// structure to a distinct data vertex, called its image. Embeddings that cover the same vertices and edges are one
/// instance. A matcher is not thread-safe. It works in three stages:
/// <list type="number">
/// <item><see cref="Candidates"/> narrows down the possible images of each vertex.</item>
/// <item><see cref="HangingTrees"/> sets aside the subtrees that are then sure to fit. In a forest, that is everything
/// below the root.</item>
/// <item><see cref="EmbeddingSearch"/> backtracks over the rest and skips symmetric embeddings.</item>
/// </list>
/// </summary>
internal sealed class Matcher(DataGraph graph, CancellationToken cancellation)
{
    public DataGraph Graph => graph;

    public GraphIndex Index { get; } = GraphIndex.Of(graph);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Working space that is reused to avoid allocation. It keeps nothing from one call to the next.</summary>
    public IntList Scratch { get; } = new();

    /// <inheritdoc cref="Scratch"/>
    public BipartiteMatching Matching { get; } = new();

    /// <inheritdoc cref="Candidates.Of"/>
    public Candidates? Match(StructureGraph structure, long fewest = 1, int[]? documents = null) =>
        Candidates.Of(this, structure, fewest, documents);

    /// <summary>
    /// Lazily lists one embedding of each instance. Each result overwrites the arrays of the one before.
    /// </summary>
    public IEnumerable<Embedding> Instances(StructureGraph structure)
    {
        if (Match(structure) is not { } candidates)
        {
            yield break;
        }

        var search = new EmbeddingSearch(candidates, SearchGoal.List);
        foreach (int image in candidates[search.Plan.Root].ToArray())
        {
            for (search.Start(image); search.MoveNext();)
            {
                yield return search.Current;
            }
        }
    }
}
