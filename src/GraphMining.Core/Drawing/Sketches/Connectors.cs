namespace GraphMining.Drawing;

/// <summary>Makes the lines of a panel, and judges what they leave room for.</summary>
internal static class Connectors
{
    private const int MaxParallelLabels = 4;
    private const int MaxLinesOfSmallPanel = 30;
    private const int MaxRepeatedLabels = 12;
    private const int LongestLabelOnLine = 10;

    /// <summary>
    /// Parallel edges share one line. A tree's lines come in the order of the boxes that they lead to.
    /// </summary>
    public static Connector[] Of(SketchEdge[] edges, Dictionary<SketchVertex, int> boxOf)
    {
        bool hasNesting = edges.Any(edge => edge.IsNesting);
        return [.. edges
            .GroupBy(
                edge => (Source: boxOf[edge.Source], Target: boxOf[edge.Target], edge.IsNesting), edge => edge.Text)
            .Select(texts => new Connector(
                texts.Key.Source, texts.Key.Target, Listed([.. texts]), hasNesting && !texts.Key.IsNesting))
            .OrderBy(connector => Math.Max(connector.Source, connector.Target))];
    }

    /// <summary>
    /// A network's lines are straight, which leaves no room for a loop or for two lines between one pair. A small graph
    /// with arrows or with long labels reads better in layers.
    /// </summary>
    public static bool SuitNetwork(Connector[] connectors, bool isDirected) =>
        (connectors.Length > MaxLinesOfSmallPanel || (!isDirected && !connectors.Any(HasLongLabel)))
        && !connectors.Select(line => (line.Source, line.Target))
            .Intersect(connectors.Select(line => (line.Target, line.Source))).Any();

    /// <summary>
    /// Clears a network's labels if they are all the same or too long, and returns the note that says so.
    /// </summary>
    public static string? RemoveCrowdedLabels(Connector[] connectors)
    {
        string[] texts = [.. connectors.Select(connector => connector.Text).Distinct()];
        string? note =
            connectors.Length <= MaxRepeatedLabels ? null
            : texts is [var only] ? $"every edge drawn is labelled {only}"
            : connectors.Any(HasLongLabel) ? "edge labels are too long to be drawn"
            : null;
        for (int index = 0; note is not null && index < connectors.Length; index++)
        {
            connectors[index] = connectors[index] with { Text = "" };
        }

        return note;
    }

    private static bool HasLongLabel(Connector connector) => connector.Text.Length > LongestLabelOnLine;

    private static string Listed(string[] texts) =>
        string.Join(", ", texts.Take(MaxParallelLabels))
        + (texts.Length > MaxParallelLabels ? $" and {Wording.Number(texts.Length - MaxParallelLabels)} more" : "");
}
