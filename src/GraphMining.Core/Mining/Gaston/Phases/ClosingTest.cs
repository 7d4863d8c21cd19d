using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// The cyclic phase. A cyclic structure has one predecessor: itself less the highest edge that lies on a cycle, by
/// weight and then by <see cref="PairOrder"/> (McKay's canonical augmentation). So a closing is canonical if it is
/// that edge of its result, and the first of the closings that a symmetry of its predecessor maps to each other.
/// </summary>
internal sealed class ClosingTest(StructureCode code, CancellationToken cancellation)
{
    private readonly EdgeTypes _types = code.Types;
    private readonly PairOrder _order = new(code, cancellation);

    /// <summary>Whether no edge of the tree on the closing's cycle outweighs it. If one does, it always will.</summary>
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

    /// <summary>Leaves <see cref="Phase.Cycle"/> to the canonical closings among the code's sorted legs.</summary>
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

    // The edges on cycles are the closings, and the tree's edges between the ends of each.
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
