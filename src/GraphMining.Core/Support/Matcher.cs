using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Finds structures in one graph, whose alphabet they must share. One thread at a time may use it.
/// <list type="number">
/// <item><see cref="Candidates"/> narrows down where each vertex of the structure can go.</item>
/// <item><see cref="HangingTrees"/> sets aside the parts that this has already decided: on a forest, all.</item>
/// <item><see cref="EmbeddingSearch"/> backtracks over the rest, with symmetries broken.</item>
/// </list>
/// </summary>
internal sealed class Matcher(DataGraph graph, CancellationToken cancellation)
{
    public DataGraph Graph => graph;

    public GraphIndex Index { get; } = GraphIndex.Of(graph);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Working space, which holds nothing from one call to the next.</summary>
    public IntList Scratch { get; } = new();

    /// <inheritdoc cref="Scratch"/>
    public BipartiteMatching Matching { get; } = new();

    /// <inheritdoc cref="Candidates.Of"/>
    public Candidates? Match(StructureGraph structure, long fewest = 1, int[]? documents = null) =>
        Candidates.Of(this, structure, fewest, documents);

    /// <summary>One embedding of each instance, found as they are asked for. The arrays are used again.</summary>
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
