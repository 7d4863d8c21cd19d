using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Layout;

namespace GraphMining.Drawing;

/// <summary>
/// Writes a panel's boxes and connectors as lines of SVG, with the origin at the top left. A box's position and its
/// content are on separate lines, so that the report can store the content once for all the structures that have it.
/// </summary>
internal static class SvgFigure
{
    public static string[] Lines(PanelLayout layout)
    {
        (Panel panel, Point origin) = (layout.Panel, layout.Corner);
        return
        [
            $"<g fill=\"none\" stroke=\"{Palette.Line}\">",
            .. layout.Edges.Select((edge, index) => Line(edge, panel.Connectors[index], origin)),
            $"</g><g fill=\"{Palette.Line}\">",
            .. layout.Edges.Where(edge => edge.ArrowheadAtTarget).Select(edge => Arrowhead(edge, origin)),
            "</g>",
            .. layout.Edges.SelectMany((edge, index) => Caption(edge.Label, panel.Connectors[index].Text, origin)),
            .. layout.Nodes.SelectMany((node, index) => Placed(node.BoundingBox, origin, layout.Boxes[index].Svg)),
        ];
    }

    private static string Line(Edge edge, Connector connector, Point origin) =>
        $"<path d=\"{SvgPath.Of(edge.Curve, origin)}\"{(connector.IsReference ? " stroke-dasharray=\"4 3\"" : "")}/>";

    private static string Arrowhead(Edge edge, Point origin) =>
        $"<path d=\"{SvgPath.Arrowhead(edge.Curve.End, edge.EdgeGeometry.TargetArrowhead.TipPosition, origin)}\"/>";

    private static string[] Caption(Label? label, string text, Point origin) => label is null ? [] : Placed(
        label.BoundingBox, origin,
        SvgText.Rectangle(label.Width, label.Height, 4, Palette.Background, "none")
        + SvgText.Text(text, TextStyle.Caption, label.Width / 2, label.Height / 2, "middle"));

    private static string[] Placed(Rectangle place, Point origin, string svg) =>
        [SvgText.At(place.Left - origin.X, place.Bottom - origin.Y), svg + "</g>"];
}
