using System.Runtime.CompilerServices;

namespace GraphMining.Mining.Forest;

/// <summary>
/// A list of the edges that a structure has passed over, each as the shapes that would hold the structure with it.
/// Once one of them covers all the shapes still in play, the structure cannot end up closed.
/// </summary>
internal sealed class Rival(ulong[] holders, Rival? next)
{
    public ulong[] Holders => holders;

    public Rival? Next => next;

    [MethodImpl(Jit.Hot)]
    public static bool AnyCovers(Rival? rivals, ulong[] shapes)
    {
        for (; rivals is not null; rivals = rivals.Next)
        {
            if (Bits.IsSubset(shapes, rivals.Holders))
            {
                return true;
            }
        }

        return false;
    }
}
