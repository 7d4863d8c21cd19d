using System.Runtime.CompilerServices;

namespace GraphMining.Summaries;

/// <summary>
/// The weights of one label's shapes as a bit set for each binary digit, so that a set is weighed a word at a time.
/// </summary>
internal sealed class WeightPlanes
{
    private readonly ulong[][] _planes;

    [MethodImpl(Jit.Hot)]
    public WeightPlanes(long[] weights)
    {
        var planes = new List<ulong[]>();
        for (int place = 0; place < weights.Length; place++)
        {
            for (long rest = weights[place]; rest != 0; rest &= rest - 1)
            {
                int digit = Bits.LowestBit((ulong)rest);
                while (planes.Count <= digit)
                {
                    planes.Add(Bits.Empty(weights.Length));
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
        for (int digit = 0; digit < _planes.Length && sum < enough; digit++)
        {
            ulong[] plane = _planes[digit];
            long count = 0;
            for (int i = 0; i < set.Length; i++)
            {
                count += Bits.PopCount(set[i] & plane[i]);
            }

            sum += count << digit;
        }

        return sum;
    }
}
