namespace GraphMining.Drawing;

/// <summary>Writes a sheet as one Graphviz graph with a cluster for each panel. Ids are generated, never labels.</summary>
internal sealed class DotWriter
{
    private readonly TextWriter _text;
    private readonly bool _isDirected;

    private DotWriter(TextWriter text, bool isDirected) => (_text, _isDirected) = (text, isDirected);

    public static void Write(Sheet sheet, TextWriter text, RunContext context)
    {
        var writer = new DotWriter(text, sheet.Panels.Any(panel => panel.IsDirected));
        SheetLayout? layout = DotPins.AreNeeded(sheet) ? SheetLayout.Of(sheet, context) : null;
        writer.WriteStart(sheet.Title, layout);

        // From left to right, dot stacks clusters, and the siblings within them, from the bottom up.
        for (int index = sheet.Panels.Count - 1; index >= 0; index--)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            DotPins? pins = layout is null ? null : new DotPins(layout, layout.Frames[index]);
            writer.WritePanel(sheet.Panels[index], index + 1, pins);
        }

        text.WriteLine("}");
    }

    private void WriteStart(string? title, SheetLayout? layout)
    {
        _text.WriteLine($"{(_isDirected ? "digraph" : "graph")} GraphMining {{");
        WriteStatement(
            "  graph", "fontname=Arial, pad=0.2, labelloc=t, labeljust=l",
            layout is null ? "rankdir=LR, nodesep=0.16, ranksep=0.45" : DotPins.OfSheet(layout),
            title is null ? null : $"label=<{DotLabels.Styled(title, TextStyle.SheetTitle)}>");
        WriteStatement("  node", "fontname=Arial, fontsize=12, shape=box, width=0.36, height=0.36, margin=\"0.11,0.04\"");
        WriteStatement(
            "  edge", $"fontname=Arial, fontsize=11, arrowsize=0.6, color=\"{Tone.Line}\", fontcolor=\"{Tone.Muted.Ink}\"");
    }

    private void WritePanel(Panel panel, int number, DotPins? pins)
    {
        _text.WriteLine($"  subgraph cluster_{number} {{");
        _text.WriteLine($"    label=<{DotLabels.Heading(panel)}>;");
        WriteStatement("    graph", $"style=rounded, color=\"{Tone.Frame}\", margin=14", pins?.OfFrame());
        if (panel.IsPlainTree && pins is null)
        {
            WriteStatement("    edge", "tailport=e, headport=w");
        }

        for (int index = panel.Boxes.Count - 1; index >= 0; index--)
        {
            WriteStatement($"    {Id(index)}", Attributes(panel.Boxes[index], panel.IsNetwork), pins?.OfBox(index));
        }

        for (int index = panel.Connectors.Count - 1; index >= 0; index--)
        {
            Connector connector = panel.Connectors[index];
            WriteStatement(
                $"    {Id(connector.Source)} {(_isDirected ? "->" : "--")} {Id(connector.Target)}",
                connector.Text.Length > 0 ? $"label={DotLabels.Quoted(connector.Text)}" : null,
                connector.IsReference ? "style=dashed" : null,
                _isDirected && !panel.IsDirected ? "dir=none" : null,
                pins?.OfConnector(index));
        }

        _text.WriteLine("  }");

        string Id(int box) => $"p{number}v{box}";
    }

    private static string Attributes(Box box, bool isInNetwork)
    {
        if (box.Rows.Count > 0 || box.Detail.Length > 0)
        {
            return $"shape=plain, label=<{DotLabels.Table(box)}>";
        }

        string style = "filled" + (box.Tone.IsRound ? ",rounded" : "") + (box.IsCut ? ",dashed" : "");
        return $"label={DotLabels.Quoted(box.Text)}, style=\"{style}\", fillcolor=\"{box.Tone.Fill}\", "
            + $"color=\"{box.Tone.Stroke}\", fontcolor=\"{box.Tone.Ink}\""
            + (isInNetwork && new BoxShape(box).IsCircle ? ", shape=circle, fixedsize=shape" : "");
    }

    private void WriteStatement(string subject, params string?[] attributes) =>
        _text.WriteLine(string.Join(", ", attributes.OfType<string>()) is [_, ..] list ? $"{subject} [{list}];" : $"{subject};");
}
