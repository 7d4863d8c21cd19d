using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Counts the support of structures in one graph under one measure. The structures must share the graph's alphabet, and
/// a counter is not thread-safe. A lone vertex has no edge to share, so its <c>EdgeDisjoint</c> support is its number
/// of occurrences, which an edge at that vertex can exceed.
/// </summary>
internal sealed class SupportCounter(DataGraph graph, SupportMeasure measure, RunContext context)
{
    private bool _hasWarned;

    /// <summary>The matcher. For <c>Document</c> support it does not see the edges between documents.</summary>
    public Matcher Matcher { get; } =
        new(measure == SupportMeasure.Document ? graph.WithinDocuments : graph, context.Cancellation);

    private Matcher WithinDocuments => field ??= new(graph.WithinDocuments, context.Cancellation);

    /// <summary>Counts a structure. Returns null as soon as its support is known to be below the minimum.</summary>
    public Tally? Count(StructureGraph structure, long minimum = 0)
    {
        if (Matcher.Match(structure, FewestImages(minimum)) is not { } candidates)
        {
            return minimum > 0 ? null : new Tally(0, 0);
        }

        Packing support = Measure(candidates, minimum, long.MaxValue);
        bool isExact = support.IsExact && support.Count < long.MaxValue;
        return support.Count < minimum ? null : new Tally(support.Count, Documents(candidates, support.Count), isExact);
    }

    /// <summary>
    /// Returns the exact support if it lies between <paramref name="minimum"/> and <paramref name="enough"/>, and
    /// otherwise some number on the same side of that range. The call may narrow the candidates, and after a result
    /// below the minimum they must not be used again.
    /// </summary>
    public long Support(Candidates candidates, long minimum, long enough = long.MaxValue) =>
        Measure(candidates, minimum, enough).Count;

    /// <summary>
    /// Counts the documents that contain a whole instance of a structure whose support is already known.
    /// </summary>
    public long Documents(Candidates candidates, long support)
    {
        if (measure == SupportMeasure.Document || support == 0 || graph.DocumentCount == 1)
        {
            return measure == SupportMeasure.Document ? support : Math.Min(1, support);
        }

        Candidates? within = graph.WithinDocuments == graph ? candidates : WithinDocuments.Match(candidates.Structure);
        return within is null ? 0 : DocumentSupport.Containing(within).Count;
    }

    /// <summary>The number of images that every vertex of a structure needs for it to reach this support.</summary>
    public long FewestImages(long support) =>
        measure is SupportMeasure.EdgeDisjoint or SupportMeasure.Instance ? 1 : support;

    private Packing Measure(Candidates candidates, long minimum, long enough)
    {
        if (measure is SupportMeasure.EdgeDisjoint or SupportMeasure.VertexDisjoint)
        {
            Packing packing =
                DisjointSupport.Count(candidates, measure == SupportMeasure.EdgeDisjoint, minimum, enough);
            if (packing.Count < minimum && packing.UpperBound >= minimum && !_hasWarned)
            {
                _hasWarned = true;
                context.Warn(
                    $"The work budget for {measure} ran out on {candidates.Structure}: its support is from "
                    + $"{Wording.Number(packing.Count)} to {Wording.Number(packing.UpperBound)}. "
                    + $"It is taken to be below {Wording.Number(minimum)}, and so are others like it.");
            }

            return packing;
        }

        long support = measure switch
        {
            SupportMeasure.Document => DocumentSupport.Containing(candidates, minimum, enough).Count,
            SupportMeasure.MinimumImage => ImageSupport.Count(candidates, minimum, enough),
            _ => InstanceSupport.Count(candidates, enough),
        };
        return new(support, support);
    }
}
