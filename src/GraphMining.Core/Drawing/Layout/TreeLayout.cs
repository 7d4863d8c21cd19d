namespace GraphMining.Drawing;

/// <summary>
/// Lays out a plain tree from left to right (Reingold and Tilford, 1981). Each depth is a left-aligned column. Sibling
/// subtrees are stacked as closely as their contours allow, and a parent is placed midway between its first and last
/// child. MSAGL's layered layout takes hundreds of times as long, which matters because a report draws thousands of
/// trees.
/// </summary>
internal static class TreeLayout
{
    private const double BoxGap = 10;

    /// <summary>Returns the y coordinate of the middle of each box, as a whole number. The root is at 0.</summary>
    public static double[] Middles(Panel tree, MeasuredBox[] boxes)
    {
        ILookup<int, int> children = tree.Connectors.ToLookup(line => line.Source, line => line.Target);
        var (middles, outlines) = (new double[boxes.Length], new List<Extent>[boxes.Length]);
        for (int box = boxes.Length - 1; box >= 0; box--)
        {
            outlines[box] = Stack([.. children[box]], outlines, middles);
            outlines[box].Insert(0, new Extent(-boxes[box].Height / 2, boxes[box].Height / 2));
        }

        foreach (Connector line in tree.Connectors)
        {
            middles[line.Target] += middles[line.Source];
        }

        return middles;
    }

    // Sets each sibling's offset from the parent, and returns the contour of all the siblings: their extent at each
    // depth.
    private static List<Extent> Stack(int[] siblings, List<Extent>[] outlines, double[] offsets)
    {
        List<Extent> all = [];
        foreach (int box in siblings)
        {
            List<Extent> own = outlines[box];
            offsets[box] = Math.Ceiling(
                all.Zip(own, (above, below) => above.Bottom + BoxGap - below.Top).DefaultIfEmpty().Max());
            for (int layer = 0; layer < own.Count; layer++)
            {
                Extent placed = own[layer].Moved(offsets[box]);
                if (layer < all.Count)
                {
                    all[layer] = all[layer] with { Bottom = placed.Bottom };
                }
                else
                {
                    all.Add(placed);
                }
            }
        }

        double centre = siblings is [.., var last] ? Math.Round(offsets[last] / 2) : 0;
        Array.ForEach(siblings, box => offsets[box] -= centre);
        return all.ConvertAll(extent => extent.Moved(-centre));
    }

    private readonly record struct Extent(double Top, double Bottom)
    {
        public Extent Moved(double by) => new(Top + by, Bottom + by);
    }
}
