using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Layout;

namespace GraphMining.Drawing;

/// <summary>
/// Writes the DOT attributes that fix the positions in one panel. No Graphviz engine draws both round rings and titled
/// clusters, so a sheet with networks reuses the layout of its SVG.
/// </summary>
internal sealed class DotPositions(SheetLayout sheet, Frame frame)
{
    // Graphviz draws no background behind a label, so the label is moved this far off its line.
    private const double LabelDistance = 8;

    /// <summary>
    /// Whether a sheet gets fixed positions. One that has boxes with rows does not, because Graphviz sizes those with
    /// its own fonts.
    /// </summary>
    public static bool AreNeeded(Sheet sheet) =>
        sheet.Panels.Any(panel => panel.IsNetwork)
        && sheet.Panels.All(
            panel => panel.Boxes.Count <= PanelLayout.MaxBoxes && panel.Boxes.All(box => box.Rows is []));

    public static string OfSheet(SheetLayout sheet) =>
        $"layout=nop2, notranslate=true, bb=\"0,0,{SvgText.Point(sheet.Width, sheet.Height)}\"";

    public string OfFrame()
    {
        Panel panel = frame.Layout.Panel;
        var size = new Point(panel.HeadingWidth, panel.Heading().Sum(line => line.Style.Size + Frame.LineGap));
        var corner = new Point(frame.Left, frame.Top);
        return $"bb=\"{OnSheet(corner + new Point(0, frame.Height))},{OnSheet(corner + new Point(frame.Width, 0))}\", "
            + $"lp=\"{OnSheet(corner + new Point(Frame.Padding, Frame.Padding - Frame.LineGap) + (size / 2))}\"";
    }

    public string OfBox(int index) => $"pos=\"{InFigure(frame.Layout.Nodes[index].Center)}\"";

    /// <summary>
    /// Returns the position of a straight line in a network. In any other panel it returns null, and Graphviz routes
    /// the line.
    /// </summary>
    public string? OfConnector(int index)
    {
        if (!frame.Layout.Panel.IsNetwork)
        {
            return null;
        }

        Edge edge = frame.Layout.Edges[index];
        (string start, string end) = (InFigure(edge.Curve.Start), InFigure(edge.Curve.End));
        string tip = edge.ArrowheadAtTarget ? $"e,{InFigure(edge.EdgeGeometry.TargetArrowhead.TipPosition)} " : "";
        string line = $"pos=\"{tip}{start} {start} {end} {end}\"";
        Point aside = (edge.Target.Center - edge.Source.Center).Normalize().Rotate(Math.PI / 2) * LabelDistance;
        Point above = aside.Y > 0 ? -aside : aside;
        return edge.Label is null ? line : $"{line}, lp=\"{InFigure(edge.Label.Center + above)}\"";
    }

    private string InFigure(Point point) => OnSheet(point - frame.Layout.Corner + frame.FigureCorner);

    // In Graphviz the y axis points up.
    private string OnSheet(Point point) => SvgText.Point(point.X, sheet.Height - point.Y);
}
