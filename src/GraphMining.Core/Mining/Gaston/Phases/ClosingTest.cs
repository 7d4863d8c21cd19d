using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Holds the rules of the cyclic phase, which see to it that each cyclic structure is found once (McKay's canonical
/// augmentation). The predecessor of a cyclic structure is that structure without its highest edge on a cycle, by
/// <see cref="PairOrder"/>. So a closing is canonical if it becomes that highest edge. Of several closings that a
/// symmetry of the predecessor maps to each other, only the first is canonical.
/// </summary>
internal sealed class ClosingTest(StructureCode code, CancellationToken cancellation)
{
    private readonly EdgeTypes _types = code.Types;
    private readonly PairOrder _order = new(code, cancellation);

    /// <summary>
    /// Tells whether the closing weighs at least as much as every tree edge on the cycle that it makes. If it does not,
    /// it cannot be canonical in any descendant either.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public bool IsHeaviestOnItsCycle(in Leg closing)
    {
        int weight = _types.Weight(closing.Type);
        for ((int low, int high) = (closing.From, closing.To); low != high; high = code.Parent(high))
        {
            (low, high) = (Math.Min(low, high), Math.Max(low, high));
            if (_types.Weight(code.TypeFromParent(high)) > weight)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Sets the phase of each closing that is not canonical to <see cref="Phase.None"/>. The legs must be sorted.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void KeepCanonical(Span<Leg> legs)
    {
        int kept = 0;
        foreach (ref Leg leg in legs)
        {
            if (leg.Phase == Phase.Cycle)
            {
                code.Push(leg);
                leg.Phase = IsLastEdgeHighest() ? Phase.Cycle : Phase.None;
                code.Pop();
                kept += leg.Phase == Phase.Cycle ? 1 : 0;
            }
        }

        _order.Reset();
        for (int i = 0; kept > 1 && i < legs.Length; i++)
        {
            if (legs[i].Phase == Phase.Cycle && IsSymmetricToAny(legs[i], legs[..i]))
            {
                legs[i].Phase = Phase.None;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool IsSymmetricToAny(in Leg closing, ReadOnlySpan<Leg> earlier)
    {
        VertexPair pair = _order.PairOf(closing);
        foreach (ref readonly Leg other in earlier)
        {
            if (other.Phase == Phase.Cycle && _order.Compare(pair, _order.PairOf(other)) == 0)
            {
                return true;
            }
        }

        return false;
    }

    // An edge lies on a cycle if it is a closing, or lies on the tree path between the ends of a closing.
    [MethodImpl(Jit.Hot)]
    private bool IsLastEdgeHighest()
    {
        _order.Reset();
        VertexPair last = _order.PairOf(code.EdgeCount - 1);
        for (int edge = code.VertexCount - 1; edge < code.EdgeCount; edge++)
        {
            VertexPair closing = _order.PairOf(edge);
            if (edge < code.EdgeCount - 1 && _order.Compare(closing, last) > 0)
            {
                return false;
            }

            for ((int low, int high) = (closing.From, closing.To); low != high; high = code.Parent(high))
            {
                (low, high) = (Math.Min(low, high), Math.Max(low, high));
                if (_order.Compare(_order.PairOf(high - 1), last) > 0)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
