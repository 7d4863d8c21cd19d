namespace GraphMining.Drawing;

/// <summary>Turns a sketch's edges into connectors, and decides whether they suit a network layout.</summary>
internal static class Connectors
{
    private const int MaxParallelLabels = 4;
    private const int MaxLinesOfSmallPanel = 30;
    private const int MaxRepeatedLabels = 12;
    private const int MaxLabelLengthOnLine = 10;

    /// <summary>
    /// Makes the connectors. Parallel edges share one, and a tree's connectors are in the order of their target boxes.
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
    /// Whether a network layout suits these connectors. Its lines are straight, so it cannot show a self-loop or two
    /// lines between the same boxes. A small graph with arrows or long labels is easier to read in layers.
    /// </summary>
    public static bool SuitNetwork(Connector[] connectors, bool isDirected) =>
        (connectors.Length > MaxLinesOfSmallPanel || (!isDirected && !connectors.Any(HasLongLabel)))
        && !connectors.Select(line => (line.Source, line.Target))
            .Intersect(connectors.Select(line => (line.Target, line.Source))).Any();

    /// <summary>
    /// Removes the edge labels of a large network if they are all the same or any is too long. Returns a note that says
    /// so, or null if the labels stay.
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

    private static bool HasLongLabel(Connector connector) => connector.Text.Length > MaxLabelLengthOnLine;

    private static string Listed(string[] texts) =>
        string.Join(", ", texts.Take(MaxParallelLabels))
        + (texts.Length > MaxParallelLabels ? $" and {Wording.Number(texts.Length - MaxParallelLabels)} more" : "");
}
