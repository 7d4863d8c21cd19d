using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Summaries;

/// <summary>
/// Merges summaries as they arrive, holding only a few at a time. Every count is a sum or a maximum over documents, so
/// the result does not depend on their order.
/// </summary>
internal sealed class SummaryMerger(RunContext context)
{
    private const int MaxHeld = 64;

    private readonly List<GraphSummary> _parts = [];
    private GraphSummary? _empty;
    private bool _hasLostLevels;
    private bool _hasLostShapes;

    public void Add(GraphSummary part)
    {
        // An empty summary adds nothing, so its direction is not checked.
        if (part.DocumentCount == 0)
        {
            _empty = _empty is null ? part : Sum([_empty, part]);
            return;
        }

        if (_parts is [var first, ..] && first.IsDirected != part.IsDirected)
        {
            throw GraphMiningException.BadRequest(
                "MixedDirection",
                "Summaries of directed and of undirected data cannot be merged. Make all of them with -Directed, or "
                + "all with -Undirected.");
        }

        _parts.Add(part.StandingAlone(context));
        if (_parts.Count == MaxHeld)
        {
            GraphSummary sum = Sum(_parts);
            _parts.Clear();
            _parts.Add(sum);
        }
    }

    /// <summary>Returns the merged summary, or null if nothing was added.</summary>
    public GraphSummary? Total() => _parts.Count > 0 ? Sum(_parts) : _empty?.StandingAlone(context);

    /// <summary>Returns the merged summary, and warns if merging lost levels or shapes.</summary>
    public GraphSummary Finish()
    {
        GraphSummary total = Total()
            ?? throw GraphMiningException.BadRequest("InputMissing", "There are no summaries to merge.");
        if (_hasLostLevels || (_hasLostShapes && total.CountsOf(context).IsForest))
        {
            context.Warn(
                "The summaries were made with different -Level settings. The merged one holds what all of them hold: "
                + $"level {total.Level}, and no shapes.");
        }

        return total;
    }

    /// <summary>
    /// Warns, and returns true, if two summaries were read with such different options that their counts of one
    /// structure will not add up.
    /// </summary>
    public bool WarnIfReadDifferently(GraphSummary first, GraphSummary second)
    {
        (DataLabels one, DataLabels other) = (GraphSummary.LabelsOf(first), GraphSummary.LabelsOf(second));
        string? difference = one.EntryKeyedDifferentlyIn(other) is { } entry
            ? $"The summaries key '{InvisibleText.Escape(entry)}' differently"
            : one.HasValuesUnreadIn(other) || other.HasValuesUnreadIn(one) ? "Only some summaries have values" : null;
        if (difference is not null)
        {
            context.Warn($"{difference}, so supports in the merged one may be too low. Make all of them with the same "
                + "-IncludeValue, -Keyed and -KeyName.");
        }

        return difference is not null;
    }

    private GraphSummary Sum(List<GraphSummary> parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        if (parts.Sum(part => (decimal)Math.Max(part.DocumentCount, Math.Max(part.VertexCount, part.EdgeCount)))
            > SummaryFile.LargestCount)
        {
            throw new GraphMiningException(
                "SummaryTooLarge", ErrorKind.LimitExceeded,
                $"A summary cannot count more than {Wording.Number(SummaryFile.LargestCount)} of anything.");
        }

        int level = parts.Min(part => part.Level);
        SummaryCounts counts = CountsBuilder.Merge([.. parts.Select(part => part.CountsOf(context))], level, context);
        List<ShapeSet> shapes = [.. parts.Select(part => part.Shapes).OfType<ShapeSet>()];
        _hasLostLevels |= parts.Exists(part => part.Level > level);
        _hasLostShapes |= shapes.Count > 0 && shapes.Count < parts.Count;
        bool areGraphFiles = parts.TrueForAll(part => part.Origin == DataOrigin.GraphFile);
        return new GraphSummary(
            counts, shapes.Count == parts.Count ? ShapeSet.Merge(shapes) : null, parts.Sum(part => part.DocumentCount),
            areGraphFiles ? DataOrigin.GraphFile : DataOrigin.Documents);
    }
}
