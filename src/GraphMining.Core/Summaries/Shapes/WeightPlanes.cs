using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>
/// Sums the weights of a set of shapes, 64 shapes at a time. Plane k is the bit set of the shapes whose weight has bit
/// k set, so the sum takes one population count for each word of each plane. A plane ends at its last member, and heavy
/// shapes come first, so the high planes are short.
/// </summary>
internal sealed class WeightPlanes
{
    private readonly ulong[][] _planes;

    [MethodImpl(Jit.Hot)]
    public WeightPlanes(long[] weights)
    {
        var planes = new List<ulong[]>();
        for (int bit = weights.Length - 1; bit >= 0; bit--)
        {
            for (long rest = weights[bit]; rest != 0; rest &= rest - 1)
            {
                int digit = Bits.LowestBit((ulong)rest);
                while (planes.Count <= digit)
                {
                    planes.Add(Bits.Empty(bit + 1));
                }

                Bits.Add(planes[digit], bit);
            }
        }

        _planes = [.. planes];
    }

    /// <summary>
    /// Returns the set's total weight. It may stop early once the sum reaches <paramref name="enough"/>.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public long Weigh(ulong[] set, long enough)
    {
        long sum = 0;
        for (int digit = _planes.Length - 1; digit >= 0 && sum < enough; digit--)
        {
            ulong[] plane = _planes[digit];
            long count = 0;
            for (int i = 0; i < plane.Length; i++)
            {
                count += Bits.PopCount(set[i] & plane[i]);
            }

            sum += count << digit;
        }

        return sum;
    }
}
