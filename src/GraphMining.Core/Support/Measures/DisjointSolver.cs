using System.Runtime.CompilerServices;

namespace GraphMining.Support;

/// <summary>The number of disjoint instances that were found, and an upper bound on the true maximum.</summary>
internal readonly record struct Packing(long Count, long UpperBound)
{
    public bool IsExact => Count >= UpperBound;
}

/// <summary>
/// Finds the largest number of listed instances that share no member (vertex or edge). This is a maximum independent
/// set of their overlap graph.
/// <list type="number">
/// <item>An instance that overlaps others in only one member is as good as any of them, so it is chosen.</item>
/// <item>The rest is split into groups that do not overlap each other.</item>
/// <item>In each group, a greedy choice is accepted if it reaches a simple upper bound.</item>
/// <item>Otherwise, if each instance shares exactly two members, <see cref="MaximumMatching"/> solves the group.</item>
/// <item>Otherwise <see cref="OverlapSearch"/> searches until it finishes or its budget is spent.</item>
/// </list>
/// </summary>
internal sealed class DisjointSolver(CancellationToken cancellation)
{
    private const long BaseSteps = 100_000_000;
    private const long StepsPerInstance = 5_000;
    private const int LargestSearchedGroup = 4096;

    private long _stepsLeft = BaseSteps;

    /// <summary>
    /// Solves one list, in which each instance is <paramref name="width"/> distinct vertex or edge ids. An instance may
    /// be listed more than once.
    /// </summary>
    public static Packing Solve(ReadOnlySpan<int> members, int width, CancellationToken cancellation) =>
        new DisjointSolver(cancellation).Improve(members, width, new(0, long.MaxValue));

    /// <summary>
    /// Solves a list and combines the result with known bounds. All calls on one solver share one work budget.
    /// </summary>
    public Packing Improve(ReadOnlySpan<int> members, int width, Packing known)
    {
        var table = new OverlapTable(members, width, cancellation);
        long count = table.TakeSafeInstances();
        long bound = count;
        foreach (int[] group in table.Groups())
        {
            cancellation.ThrowIfCancellationRequested();
            Packing packing = SolveGroup(table, group);
            (count, bound) = (count + packing.Count, bound + packing.UpperBound);
        }

        return new(Math.Max(count, known.Count), Math.Min(bound, known.UpperBound));
    }

    private Packing SolveGroup(OverlapTable table, int[] group)
    {
        SetFamily family = table.SharedMembersOf(group);
        var simple = new Packing(ChooseGreedily(family), Bound(family));
        if (simple.IsExact)
        {
            return simple;
        }

        if (Array.TrueForAll(family.Sets, set => set.Length == 2))
        {
            int size = MaximumMatching.Size(family, cancellation);
            return new(size, size);
        }

        if (family.Sets.Length > LargestSearchedGroup)
        {
            return simple;
        }

        var search = new OverlapSearch(family, _stepsLeft + (StepsPerInstance * family.Sets.Length), cancellation);
        int best = search.Largest((int)simple.Count, (int)simple.UpperBound);
        _stepsLeft = Math.Max(0, search.StepsLeft);
        return new(best, search.StepsLeft < 0 ? simple.UpperBound : best);
    }

    // Chooses disjoint instances greedily, starting with those that overlap the fewest others.
    [MethodImpl(Jit.Hot)]
    private static int ChooseGreedily(SetFamily family)
    {
        int[][] sets = [.. family.Sets];
        Array.Sort(Array.ConvertAll(sets, set => set.Sum(member => (long)family.SetsWith[member].Length)), sets);
        var isTaken = new bool[family.SetsWith.Length];
        Predicate<int> taken = member => isTaken[member];
        int count = 0;
        foreach (int[] set in sets.Where(set => !Array.Exists(set, taken)))
        {
            count++;
            Array.ForEach(set, member => isTaken[member] = true);
        }

        return count;
    }

    // Returns the lower of two upper bounds: the size of a greedy hitting set, and the number of members divided by the
    // size of the smallest instance.
    [MethodImpl(Jit.Hot)]
    private static int Bound(SetFamily family)
    {
        var isTouched = new bool[family.Sets.Length];
        Predicate<int> untouched = set => !isTouched[set];
        int touching = 0;
        foreach (int[] setsWith in family.SetsWith.OrderByDescending(setsWith => setsWith.Length)
            .Where(setsWith => Array.Exists(setsWith, untouched)))
        {
            touching++;
            Array.ForEach(setsWith, set => isTouched[set] = true);
        }

        return Math.Min(touching, family.SetsWith.Length / family.Sets.Min(set => set.Length));
    }
}
