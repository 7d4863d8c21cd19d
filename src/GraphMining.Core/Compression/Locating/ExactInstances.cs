using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Compression;

/// <summary>Chooses exact instances of a given structure greedily, in the order of the graph's vertices.</summary>
internal static class ExactInstances
{
    // The search from each anchor (a data vertex that the structure's root may map to) gets this many steps for each
    // vertex of the structure. That is enough if there are few dead ends. Harder anchors share the spare steps.
    private const int StepsPerVertex = 32;

    /// <summary>
    /// Adds exact instances to the list until no more fit. Returns false if the search ran out of steps at some anchor,
    /// in which case more instances may exist.
    /// </summary>
    public static bool AddTo(
        InstanceList instances, StructureGraph structure, Matcher matcher, bool allowOverlap, long spareSteps)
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
            search.StepsLeft = spareSteps + ((long)StepsPerVertex * structure.VertexCount);
            search.Start(anchor);
            AddFromAnchor(instances, search, isTaken, allowOverlap);
            isComplete &= search.StepsLeft >= 0;
            spareSteps = Math.Max(0, Math.Min(spareSteps, search.StepsLeft));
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
                instances.Add(search.Current.Vertices, search.Current.Edges);
                if (!allowOverlap)
                {
                    return;
                }
            }
        }
    }
}
