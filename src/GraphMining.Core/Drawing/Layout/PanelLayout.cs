using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Core.Routing;
using Microsoft.Msagl.Layout.Layered;

namespace GraphMining.Drawing;

/// <summary>
/// Places a panel's boxes and routes its connectors. A plain tree uses <see cref="TreeLayout"/>. Any other panel uses
/// the MSAGL library, either in layers from left to right or as a network. The y axis points down, as in SVG, so what
/// MSAGL calls the bottom of a rectangle is its top here.
/// </summary>
internal sealed class PanelLayout
{
    public const double LabelHeight = 14;

    /// <summary>
    /// The limit on boxes in a panel. MSAGL recurses along paths, and its time grows much faster than the number of
    /// boxes.
    /// </summary>
    public const int MaxBoxes = 2000;

    private const double ArrowLength = 7;
    private const double LayerGap = 44;

    private readonly GeometryGraph _graph = new();
    private Rectangle _bounds;

    private PanelLayout(Panel panel, MeasuredBoxCache boxes)
    {
        Panel = panel;
        Boxes = [.. panel.Boxes.Select(boxes.Of)];
        Nodes = [.. Boxes.Select(box => new Node(Outline(box)))];
        Edges = [.. panel.Connectors.Select(EdgeOf)];
        Array.ForEach(Nodes, _graph.Nodes.Add);
        Array.ForEach(Edges, _graph.Edges.Add);
    }

    public Panel Panel { get; }

    public MeasuredBox[] Boxes { get; }

    public Node[] Nodes { get; }

    public Edge[] Edges { get; }

    /// <summary>The top left corner of all its boxes, lines and labels.</summary>
    public Point Corner => _bounds.LeftBottom;

    public double Width => Math.Ceiling(_bounds.Width);

    public double Height => Math.Ceiling(_bounds.Height);

    public static PanelLayout Of(Panel panel, MeasuredBoxCache boxes, CancellationToken cancellation)
    {
        if (panel.Boxes.Count > MaxBoxes)
        {
            throw new GraphMiningException(
                "PictureTooLarge", ErrorKind.LimitExceeded,
                $"'{panel.Title}' has {Wording.Number(panel.Boxes.Count)} boxes, and an SVG panel holds up to "
                + $"{Wording.Number(MaxBoxes)}. Lower -MaximumVertices, or use Export-Dot.");
        }

        var layout = new PanelLayout(panel, boxes);
        var stop = new CancelToken();
        using (cancellation.Register(() => stop.Canceled = true))
        {
            layout.Arrange(stop);
        }

        cancellation.ThrowIfCancellationRequested();
        layout._bounds = new Rectangle(layout.BoundingBoxes().DefaultIfEmpty(new Rectangle(new Point())));
        return layout;
    }

    private void Arrange(CancelToken stop)
    {
        if (Nodes.Length <= 1 && Edges.Length == 0)
        {
            return;
        }

        if (Panel.IsNetwork)
        {
            NetworkLayout.Arrange(_graph, stop);
        }
        else if (Panel.IsPlainTree)
        {
            ArrangeTree();
        }
        else
        {
            ArrangeLayers(stop);
        }
    }

    private void ArrangeLayers(CancelToken stop)
    {
        var settings = new SugiyamaLayoutSettings
        {
            Transformation = new PlaneTransformation(0, -1, 0, -1, 0, 0),
            NodeSeparation = 14,
            LayerSeparation = LayerGap,
            MinNodeHeight = 1,
            MinNodeWidth = 1,
            EdgeRoutingSettings = { EdgeRoutingMode = EdgeRoutingMode.SugiyamaSplines },
        };
        new LayeredLayout(_graph, settings).Run(stop);
    }

    private void ArrangeTree()
    {
        double[] middles = TreeLayout.Middles(Panel, Boxes);
        double left = 0;
        foreach (int[] layer in Panel.TreeLayers())
        {
            double right = left + layer.Max(box => Boxes[box].Width);
            foreach (int box in layer)
            {
                Nodes[box].Center = new Point(left + (Boxes[box].Width / 2), middles[box]);
                foreach (Edge edge in Nodes[box].InEdges)
                {
                    RouteTreeEdge(edge, left - LayerGap);
                }
            }

            left = right + LayerGap;
        }
    }

    private static void RouteTreeEdge(Edge edge, double layerRight)
    {
        var start = new Point(edge.Source.BoundingBox.Right, edge.Source.Center.Y);
        var tip = new Point(layerRight + LayerGap, edge.Target.Center.Y);
        var (turn, end) = (new Point(layerRight, start.Y), tip - new Point(ArrowLength, 0));
        double middle = (turn.X + end.X) / 2;
        var curve = new Curve();
        curve.AddSegment(new LineSegment(start, turn));
        curve.AddSegment(new CubicBezierSegment(turn, new Point(middle, turn.Y), new Point(middle, end.Y), end));
        edge.Curve = curve;
        edge.EdgeGeometry.TargetArrowhead.TipPosition = tip;
    }

    // Only the splines of a layered layout can curve outside the boxes, so other lines are not measured.
    private IEnumerable<Rectangle> BoundingBoxes() => Nodes.Select(node => node.BoundingBox)
        .Concat((Panel.IsNetwork || Panel.IsPlainTree ? [] : Edges)
            .SelectMany(edge => SvgPath.Samples(edge.Curve)).Select(point => new Rectangle(point)))
        .Concat(Edges.Where(edge => edge.Label is not null).Select(edge => edge.Label.BoundingBox));

    private static ICurve Outline(MeasuredBox box) =>
        box.IsCircle
            ? CurveFactory.CreateCircle(box.Radius, default)
            : CurveFactory.CreateRectangle(box.Width, box.Height, default);

    private Edge EdgeOf(Connector connector)
    {
        var edge =
            new Edge(Nodes[connector.Source], Nodes[connector.Target]) { Weight = connector.IsReference ? 1 : 4 };
        if (Panel.IsDirected)
        {
            edge.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = ArrowLength };
        }

        if (connector.Text.Length > 0)
        {
            edge.Label = new Label(TextWidth.Of(connector.Text, TextStyle.Caption) + 4, LabelHeight, edge);
        }

        return edge;
    }
}
