using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Counts structures in one graph, whose alphabet they must share, under one measure. One thread at a time may use it.
/// A lone vertex has no edge to share, so its <c>EdgeDisjoint</c> support is its number of vertices; an edge at a hub
/// can have more.
/// </summary>
internal sealed class SupportCounter(DataGraph graph, SupportMeasure measure, RunContext context)
{
    private bool _hasWarned;

    /// <summary>Matches in the graph that this measure counts in.</summary>
    public Matcher Matcher { get; } =
        new(measure == SupportMeasure.Document ? graph.WithinDocuments : graph, context.Cancellation);

    private Matcher WithinDocuments => field ??= new(graph.WithinDocuments, context.Cancellation);

    /// <summary>Null, as soon as that is clear, if the support is below the minimum.</summary>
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
    /// The support, if it is from <paramref name="minimum"/> to <paramref name="enough"/>; otherwise some number on
    /// the same side. It may narrow the candidates, and they are of no more use after an answer below the minimum.
    /// </summary>
    public long Support(Candidates candidates, long minimum, long enough = long.MaxValue) =>
        Measure(candidates, minimum, enough).Count;

    /// <summary>How many documents hold a whole instance of a structure whose support is known.</summary>
    public long Documents(Candidates candidates, long support)
    {
        if (measure == SupportMeasure.Document || support == 0 || graph.DocumentCount == 1)
        {
            return measure == SupportMeasure.Document ? support : Math.Min(1, support);
        }

        Candidates? within = graph.WithinDocuments == graph ? candidates : WithinDocuments.Match(candidates.Structure);
        return within is null ? 0 : DocumentSupport.Containing(within).Count;
    }

    /// <summary>The fewest images that each vertex of a structure with this support has.</summary>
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
