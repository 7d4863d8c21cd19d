using System.Runtime.CompilerServices;

namespace GraphMining.Support;

/// <summary>How many disjoint instances were found, and the most that there can be.</summary>
internal readonly record struct Packing(long Count, long UpperBound)
{
    public bool IsExact => Count >= UpperBound;
}

/// <summary>
/// Finds the most instances of a list that share no member: a maximum independent set of their overlap graph.
/// <list type="number">
/// <item>An instance that meets all its rivals in one member is as good as any of them, so it is taken.</item>
/// <item>What is left falls into groups that do not overlap each other.</item>
/// <item>A group whose instances each share just two members is a graph, for <see cref="MaximumMatching"/>.</item>
/// <item>In any other, a greedy choice stands if it meets a simple bound. If not, <see cref="OverlapSearch"/> branches
/// and bounds, until the budget of steps is spent.</item>
/// </list>
/// </summary>
internal sealed class DisjointSolver(CancellationToken cancellation)
{
    private const long BaseSteps = 100_000_000;
    private const long StepsPerInstance = 5_000;
    private const int LargestSearchedGroup = 4096;

    private long _stepsLeft = BaseSteps;

    /// <summary>Each instance is <paramref name="width"/> distinct vertex or edge ids. Instances may repeat.</summary>
    public static Packing Solve(ReadOnlySpan<int> members, int width, CancellationToken cancellation) =>
        new DisjointSolver(cancellation).Improve(members, width, new(0, long.MaxValue));

    /// <summary>Tightens what is known of a list. All calls on one solver draw on one budget.</summary>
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

    // The instances with the fewest rivals first.
    [MethodImpl(Jit.Hot)]
    private static int ChooseGreedily(SetFamily family)
    {
        int[][] sets = [.. family.Sets];
        Array.Sort(Array.ConvertAll(sets, set => set.Sum(member => (long)family.Holders[member].Length)), sets);
        var isTaken = new bool[family.Holders.Length];
        Predicate<int> taken = member => isTaken[member];
        int count = 0;
        foreach (int[] set in sets.Where(set => !Array.Exists(set, taken)))
        {
            count++;
            Array.ForEach(set, member => isTaken[member] = true);
        }

        return count;
    }

    // No more than the members can hold, and no more than any members that between them touch every instance.
    [MethodImpl(Jit.Hot)]
    private static int Bound(SetFamily family)
    {
        var isTouched = new bool[family.Sets.Length];
        Predicate<int> untouched = set => !isTouched[set];
        int touching = 0;
        foreach (int[] holders in family.Holders.OrderByDescending(holders => holders.Length)
            .Where(holders => Array.Exists(holders, untouched)))
        {
            touching++;
            Array.ForEach(holders, set => isTouched[set] = true);
        }

        return Math.Min(touching, family.Holders.Length / family.Sets.Min(set => set.Length));
    }
}
