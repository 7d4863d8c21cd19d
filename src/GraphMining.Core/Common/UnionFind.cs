using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>
/// Union-find on a plain array. Each entry points towards the leader (the representative) of its set, and a leader
/// points to itself. To unite two sets, point the leader of one at the leader of the other.
/// </summary>
internal static class UnionFind
{
    /// <summary>Creates an array in which each member is a set of its own.</summary>
    public static int[] Apart(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>Finds the leader of a member's set, with path halving.</summary>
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
