using System.Runtime.CompilerServices;

namespace GraphMining;

/// <summary>Compares int sequences in lexicographic order.</summary>
internal sealed class SequenceOrder : IComparer<int[]>
{
    public static SequenceOrder Instance { get; } = new();

    [MethodImpl(Jit.Hot)]
    public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);
}
