using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Finds a structure's frequent legs without listing its embeddings, of which a hub or a clique has too many. It
/// proposes every leg that the edge types allow, and has the <see cref="SupportCounter"/> count each one.
/// </summary>
internal sealed class LegMatching(SharedState search, Enumeration enumeration)
{
    private readonly SupportCounter _counter = new(search.Graph.Data, search.Request.Measure, search.Context);
    private readonly StructureCode _code = enumeration.Code;
    private readonly PairOrder _order = new(enumeration.Code, search.Context.Cancellation);
    private readonly LegList _candidates = new();
    private readonly LegList _counted = new();

    public void FindLegs(SearchNode node, LegList legs)
    {
        _candidates.Count = 0;
        enumeration.Inherit(node.Parent!.Legs, _candidates);
        enumeration.ProposeNewLegs(_candidates);
        _order.Reset();
        _counted.Count = 0;
        foreach (ref Leg leg in _candidates.Span)
        {
            // No component has a vertex to spare. In a clique, matching would try every permutation to learn that.
            if (!leg.IsClosing && _code.VertexCount == search.Graph.Components.MaxVertices)
            {
                continue;
            }

            if (TallyOfSymmetricLeg(leg) is Tally known)
            {
                leg.Tally = known;
            }
            else
            {
                leg.Tally = _counter.Count(_code.ToStructure(with: leg), search.Request.MinimumSupport) ?? default;
                _counted.Add(leg);
            }

            if (leg.Tally.Support > 0)
            {
                legs.Add(leg);
            }
        }

        node.CountedLegs = _counted.Count;
    }

    // Legs that a symmetry maps to each other give the same structure, so one count serves them all. The disjoint
    // measures are the exception: a count that hits its work limit can depend on the vertex numbering, and it must
    // equal what the embedding lists would give.
    private Tally? TallyOfSymmetricLeg(in Leg leg)
    {
        foreach (ref readonly Leg other in search.HasDisjointMeasure ? [] : _counted.Span)
        {
            if (other.IsClosing == leg.IsClosing && _order.Compare(_order.PairOf(leg), _order.PairOf(other)) == 0)
            {
                return other.Tally;
            }
        }

        return null;
    }
}
