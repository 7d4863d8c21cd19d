using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Summaries;
using GraphMining.Support;

namespace GraphMining.Mining;

/// <summary>Counts a search's results in the data of <c>-Against</c>.</summary>
internal sealed class Contrast(DataGraph against, SupportMeasure measure, RunContext context)
{
    private SupportCounter Counter => field ??= new(against, measure, context);

    public Tally Count(StructureGraph structure)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (structure.In(Alphabet.Of(against)) is not { } own)
        {
            return new(0, 0);
        }

        // The shapes of a forest answer far sooner than the matcher, where they determine the count.
        ShapeSet? shapes = GraphSummary.ShapesOf(against, context);
        return (shapes is null ? null : ShapeMatcher.Count(shapes, own, measure)) ?? Counter.Count(own)!.Value;
    }
}
