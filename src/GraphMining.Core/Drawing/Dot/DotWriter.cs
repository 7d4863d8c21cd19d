namespace GraphMining.Drawing;

/// <summary>
/// Writes a sheet as one Graphviz graph with a cluster for each panel. Node ids are generated, because Graphviz would
/// misread a label such as <c>q1:Policy</c> as an id with a port.
/// </summary>
internal sealed class DotWriter
{
    private const double PointsInInch = 72;
    private const double WidestEvenedRoot = 200;

    private readonly TextWriter _text;
    private readonly bool _isDirected;
    private readonly CancellationToken _cancellation;

    // Giving all roots one width aligns the panels on the left. Graphviz's packing would do that too, but it loses the
    // panels' titles and order.
    private readonly double _rootWidth;

    private DotWriter(Sheet sheet, TextWriter text, CancellationToken cancellation)
    {
        (_text, _cancellation) = (text, cancellation);
        _isDirected = sheet.Panels.Any(panel => panel.IsDirected);
        _rootWidth = sheet.Panels.SelectMany(panel => panel.Boxes.Take(1)).Select(root => new MeasuredBox(root).Width)
            .Where(width => width <= WidestEvenedRoot).DefaultIfEmpty().Max();
    }

    public static void Write(Sheet sheet, TextWriter text, RunContext context)
    {
        var writer = new DotWriter(sheet, text, context.Cancellation);
        SheetLayout? layout = DotPositions.AreNeeded(sheet) ? SheetLayout.Of(sheet, context) : null;
        writer.WriteStart(sheet, layout);

        // In a left-to-right layout, dot stacks clusters and siblings from the bottom up, so both are written in
        // reverse.
        for (int index = sheet.Panels.Count - 1; index >= 0; index--)
        {
            DotPositions? positions = layout is null ? null : new DotPositions(layout, layout.Frames[index]);
            writer.WritePanel(sheet.Panels[index], index + 1, positions);
        }

        text.WriteLine("}");
    }

    private void WriteStart(Sheet sheet, SheetLayout? layout)
    {
        _text.WriteLine($"{(_isDirected ? "digraph" : "graph")} GraphMining {{");
        WriteStatement(
            "  graph", "fontname=Arial, pad=0.2, labelloc=t, labeljust=l",
            layout is null ? "rankdir=LR, nodesep=0.16, ranksep=0.7" : DotPositions.OfSheet(layout),
            sheet.Panels.All(panel => panel.IsPlainTree) ? "splines=line" : null,
            sheet.Title is null ? null : $"label=<{DotLabels.Styled(sheet.Title, TextStyle.SheetTitle)}>");
        WriteStatement(
            "  node", "fontname=Arial, fontsize=12, shape=box, width=0.36, height=0.36, margin=\"0.11,0.04\"");
        WriteStatement(
            "  edge",
            $"fontname=Arial, fontsize=11, arrowsize=0.6, color=\"{Palette.Line}\", "
            + $"fontcolor=\"{Palette.Muted.TextColor}\"");
    }

    private void WritePanel(Panel panel, int number, DotPositions? positions)
    {
        _text.WriteLine($"  subgraph cluster_{number} {{");
        _text.WriteLine($"    label=<{DotLabels.Heading(panel)}>;");
        WriteStatement("    graph", $"style=rounded, color=\"{Palette.Border}\", margin=14", positions?.OfFrame());
        bool isTree = panel.IsPlainTree && positions is null;
        if (isTree)
        {
            WriteStatement("    edge", "tailport=e, headport=w");
        }

        double[] widths = isTree ? LayerWidths(panel) : new double[panel.Boxes.Count];
        for (int index = panel.Boxes.Count - 1; index >= 0; index--)
        {
            WriteStatement(
                $"    {Id(index)}", Attributes(panel.Boxes[index], widths[index], panel.IsNetwork),
                positions?.OfBox(index));
        }

        for (int index = panel.Connectors.Count - 1; index >= 0; index--)
        {
            Connector connector = panel.Connectors[index];
            WriteStatement(
                $"    {Id(connector.Source)} {(_isDirected ? "->" : "--")} {Id(connector.Target)}",
                connector.Text.Length > 0 ? $"label={DotLabels.Quoted(connector.Text)}" : null,
                connector.IsReference ? "style=dashed" : null,
                _isDirected && !panel.IsDirected ? "dir=none" : null,
                positions?.OfConnector(index));
        }

        _text.WriteLine("  }");

        string Id(int box) => $"p{number}v{box}";
    }

    // dot centres the boxes of a layer, and bends lines around the wide ones. Giving all the boxes of a layer one width
    // avoids that.
    private double[] LayerWidths(Panel panel)
    {
        var widths = new double[panel.Boxes.Count];
        foreach (int[] layer in panel.TreeLayers())
        {
            double widest = layer.Max(box => new MeasuredBox(panel.Boxes[box]).Width);
            Array.ForEach(layer, box => widths[box] = widest);
        }

        widths[0] = Math.Max(widths[0], _rootWidth);
        return widths;
    }

    private static string Attributes(Box box, double minWidth, bool isInNetwork)
    {
        if (box.Rows.Count > 0 || box.Detail.Length > 0)
        {
            return $"shape=plain, label=<{DotLabels.Table(box, minWidth)}>";
        }

        string style = "filled" + (box.Palette.IsRound ? ",rounded" : "") + (box.IsCut ? ",dashed" : "");
        return $"label={DotLabels.Quoted(box.Text)}, style=\"{style}\", fillcolor=\"{box.Palette.Fill}\", "
            + $"color=\"{box.Palette.Stroke}\", fontcolor=\"{box.Palette.TextColor}\""
            + (minWidth > 0 ? FormattableString.Invariant($", width={minWidth / PointsInInch:0.##}") : "")
            + (isInNetwork && new MeasuredBox(box).IsCircle ? ", shape=circle, fixedsize=shape" : "");
    }

    private void WriteStatement(string subject, params string?[] attributes)
    {
        _cancellation.ThrowIfCancellationRequested();
        _text.WriteLine(
            string.Join(", ", attributes.OfType<string>()) is [_, ..] list ? $"{subject} [{list}];" : $"{subject};");
    }
}
