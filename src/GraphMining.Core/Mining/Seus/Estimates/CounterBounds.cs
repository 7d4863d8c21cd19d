using System.Runtime.CompilerServices;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Mining.Seus;

/// <summary>
/// Upper limits on a structure's support and on its number of documents, taken from a summary's counters.
/// </summary>
internal readonly struct Bound(long support, long documents)
{
    public readonly long Support = support;
    public readonly long Documents = documents;

    public static Bound None => new(long.MaxValue, long.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bound And(Bound other) => new(Math.Min(Support, other.Support), Math.Min(Documents, other.Documents));
}

/// <summary>
/// Turns the counters of level 0 into bounds for one support measure. A bound never rises when a structure uses a label
/// or an edge more often.
/// </summary>
internal sealed class CounterBounds(SummaryCounts counts, SupportMeasure measure)
{
    private readonly bool _mayCross = (counts.Traits & GraphTraits.EdgesBetweenDocuments) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bound OfLabel(int label, int uses, bool isLoneVertex = false)
    {
        (long count, long documents, long maxPerDocument, _) = counts.Labels[label];
        bool fitsDocument = uses <= maxPerDocument;
        long support = !fitsDocument && (!_mayCross || uses > count) ? 0 : measure switch
        {
            SupportMeasure.VertexDisjoint => count / uses,
            SupportMeasure.EdgeDisjoint when !isLoneVertex => long.MaxValue,
            _ => count,
        };
        return new(support, fitsDocument ? Math.Min(documents, count / uses) : 0);
    }

    /// <summary>
    /// Returns the bound for a structure that uses an edge this often. The edge is an index into
    /// <see cref="SummaryCounts.Links"/>, or negative if the data has no such edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bound OfEdge(int edge, int uses)
    {
        (long count, long documents, _, _, _) = edge < 0 ? default : counts.Edges[edge];
        long support = uses > count ? 0 : measure switch
        {
            SupportMeasure.EdgeDisjoint or SupportMeasure.VertexDisjoint => count / uses,
            SupportMeasure.MinimumImage when IsSymmetric(counts.Links[edge]) => 2 * count,
            _ => count,
        };
        return new(support, Math.Min(documents, count / uses));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SupportOf(Bound bound) =>
        measure == SupportMeasure.Document ? Math.Min(bound.Support, bound.Documents) : bound.Support;

    public Tally EstimateOf(Bound bound) =>
        new(SupportOf(bound), Math.Min(bound.Documents, bound.Support), IsExact: false);

    // An undirected edge between equal labels gives a vertex of the structure two images, one at each end.
    private bool IsSymmetric(Link link) => !counts.Alphabet.IsDirected && link.Source == link.Target;
}
