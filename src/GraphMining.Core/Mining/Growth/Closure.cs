using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>
/// Makes the extensions that are certain: any larger structure that lacks one could gain it and lose no support, so
/// every closed one has it. That all candidates of a vertex have a spare arc is not enough, for a larger structure
/// might reach the same data vertex by another way. That is ruled out where the arc lies on no cycle. And it does no
/// harm where the neighbour is the only one of its label far and wide, for then the edge can close the cycle.
/// </summary>
internal sealed class Closure(
    GraphIndex index, MiningRequest request, ExtensionFinder finder, ExcludedExtensions excluded)
{
    private readonly bool?[] _isUnique = new bool?[index.Graph.VertexLabels.Count];

    /// <summary>A limit on size or on branching can forbid any extension, so under one, none is certain.</summary>
    public static bool Applies(MiningRequest request) =>
        request.Keep != KeepRule.All && request.Shape != StructureShape.Path && request.MaximumEdges == int.MaxValue;

    /// <summary>
    /// Whether one of these banned extensions is certain, so that nothing closed and new grows from here.
    /// </summary>
    public bool IsDeadEnd(Candidates candidates, List<ExtensionCandidate> searched) => searched.Exists(candidate =>
        candidate.Extension.AddsVertex
        && finder.IsSpareEverywhere(candidates, candidate.Extension)
        && AsPerfect(candidates, candidate.Extension) is { } extension
        && excluded.Of(candidates, extension) != Exclusion.None);

    /// <summary>
    /// Whether a side that can grow no further has a banned extension that costs its anchor no image. Whatever grows
    /// elsewhere could then take that extension too and lose no support, so nothing closed and new is left here.
    /// </summary>
    public bool IsDeadEnd(GrowthNode node, Region region)
    {
        // Under minimum image, the side's own vertices must keep as many images as the anchor has.
        if (request.Measure == SupportMeasure.MinimumImage
            && !IsUnique(node.Candidates.Structure.Labels[region.Anchor]))
        {
            return false;
        }

        for (int position = region.Start; position < region.End; position++)
        {
            if (node.Extensions[position].Bound >= node.Support
                && WithSameSupport(node, node.Extensions[position].Extension) is { } larger
                && larger[region.Anchor].Count == node.Candidates[region.Anchor].Count)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes all that is certain, and keeps the spare arcs up to date. Null at a dead end.</summary>
    public Candidates? Complete(Candidates candidates, List<ExtensionCandidate[]> spareArcs)
    {
        for (int vertex = 0; vertex < spareArcs.Count; vertex++)
        {
            while (FirstPerfect(candidates, spareArcs[vertex]) is { } extension)
            {
                if (excluded.Of(candidates, extension) != Exclusion.None)
                {
                    return null;
                }

                // A certain extension loses no image, so only its own ends have other spare arcs now.
                candidates = candidates.With(extension, fewest: 1)!;
                int neighbor = extension.AddsVertex ? spareArcs.Count : extension.Neighbor;
                spareArcs.AddRange(extension.AddsVertex ? [[]] : []);
                spareArcs[extension.Vertex] = finder.SpareArcs(candidates, extension.Vertex);
                spareArcs[neighbor] = finder.SpareArcs(candidates, neighbor);
            }
        }

        return candidates;
    }

    private static Candidates? WithSameSupport(GrowthNode node, Extension extension)
    {
        if (!node.SameSupport.TryGetValue(extension, out Candidates? larger))
        {
            larger = node.Candidates.With(extension, node.Support);
            bool keepsSupport = larger is not null && ImageSupport.Settle(larger, node.Support);
            node.SameSupport[extension] = larger = keepsSupport ? larger : null;
        }

        return larger;
    }

    private Extension? FirstPerfect(Candidates candidates, ExtensionCandidate[] spare)
    {
        foreach ((Extension arc, int images, _) in spare)
        {
            if (images == candidates[arc.Vertex].Count && AsPerfect(candidates, arc) is { } extension)
            {
                return extension;
            }
        }

        return null;
    }

    // What is certain, if anything, given an arc that every candidate has to spare.
    private Extension? AsPerfect(Candidates candidates, Extension extension)
    {
        if (!finder.Allows(candidates, extension))
        {
            return null;
        }

        int[] labels = candidates.Structure.Labels;
        var type = new ArcType(labels[extension.Vertex], extension.Kind, extension.NeighborLabel);
        bool isShared = index.Repeats(type.Reversed(index.Graph.IsDirected));
        if (isShared && request.Measure == SupportMeasure.MinimumImage)
        {
            // Many images may have few neighbours between them.
            return null;
        }

        if (!index.IsOnCycle(type))
        {
            return extension;
        }

        bool canClose = request.Shape == StructureShape.Graph && (!isShared || request.MaximumRepeat == 0);
        if (!canClose || !IsUnique(type.NeighborLabel))
        {
            return null;
        }

        extension = extension with { Neighbor = Array.IndexOf(labels, type.NeighborLabel) };
        bool isBackwards = index.Graph.IsDirected ? (type.Kind & 1) != 0 : extension.Neighbor < extension.Vertex;
        return isBackwards && !extension.AddsVertex ? candidates.Reverse(extension) : extension;
    }

    // Whether no connected part of the data has the label twice.
    private bool IsUnique(int label)
    {
        HashSet<int> components = [];
        return _isUnique[label] ??=
            index.Adjacency.VerticesWith(label).ToArray().All(vertex => components.Add(index.Component[vertex]));
    }
}
