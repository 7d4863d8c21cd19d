using System.Runtime.CompilerServices;

namespace GraphMining.Support;

/// <summary>
/// Branch and bound for the most disjoint sets, on the overlap graph as bit rows. Each node drops the sets that
/// another set can replace, solves separate parts apart, and covers the rest with cliques, of which each can give one
/// set (Tomita's bound). It recurses once for each set chosen, and families are of bounded size.
/// </summary>
internal sealed class OverlapSearch
{
    private readonly SetFamily _family;
    private readonly CancellationToken _cancellation;

    // Each set's rivals, itself included.
    private readonly ulong[][] _rivals;

    public OverlapSearch(SetFamily family, long steps, CancellationToken cancellation)
    {
        (_family, StepsLeft, _cancellation) = (family, steps, cancellation);
        _rivals = Array.ConvertAll(family.Sets, _ => Bits.Empty(family.Sets.Length));
        foreach (int[] holders in family.Holders)
        {
            cancellation.ThrowIfCancellationRequested();
            ulong[] clique = Bits.Empty(family.Sets.Length);
            Array.ForEach(holders, set => Bits.Add(clique, set));
            Array.ForEach(holders, set => Unite(_rivals[set], clique));
        }
    }

    /// <summary>Once this is negative, an answer is only the best that was found.</summary>
    public long StepsLeft { get; private set; }

    /// <summary>The most disjoint sets, which is known to lie between these two.</summary>
    public int Largest(int atLeast, int atMost) => Largest(Bits.Full(_rivals.Length), atLeast, atMost);

    // Answers with toBeat where there is nothing larger. The set of live sets is its to change.
    private int Largest(ulong[] live, int toBeat, int atMost)
    {
        _cancellation.ThrowIfCancellationRequested();
        int sure = Reduce(live);
        List<ulong[]> parts = Parts(live);
        if (parts.Count == 0)
        {
            return Math.Max(toBeat, sure);
        }

        parts.Sort((x, y) => Bits.Count(x) - Bits.Count(y));
        foreach (ulong[] part in parts.Take(parts.Count - 1))
        {
            sure += Branch(part, 0, int.MaxValue);
        }

        return sure + Branch(parts[^1], toBeat - sure, atMost - sure);
    }

    private int Branch(ulong[] live, int best, int atMost)
    {
        atMost = Math.Min(atMost, Room(live));
        (IntList order, IntList cliques) = CoverWithCliques(live);
        for (int i = order.Count - 1; i >= 0 && Math.Min(atMost, cliques[i]) > best && StepsLeft >= 0; i--)
        {
            var rest = (ulong[])live.Clone();
            Subtract(rest, _rivals[order[i]]);
            best = 1 + Largest(rest, best - 1, Math.Min(atMost, cliques[i]) - 1);
            Bits.Remove(live, order[i]);
        }

        return best;
    }

    // Drops each set that has all the rivals of one of its rivals, and takes the sets that are left with none.
    [MethodImpl(Jit.Hot)]
    private int Reduce(ulong[] live)
    {
        int taken = 0;
        for (bool hasChanged = true; hasChanged && StepsLeft >= 0;)
        {
            hasChanged = false;
            foreach (int set in Bits.Members(live))
            {
                if (!Bits.Has(live, set))
                {
                    continue;
                }

                ulong[] rivals = Bits.Intersection(_rivals[set], live);
                bool isAlone = true;
                foreach (int rival in Bits.Members(rivals))
                {
                    StepsLeft -= 2;
                    if (rival != set && Bits.IsSubset(rivals, _rivals[rival]))
                    {
                        Bits.Remove(live, rival);
                        hasChanged = true;
                    }
                    else
                    {
                        isAlone &= rival == set;
                    }
                }

                StepsLeft -= live.Length + 8;
                if (isAlone)
                {
                    Bits.Remove(live, set);
                    taken++;
                }
            }
        }

        return taken;
    }

    [MethodImpl(Jit.Hot)]
    private List<ulong[]> Parts(ulong[] live)
    {
        List<ulong[]> parts = [];
        for (int first; (first = First(live)) >= 0;)
        {
            var (part, open) = (new ulong[live.Length], new ulong[live.Length]);
            for (int set = first; set >= 0; set = First(open))
            {
                Bits.Add(part, set);
                Bits.Remove(live, set);
                for (int i = 0; i < open.Length; i++)
                {
                    open[i] = (open[i] | _rivals[set][i]) & live[i];
                }

                StepsLeft -= live.Length;
            }

            parts.Add(part);
        }

        return parts;
    }

    // The sets clique by clique, and for each how many cliques there are up to it.
    [MethodImpl(Jit.Hot)]
    private (IntList Order, IntList Cliques) CoverWithCliques(ulong[] live)
    {
        var (order, cliques) = (new IntList(), new IntList());
        var (uncovered, joinable) = ((ulong[])live.Clone(), new ulong[live.Length]);
        for (int count = 1; First(uncovered) >= 0; count++)
        {
            uncovered.CopyTo(joinable, 0);
            for (int set; (set = First(joinable)) >= 0; StepsLeft -= live.Length)
            {
                order.Add(set);
                cliques.Add(count);
                Bits.Remove(uncovered, set);
                for (int i = 0; i < joinable.Length; i++)
                {
                    joinable[i] &= _rivals[set][i] & uncovered[i];
                }
            }
        }

        return (order, cliques);
    }

    // How many of the smallest live set would fit in the members that the live sets have.
    [MethodImpl(Jit.Hot)]
    private int Room(ulong[] live)
    {
        ulong[] members = Bits.Empty(_family.Holders.Length);
        int smallest = int.MaxValue;
        foreach (int set in Bits.Members(live))
        {
            smallest = Math.Min(smallest, _family.Sets[set].Length);
            StepsLeft -= _family.Sets[set].Length;
            foreach (int member in _family.Sets[set])
            {
                Bits.Add(members, member);
            }
        }

        return Bits.Count(members) / smallest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int First(ulong[] sets)
    {
        Bits.MemberEnumerator members = Bits.Members(sets);
        return members.MoveNext() ? members.Current : -1;
    }

    private static void Unite(ulong[] sets, ulong[] more)
    {
        for (int i = 0; i < sets.Length; i++)
        {
            sets[i] |= more[i];
        }
    }

    private static void Subtract(ulong[] sets, ulong[] dropped)
    {
        for (int i = 0; i < sets.Length; i++)
        {
            sets[i] &= ~dropped[i];
        }
    }
}
