using GraphMining.Structures;

namespace GraphMining.Mining.Gaston;

/// <summary>
/// Bounds the score of all that can grow from a structure, by the size of the data's connected parts.
/// </summary>
internal sealed class ScoreBound
{
    private readonly long _largest;

    // Under Document support, the bound for each support. Otherwise null.
    private readonly long[]? _bySupport;

    public ScoreBound(TypedGraph graph, MiningRequest request)
    {
        long allowed = (2L * request.MaximumEdges) + 1;
        int[] sizes = [.. graph.Components.LargestByDocument];
        Array.Sort(sizes);
        _largest = sizes.Length == 0 ? 0 : Math.Min(allowed, sizes[^1]);
        if (request.Measure == SupportMeasure.Document)
        {
            // What s documents hold is no larger than the s-th largest of them.
            _bySupport = new long[sizes.Length + 1];
            for (int support = 1; support <= sizes.Length; support++)
            {
                _bySupport[support] = Math.Max(_bySupport[support - 1], support * Math.Min(allowed, sizes[^support]));
            }
        }
    }

    /// <summary>A lone vertex's support bounds nothing under <c>EdgeDisjoint</c>, nor does an inexact one.</summary>
    public long Of(in Leg leg) =>
        leg.IsLoneVertex || !leg.Tally.IsExact ? long.MaxValue
        : _bySupport?[leg.Tally.Support] ?? leg.Tally.Support * _largest;
}
