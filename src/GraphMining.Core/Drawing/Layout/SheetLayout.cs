using Microsoft.Msagl.Core.Geometry;

namespace GraphMining.Drawing;

/// <summary>The position and size of a panel on the sheet.</summary>
internal sealed record Frame(PanelLayout Layout, double Left, double Top, double Width, double Height)
{
    public const double Padding = 16;
    public const double LineGap = 6;

    /// <summary>
    /// Where the top left corner of the boxes lies on the sheet. A network is centred under the heading.
    /// </summary>
    public Point FigureCorner => Layout.Panel.IsNetwork
        ? new(
            Left + Math.Floor((Width - Layout.Width) / 2),
            Top + HeadingHeight(Layout.Panel) + Math.Floor((Height - Around(Layout).Height) / 2))
        : new(Left + Padding, Top + HeadingHeight(Layout.Panel));

    /// <summary>The smallest frame that holds the panel and its heading.</summary>
    public static Frame Around(PanelLayout layout)
    {
        double width = Math.Max(layout.Width, layout.Panel.HeadingWidth);
        return new Frame(layout, 0, 0, width + (2 * Padding), HeadingHeight(layout.Panel) + layout.Height + Padding);
    }

    private static double HeadingHeight(Panel panel) =>
        Padding + panel.Heading().Sum(line => line.Style.Size + LineGap) + LineGap;
}

/// <summary>
/// Places a sheet's panels by shelf packing: they fill rows (shelves) in reading order, and each row is stretched to
/// the same width.
/// </summary>
internal sealed record SheetLayout(double Width, double Height, IReadOnlyList<Frame> Frames)
{
    public const double Margin = 14;

    private const double PageWidth = 1000;

    public static SheetLayout Of(Sheet sheet, RunContext context)
    {
        List<List<Frame>> shelves = Shelve(LayOut(sheet.Panels, context));
        double width = shelves.Select(WidthOf).Append(TextWidth.Of(sheet.Title ?? "", TextStyle.SheetTitle)).Max();
        double top = Margin + (sheet.Title is null ? 0 : TextStyle.SheetTitle.Size + Margin);
        List<Frame> placed = [];
        foreach (List<Frame> shelf in shelves)
        {
            double height = shelf.Max(frame => frame.Height);
            (double left, double spare) = (Margin, Math.Floor((width - WidthOf(shelf)) / shelf.Count));
            foreach (Frame frame in shelf)
            {
                placed.Add(new Frame(frame.Layout, left, top, frame.Width + spare, height));
                left += frame.Width + spare + Margin;
            }

            top += height + Margin;
        }

        return new SheetLayout(width + (2 * Margin), top, placed);
    }

    private static Frame[] LayOut(IReadOnlyList<Panel> panels, RunContext context)
    {
        var (frames, boxes) = (new Frame[panels.Count], new MeasuredBoxCache());
        Workers.For(panels.Count, context, (index, _) =>
        {
            context.Progress("Drawing", $"Panel {Wording.Number(index + 1)}", index, panels.Count);
            frames[index] = Frame.Around(PanelLayout.Of(panels[index], boxes, context.Cancellation));
        });
        return frames;
    }

    // With many panels the shelves get wider, so that the sheet stays roughly square.
    private static List<List<Frame>> Shelve(Frame[] frames)
    {
        double squareSide = Math.Sqrt(frames.Sum(frame => frame.Width * frame.Height));
        double room = frames.Select(frame => frame.Width).Append(PageWidth).Append(squareSide).Max();
        List<List<Frame>> shelves = [];
        foreach (Frame frame in frames)
        {
            if (shelves.Count == 0 || WidthOf(shelves[^1]) + Margin + frame.Width > room)
            {
                shelves.Add([]);
            }

            shelves[^1].Add(frame);
        }

        return shelves;
    }

    private static double WidthOf(List<Frame> shelf) => shelf.Sum(frame => frame.Width + Margin) - Margin;
}
