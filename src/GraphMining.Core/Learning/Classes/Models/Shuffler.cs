using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Makes orders that look random, and that are the same for one seed on every runtime.</summary>
internal sealed class Shuffler(int seed)
{
    private ulong _draws;

    public void Shuffle(Span<int> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = (int)(TextHash.Combine((ulong)seed, _draws++) % (ulong)(last + 1));
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    /// <summary>Returns each document's fold. Every class is spread evenly over the folds.</summary>
    public int[] Folds(int[] classOf, int count)
    {
        int[] order = [.. Enumerable.Range(0, classOf.Length)];
        Shuffle(order);
        var folds = new int[order.Length];
        int dealt = 0;
        foreach (int document in order.OrderBy(document => classOf[document]))
        {
            folds[document] = dealt++ % count;
        }

        return folds;
    }
}
