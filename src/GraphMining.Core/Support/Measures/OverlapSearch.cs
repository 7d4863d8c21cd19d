using System.Runtime.CompilerServices;

namespace GraphMining.Support;

/// <summary>
/// Finds the largest number of disjoint sets in a family, by branch and bound on their overlap graph. Each node of the
/// search drops dominated sets, solves connected components separately, and covers the rest with cliques. A clique can
/// contribute only one set, which gives the bound (Tomita). The recursion goes one level deeper for each chosen set,
/// which is safe because the caller limits the size of the family.
/// </summary>
internal sealed class OverlapSearch
{
    private readonly SetFamily _family;
    private readonly CancellationToken _cancellation;

    // For each set, a bit set of the sets that overlap it, including itself.
    private readonly ulong[][] _overlaps;

    public OverlapSearch(SetFamily family, long steps, CancellationToken cancellation)
    {
        (_family, StepsLeft, _cancellation) = (family, steps, cancellation);
        _overlaps = Array.ConvertAll(family.Sets, _ => Bits.Empty(family.Sets.Length));
        foreach (int[] setsWith in family.SetsWith)
        {
            cancellation.ThrowIfCancellationRequested();
            ulong[] clique = Bits.Empty(family.Sets.Length);
            Array.ForEach(setsWith, set => Bits.Add(clique, set));
            Array.ForEach(setsWith, set => Unite(_overlaps[set], clique));
        }
    }

    /// <summary>The remaining work budget. Once it is negative, a result is only a lower bound.</summary>
    public long StepsLeft { get; private set; }

    /// <summary>
    /// Returns the largest number of disjoint sets, which the caller knows to lie within these bounds.
    /// </summary>
    public int Largest(int atLeast, int atMost) => Largest(Bits.Full(_overlaps.Length), atLeast, atMost);

    // Returns toBeat if no larger number is possible. It overwrites "live", the sets that can still be chosen.
    private int Largest(ulong[] live, int toBeat, int atMost)
    {
        _cancellation.ThrowIfCancellationRequested();
        int chosen = Reduce(live);
        List<ulong[]> components = Components(live);
        if (components.Count == 0)
        {
            return Math.Max(toBeat, chosen);
        }

        components.Sort((x, y) => Bits.Count(x) - Bits.Count(y));
        foreach (ulong[] component in components.Take(components.Count - 1))
        {
            chosen += Branch(component, 0, int.MaxValue);
        }

        return chosen + Branch(components[^1], toBeat - chosen, atMost - chosen);
    }

    private int Branch(ulong[] live, int best, int atMost)
    {
        atMost = Math.Min(atMost, CapacityBound(live));
        (IntList order, IntList cliques) = CoverWithCliques(live);
        for (int i = order.Count - 1; i >= 0 && Math.Min(atMost, cliques[i]) > best && StepsLeft >= 0; i--)
        {
            var rest = (ulong[])live.Clone();
            Subtract(rest, _overlaps[order[i]]);
            best = 1 + Largest(rest, best - 1, Math.Min(atMost, cliques[i]) - 1);
            Bits.Remove(live, order[i]);
        }

        return best;
    }

    // A set is dominated, and is dropped, if it overlaps another set and everything that the other overlaps. Sets that
    // then overlap nothing are chosen, and their number is returned.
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

                ulong[] overlaps = Bits.Intersection(_overlaps[set], live);
                bool isAlone = true;
                foreach (int other in Bits.Members(overlaps))
                {
                    StepsLeft -= 2;
                    if (other != set && Bits.IsSubset(overlaps, _overlaps[other]))
                    {
                        Bits.Remove(live, other);
                        hasChanged = true;
                    }
                    else
                    {
                        isAlone &= other == set;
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
    private List<ulong[]> Components(ulong[] live)
    {
        List<ulong[]> components = [];
        for (int first; (first = First(live)) >= 0;)
        {
            var (component, open) = (new ulong[live.Length], new ulong[live.Length]);
            for (int set = first; set >= 0; set = First(open))
            {
                Bits.Add(component, set);
                Bits.Remove(live, set);
                for (int i = 0; i < open.Length; i++)
                {
                    open[i] = (open[i] | _overlaps[set][i]) & live[i];
                }

                StepsLeft -= live.Length;
            }

            components.Add(component);
        }

        return components;
    }

    // Returns the sets ordered by clique, and for each set the number of cliques up to and including its own.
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
                    joinable[i] &= _overlaps[set][i] & uncovered[i];
                }
            }
        }

        return (order, cliques);
    }

    // An upper bound: the number of members in all live sets, divided by the size of the smallest live set.
    [MethodImpl(Jit.Hot)]
    private int CapacityBound(ulong[] live)
    {
        ulong[] members = Bits.Empty(_family.SetsWith.Length);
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
