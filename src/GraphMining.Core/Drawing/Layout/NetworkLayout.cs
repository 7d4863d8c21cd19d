using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.DataStructures;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.MDS;
using Microsoft.Msagl.Routing;

namespace GraphMining.Drawing;

/// <summary>
/// Lays out a network by multidimensional scaling, which draws cycles as round rings. Its edges are straight lines.
/// </summary>
internal static class NetworkLayout
{
    private const double BareLine = 20;
    private const int Iterations = 60;

    // The places for a label, as fractions of the way along its line, in order of preference.
    private static readonly double[] LabelPlaces = [0.5, 0.3, 0.7, 0.15, 0.85];

    public static void Arrange(GeometryGraph graph, CancelToken stop)
    {
        double widestLabel = graph.Edges.Select(edge => edge.Label?.Width ?? 0).DefaultIfEmpty().Max();
        double length = graph.Nodes.Average(node => node.Width) + widestLabel + BareLine;
        if (graph.Nodes is [_, var second])
        {
            // Multidimensional scaling needs at least three points.
            second.Center = new Point(length, 0);
        }
        else
        {
            var settings = new MdsLayoutSettings
            {
                ScaleX = length,
                ScaleY = length,
                IterationsWithMajorization = Iterations,
                NodeSeparation = widestLabel + 6,
                RunInParallel = false,
            };
            new MdsGraphLayout(settings, graph).Run(stop);
        }

        List<Rectangle> taken = [.. graph.Nodes.Select(node => node.BoundingBox)];
        foreach (Edge edge in graph.Edges)
        {
            StraightLineEdges.RouteEdge(edge, 0);
            if (edge.Label is not null)
            {
                PlaceLabel(edge, taken);
            }
        }
    }

    private static void PlaceLabel(Edge edge, List<Rectangle> taken)
    {
        var size = new Size(edge.Label.Width, edge.Label.Height);
        Rectangle place = LabelPlaces
            .Select(share => new Rectangle(size, edge.Curve.Start + ((edge.Curve.End - edge.Curve.Start) * share)))
            .OrderBy(candidate => taken.Count(candidate.Intersects))
            .First();
        edge.Label.Center = place.Center;
        taken.Add(place);
    }
}
