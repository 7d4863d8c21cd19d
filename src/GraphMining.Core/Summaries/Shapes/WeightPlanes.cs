using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>
/// The weights of one label's shapes as a bit set for each binary digit, so that a set is weighed a word at a time.
/// A plane ends at its last member, and the heavy shapes come first, so the high planes are short.
/// </summary>
internal sealed class WeightPlanes
{
    private readonly ulong[][] _planes;

    [MethodImpl(Jit.Hot)]
    public WeightPlanes(long[] weights)
    {
        var planes = new List<ulong[]>();
        for (int place = weights.Length - 1; place >= 0; place--)
        {
            for (long rest = weights[place]; rest != 0; rest &= rest - 1)
            {
                int digit = Bits.LowestBit((ulong)rest);
                while (planes.Count <= digit)
                {
                    planes.Add(Bits.Empty(place + 1));
                }

                Bits.Add(planes[digit], place);
            }
        }

        _planes = [.. planes];
    }

    /// <summary>Adding may stop once it has <paramref name="enough"/>.</summary>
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
