namespace GraphMining.Drawing;

/// <summary>
/// All that a picture shows, with no positions. Every text in it has been through <see cref="DisplayText"/>.
/// </summary>
internal sealed record Sheet(string? Title, IReadOnlyList<Panel> Panels);

/// <summary>One framed drawing: a structure, a document, a summary, a schema or a hierarchy.</summary>
internal sealed record Panel(
    string Title, string Subtitle, IReadOnlyList<Box> Boxes, IReadOnlyList<Connector> Connectors)
{
    /// <summary>What the drawing cannot be read without, such as a label that all its edges share.</summary>
    public string? Note { get; init; }

    /// <summary>What it was cut to, such as <c>250 of 900 vertices</c>; null when all is drawn.</summary>
    public string? Cut { get; init; }

    public bool IsDirected { get; init; }

    /// <summary>Whether it spreads out in all directions, as a molecule does, and not from left to right.</summary>
    public bool IsNetwork { get; init; }

    /// <summary>Whether it is one tree of bare arrows, with its boxes in reading order.</summary>
    public bool IsPlainTree =>
        IsDirected && !IsNetwork && Boxes.Count > 0
        && Connectors.Select(connector => connector.Target).SequenceEqual(Enumerable.Range(0, Boxes.Count).Skip(1))
        && Connectors.All(connector => connector.Text.Length == 0 && connector.Source < connector.Target);

    /// <summary>The boxes of a plain tree, by depth.</summary>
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

/// <summary>A vertex, with the leaves that are folded into it as rows.</summary>
internal sealed record Box(string Text, Palette Palette, string Detail, IReadOnlyList<Row> Rows)
{
    private const int RowsInColumn = 12;
    private const int MaxColumns = 4;

    /// <summary>Whether the cut took some of its neighbours.</summary>
    public bool IsCut { get; init; }

    /// <summary>The rows in even columns, so that a vertex with many leaves does not make a tower.</summary>
    public Row[][] Columns()
    {
        int count = Math.Min(MaxColumns, (Rows.Count + RowsInColumn - 1) / RowsInColumn);
        int height = count == 0 ? 0 : (Rows.Count + count - 1) / count;
        return [.. Enumerable.Range(0, count).Select(column => Rows.Skip(column * height).Take(height).ToArray())];
    }
}

/// <summary>A folded leaf. Its <paramref name="Value"/> and <paramref name="Detail"/> may be empty.</summary>
internal sealed record Row(string Text, Palette Palette, string Value = "", string Detail = "");

/// <summary>A line between two boxes, by their indexes. A reference is one that cuts across nested elements.</summary>
internal sealed record Connector(int Source, int Target, string Text, bool IsReference);
