using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphMining.Mining.Forest;

/// <summary>
/// Lists, bottom up, the subtrees of each label that has few, so that the search meets them as ready-made items
/// instead of finding them again under every choice of their siblings. A label with many is left to be entered.
/// </summary>
internal static class FillingLists
{
    private const int MostSteps = 100_000;

    public static void Make(SlotTable table, SlotSearch search, int mostFillings)
    {
        long bytesLeft = table.Request.MaximumMemory / 2;
        foreach (int label in table.Labels)
        {
            table.PutListedLast(label);
            bool isWanted = bytesLeft >= 0 && table.To(label).Any();
            if (!isWanted || ListSubtrees(search, label, mostFillings) is not { } subtrees)
            {
                continue;
            }

            foreach (Slot slot in table.To(label))
            {
                var lift = new Lift(table, slot);
                IEnumerable<Filling> fillings = subtrees.Select(lift.ToFilling).OfType<Filling>();
                slot.Fillings = [.. fillings.OrderByDescending(filling => Bits.Count(filling.Holders))];
                bytesLeft -= lift.Bytes;
            }
        }
    }

    private static List<Draft>? ListSubtrees(SlotSearch search, int label, int most)
    {
        var subtrees = new List<Draft>();
        search.Start(label, rivals: null, isListing: true);
        for (long end = search.Steps + MostSteps; search.Step(out Draft? whole);)
        {
            if (whole is not null)
            {
                subtrees.Add(whole);
            }

            if (subtrees.Count > most || search.Steps > end)
            {
                return null;
            }
        }

        return subtrees;
    }

    /// <summary>Carries sets up one slot, each once, since a subtree's rival is mostly another subtree's set.</summary>
    private sealed class Lift(SlotTable table, Slot slot)
    {
        private readonly SequenceTable _sets = new();
        private readonly List<ulong[]?> _images = [];

        public long Bytes { get; private set; }

        /// <summary>Null if the subtree is rare under this parent, or never closed there.</summary>
        [MethodImpl(Jit.Hot)]
        public Filling? ToFilling(Draft subtree)
        {
            if (FrequentImage(subtree.Shapes) is not { } holders)
            {
                return null;
            }

            var rivals = new List<ulong[]>();
            for (Rival? rival = subtree.Rivals; rival is not null; rival = rival.Next)
            {
                if (FrequentImage(Bits.Intersection(subtree.Shapes, rival.Holders)) is not { } image)
                {
                    continue;
                }

                if (Bits.IsSubset(holders, image))
                {
                    return null;
                }

                if (!rivals.Exists(other => Bits.IsSubset(image, other)))
                {
                    rivals.RemoveAll(other => Bits.IsSubset(other, image));
                    rivals.Add(image);
                }
            }

            return new(subtree.Children, holders, [.. rivals]);
        }

        private ulong[]? FrequentImage(ulong[] children)
        {
            int id = _sets.Intern(MemoryMarshal.Cast<ulong, int>(children));
            if (id == _images.Count)
            {
                ulong[]? image = table.IsFrequent(slot.Link.ChildLabel, children) ? slot.Link.Up(children) : null;
                _images.Add(image is not null && table.IsFrequent(slot.Link.ParentLabel, image) ? image : null);
                Bytes += sizeof(ulong) * (_images[id]?.Length ?? 0);
            }

            return _images[id];
        }
    }
}
