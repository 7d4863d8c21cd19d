using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>Disjoint sets as an array, in which each member points towards the one that stands for its set.</summary>
internal static class UnionFind
{
    /// <summary>Each member in a set of its own.</summary>
    public static int[] Apart(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>The member that stands for this one's set. It halves the way there for the next time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LeaderOf(int[] leaders, int member)
    {
        while (leaders[member] != member)
        {
            leaders[member] = leaders[leaders[member]];
            member = leaders[member];
        }

        return member;
    }
}
