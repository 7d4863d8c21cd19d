using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphMining.Mining.Forest;

/// <summary>
/// Lists the closed subtrees of each label that has few of them, from the leaves up. The search then picks from the
/// list, instead of finding the same subtrees again for every choice of their siblings. A label with too many gets no
/// list, and the search descends into it.
/// </summary>
internal static class ClosedSubtreeLists
{
    private const int MaxSteps = 100_000;

    public static void Make(ChildEdgeTable table, SubtreeSearch search, int maxClosedSubtrees)
    {
        long bytesLeft = table.Request.MaximumMemory / 2;
        foreach (int label in table.Labels)
        {
            table.PutListedLast(label);
            bool isWanted = bytesLeft >= 0 && table.To(label).Any();
            if (!isWanted || ListSubtrees(search, label, maxClosedSubtrees) is not { } subtrees)
            {
                continue;
            }

            foreach (ChildEdge edge in table.To(label))
            {
                var mapper = new ParentMapper(table, edge);
                IEnumerable<ClosedSubtree> kept = subtrees.Select(mapper.ToParent).OfType<ClosedSubtree>();
                edge.Subtrees = [.. kept.OrderByDescending(subtree => Bits.Count(subtree.Parents))];
                bytesLeft -= mapper.Bytes;
            }
        }
    }

    private static List<PartialTree>? ListSubtrees(SubtreeSearch search, int label, int limit)
    {
        var subtrees = new List<PartialTree>();
        search.Start(label, skipped: null, isListing: true);
        for (long end = search.Steps + MaxSteps; search.Step(out PartialTree? whole);)
        {
            if (whole is not null)
            {
                subtrees.Add(whole);
            }

            if (subtrees.Count > limit || search.Steps > end)
            {
                return null;
            }
        }

        return subtrees;
    }

    /// <summary>
    /// Maps sets of child shapes to sets of parent shapes along one child edge. It caches the results, because the set
    /// of one subtree's skipped extension is usually another subtree's own set.
    /// </summary>
    private sealed class ParentMapper(ChildEdgeTable table, ChildEdge edge)
    {
        private readonly SequenceTable _sets = new();
        private readonly List<ulong[]?> _images = [];

        public long Bytes { get; private set; }

        /// <summary>
        /// Returns the subtree as its parent sees it, or null if it is infrequent or never closed under that parent.
        /// </summary>
        [MethodImpl(Jit.Hot)]
        public ClosedSubtree? ToParent(PartialTree subtree)
        {
            if (FrequentImage(subtree.Shapes) is not { } parents)
            {
                return null;
            }

            var skipped = new List<ulong[]>();
            for (SkippedExtension? extension = subtree.Skipped; extension is not null; extension = extension.Next)
            {
                if (FrequentImage(Bits.Intersection(subtree.Shapes, extension.Shapes)) is not { } image)
                {
                    continue;
                }

                if (Bits.IsSubset(parents, image))
                {
                    return null;
                }

                if (!skipped.Exists(other => Bits.IsSubset(image, other)))
                {
                    skipped.RemoveAll(other => Bits.IsSubset(other, image));
                    skipped.Add(image);
                }
            }

            return new(subtree.Children, parents, [.. skipped]);
        }

        private ulong[]? FrequentImage(ulong[] children)
        {
            int id = _sets.Intern(MemoryMarshal.Cast<ulong, int>(children));
            if (id == _images.Count)
            {
                ulong[]? image = table.IsFrequent(edge.Link.ChildLabel, children) ? edge.Link.Up(children) : null;
                _images.Add(image is not null && table.IsFrequent(edge.Link.ParentLabel, image) ? image : null);
                Bytes += sizeof(ulong) * (_images[id]?.Length ?? 0);
            }

            return _images[id];
        }
    }
}
