namespace GraphMining.Drawing;

/// <summary>
/// The title and panels of a picture, before layout. Every label in it has been formatted by <see cref="DisplayText"/>.
/// </summary>
internal sealed record Sheet(string? Title, IReadOnlyList<Panel> Panels);

/// <summary>One framed drawing: a structure, a document, a summary, a schema or a hierarchy.</summary>
internal sealed record Panel(
    string Title, string Subtitle, IReadOnlyList<Box> Boxes, IReadOnlyList<Connector> Connectors)
{
    /// <summary>
    /// A note that the reader needs, such as a label that all the edges share and that is therefore not drawn.
    /// </summary>
    public string? Note { get; init; }

    /// <summary>How much is drawn, such as <c>250 of 900 vertices</c>, or null if everything is.</summary>
    public string? Cut { get; init; }

    public bool IsDirected { get; init; }

    /// <summary>
    /// Whether it is laid out in all directions, like a molecule, and not in layers from left to right.
    /// </summary>
    public bool IsNetwork { get; init; }

    /// <summary>
    /// Whether it is a single tree of unlabelled arrows, in which each parent's box comes before its children's.
    /// </summary>
    public bool IsPlainTree =>
        IsDirected && !IsNetwork && Boxes.Count > 0
        && Connectors.Select(connector => connector.Target).SequenceEqual(Enumerable.Range(0, Boxes.Count).Skip(1))
        && Connectors.All(connector => connector.Text.Length == 0 && connector.Source < connector.Target);

    public double HeadingWidth => Heading().Max(line => TextWidth.Of(line.Text, line.Style));

    /// <summary>The indexes of a plain tree's boxes, grouped by depth.</summary>
    public IEnumerable<int[]> TreeLayers()
    {
        var depths = new int[Boxes.Count];
        foreach (Connector connector in Connectors)
        {
            depths[connector.Target] = depths[connector.Source] + 1;
        }

        return Enumerable.Range(0, Boxes.Count).GroupBy(box => depths[box]).Select(layer => layer.ToArray());
    }

    /// <summary>The lines of its heading, from the top.</summary>
    public IEnumerable<(string Text, TextStyle Style)> Heading()
    {
        yield return (Title, TextStyle.PanelTitle);
        yield return (DisplayText.Joined(Subtitle, Note), TextStyle.Caption);
        if (Cut is not null)
        {
            yield return ($"Cut to {Cut}", TextStyle.Warning);
        }
    }
}

/// <summary>A drawn vertex. In a folded panel its leaves are listed inside it as rows.</summary>
internal sealed record Box(string Text, Palette Palette, string Detail, IReadOnlyList<Row> Rows)
{
    private const int RowsInColumn = 12;
    private const int MaxColumns = 4;

    /// <summary>Whether some of its neighbours were left out to meet the limit on vertices.</summary>
    public bool IsCut { get; init; }

    /// <summary>
    /// Divides the rows into columns of even height, so that a box with many leaves does not get too tall.
    /// </summary>
    public Row[][] Columns()
    {
        int count = Math.Min(MaxColumns, (Rows.Count + RowsInColumn - 1) / RowsInColumn);
        int height = count == 0 ? 0 : (Rows.Count + count - 1) / count;
        return [.. Enumerable.Range(0, count).Select(column => Rows.Skip(column * height).Take(height).ToArray())];
    }
}

/// <summary>A folded leaf. Its <paramref name="Value"/> and <paramref name="Detail"/> may be empty.</summary>
internal sealed record Row(string Text, Palette Palette, string Value = "", string Detail = "");

/// <summary>
/// A line between two boxes, which are given by index. A reference is an edge other than nesting in a panel that also
/// has nesting, and is drawn dashed.
/// </summary>
internal sealed record Connector(int Source, int Target, string Text, bool IsReference);
