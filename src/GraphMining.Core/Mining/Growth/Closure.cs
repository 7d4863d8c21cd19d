using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Growth;

/// <summary>
/// Adds a structure's perfect extensions, and recognises branches that hold no new closed structure. An extension is
/// perfect if any larger structure that lacks it could add it without losing support, so every closed one has it. It is
/// not enough that every candidate of the vertex has a spare arc for it, because a larger structure might reach the
/// same data vertex by another way. That cannot happen if the arc lies on no cycle. It does no harm if the neighbour's
/// label is unique in its connected component, because the edge can then close the cycle instead.
/// </summary>
internal sealed class Closure(
    GraphIndex index, MiningRequest request, ExtensionFinder finder, ExcludedExtensions excluded)
{
    private readonly bool?[] _isUnique = new bool?[index.Graph.VertexLabels.Count];

    /// <summary>
    /// Tells whether this pruning is valid. A limit on size or on branching can forbid any extension, so under such a
    /// limit none is perfect.
    /// </summary>
    public static bool Applies(MiningRequest request) =>
        request.Keep != KeepRule.All && request.Shape != StructureShape.Path && request.MaximumEdges == int.MaxValue;

    /// <summary>
    /// Tells whether one of these excluded extensions is perfect. If so, every closed structure that grows from here
    /// has been found already.
    /// </summary>
    public bool IsDeadEnd(Candidates candidates, List<ExtensionCandidate> searched) => searched.Exists(candidate =>
        candidate.Extension.AddsVertex
        && finder.IsSpareEverywhere(candidates, candidate.Extension)
        && AsPerfect(candidates, candidate.Extension) is { } extension
        && excluded.Of(candidates, extension) != Exclusion.None);

    /// <summary>
    /// Tells whether a finished region has an excluded extension that keeps the support and all images of the anchor.
    /// Whatever grows in other regions could add that extension too, so no new closed structure grows from here.
    /// </summary>
    public bool IsDeadEnd(GrowthNode node, Region region)
    {
        // Under MinimumImage, the region's own vertices must keep as many images as the anchor has. That is only
        // guaranteed if no two images of the anchor share a component.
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

    /// <summary>
    /// Adds all perfect extensions and updates <c>spareArcs</c>. Returns null if one of them is excluded.
    /// </summary>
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

                // A perfect extension loses no image, so the spare arcs change only at its own two ends.
                candidates = candidates.With(extension, fewest: 1)!;
                int neighbor = extension.AddsVertex ? spareArcs.Count : extension.Neighbor;
                spareArcs.AddRange(extension.AddsVertex ? [[]] : []);
                spareArcs[extension.Vertex] = finder.SpareArcs(candidates, extension.Vertex);
                spareArcs[neighbor] = finder.SpareArcs(candidates, neighbor);
            }
        }

        return candidates;
    }

    // Returns the candidates of the extended structure if it keeps the node's support, and otherwise null.
    private static Candidates? WithSameSupport(GrowthNode node, Extension extension)
    {
        if (!node.SameSupport.TryGetValue(extension, out Candidates? larger))
        {
            larger = node.Candidates.With(extension, node.Support);
            bool keepsSupport = larger is not null && ImageSupport.KeepOnlyImages(larger, node.Support);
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

    // Given an arc that every candidate has to spare, returns the perfect extension along it, or null.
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
            // Several images may share one neighbour, so the new vertex could have fewer images and lower the support.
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

    // Tells whether the label occurs at most once in each connected component of the data.
    private bool IsUnique(int label)
    {
        HashSet<int> components = [];
        return _isUnique[label] ??=
            index.Adjacency.VerticesWith(label).ToArray().All(vertex => components.Add(index.Component[vertex]));
    }
}
