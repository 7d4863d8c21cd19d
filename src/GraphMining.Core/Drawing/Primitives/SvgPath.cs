using System.Text;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;

namespace GraphMining.Drawing;

/// <summary>Turns the curves of MSAGL, the layout library, into SVG path data relative to an origin.</summary>
internal static class SvgPath
{
    private const int SamplesPerSegment = 8;

    /// <summary>Half the width of an arrowhead, as a share of its length.</summary>
    private const double ArrowHalfWidth = 0.42;

    public static string Of(ICurve curve, Point origin)
    {
        var path = new StringBuilder("M").Append(Text(curve.Start));
        foreach (ICurve segment in Segments(curve))
        {
            path.Append(segment switch
            {
                LineSegment line => $"L{Text(line.End)}",
                CubicBezierSegment bezier => $"C{Text(bezier.B(1))} {Text(bezier.B(2))} {Text(bezier.B(3))}",
                _ => string.Concat(Samples(segment).Select(point => $"L{Text(point)}")),
            });
        }

        return path.ToString();

        string Text(Point point) => SvgText.Point(point.X - origin.X, point.Y - origin.Y);
    }

    public static string Arrowhead(Point start, Point tip, Point origin)
    {
        Point side = (tip - start).Rotate(Math.PI / 2) * ArrowHalfWidth;
        Point[] corners = [start + side - origin, tip - origin, start - side - origin];
        return $"M{string.Join(" ", corners.Select(corner => SvgText.Point(corner.X, corner.Y)))}z";
    }

    /// <summary>Returns points along the curve, close enough together to approximate its bounding box.</summary>
    public static IEnumerable<Point> Samples(ICurve curve) =>
        from segment in Segments(curve)
        from step in Enumerable.Range(0, SamplesPerSegment + 1)
        select segment[segment.ParStart + ((segment.ParEnd - segment.ParStart) * step / SamplesPerSegment)];

    private static IList<ICurve> Segments(ICurve curve) => curve is Curve joined ? joined.Segments : [curve];
}
