using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Subdue;

/// <summary>Chooses exact instances of a given structure greedily, in the order of the graph's vertices.</summary>
internal static class ExactInstances
{
    // Each place gets enough steps for a search with few dead ends. Harder places draw on one shared reserve.
    private const int StepsForEachVertex = 32;

    /// <summary>
    /// Adds instances to a list of exact ones until no more fit. False if the steps ran out, so that more might.
    /// </summary>
    public static bool AddTo(
        InstanceList instances, StructureGraph structure, Matcher matcher, bool allowOverlap, long reserve)
    {
        if (matcher.Match(structure) is not { } candidates)
        {
            return true;
        }

        allowOverlap &= structure.EdgeCount > 0;
        var search = new EmbeddingSearch(candidates, SearchGoal.List);
        var isTaken = new bool[allowOverlap ? matcher.Graph.EdgeCount : matcher.Graph.VertexCount];
        InstanceList.Mark((allowOverlap ? instances.Edges : instances.Vertices).Span, isTaken, true);
        search.Block(allowOverlap ? null : isTaken, edges: null);
        bool isComplete = true;
        foreach (int anchor in candidates[search.Plan.Root])
        {
            matcher.Cancellation.ThrowIfCancellationRequested();
            search.StepsLeft = reserve + ((long)StepsForEachVertex * structure.VertexCount);
            search.Start(anchor);
            AddFromAnchor(instances, search, isTaken, allowOverlap);
            isComplete &= search.StepsLeft >= 0;
            reserve = Math.Max(0, Math.Min(reserve, search.StepsLeft));
        }

        return isComplete;
    }

    private static void AddFromAnchor(InstanceList instances, EmbeddingSearch search, bool[] isTaken, bool allowOverlap)
    {
        int[] claimed = allowOverlap ? search.Current.Edges : search.Current.Vertices;
        Predicate<int> isFree = id => !isTaken[id];
        while (search.MoveNext())
        {
            if (Array.Exists(claimed, isFree))
            {
                InstanceList.Mark(claimed, isTaken, true);
                instances.Vertices.AddRange(search.Current.Vertices);
                instances.Edges.AddRange(search.Current.Edges);
                instances.Close();
                if (!allowOverlap)
                {
                    return;
                }
            }
        }
    }
}
