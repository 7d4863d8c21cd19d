namespace GraphMining.Drawing;

/// <summary>Writes a sheet as an SVG file that has no script and refers to nothing outside it.</summary>
internal static class SvgWriter
{
    private const int CornerRadius = 8;

    public static void Write(Sheet sheet, TextWriter writer, RunContext context)
    {
        var layout = SheetLayout.Of(sheet, context);
        (string width, string height) = (SvgText.Number(layout.Width), SvgText.Number(layout.Height));
        writer.WriteLine(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" "
            + $"viewBox=\"0 0 {width} {height}\" font-family=\"Arial, Helvetica, sans-serif\" xml:space=\"preserve\">");
        writer.WriteLine(
            $"<title>{DisplayText.Markup(sheet.Title ?? Wording.Count(sheet.Panels.Count, "diagram"))}</title>");
        writer.WriteLine(SvgText.Rectangle(layout.Width, layout.Height, 0, Palette.Background, "none"));
        WriteText(sheet.Title ?? "", TextStyle.SheetTitle, SheetLayout.Margin, SheetLayout.Margin, writer);
        foreach (Frame frame in layout.Frames)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            WriteFrame(frame, writer);
        }

        writer.WriteLine("</svg>");
    }

    private static void WriteFrame(Frame frame, TextWriter writer)
    {
        writer.WriteLine(
            SvgText.At(frame.Left, frame.Top)
            + SvgText.Rectangle(frame.Width, frame.Height, CornerRadius, "none", Palette.Border));
        double top = Frame.Padding;
        foreach ((string line, TextStyle style) in frame.Layout.Panel.Heading())
        {
            WriteText(line, style, Frame.Padding, top, writer);
            top += style.Size + Frame.LineGap;
        }

        writer.WriteLine(SvgText.At(frame.FigureCorner.X - frame.Left, frame.FigureCorner.Y - frame.Top));
        writer.WriteLine(string.Join("\n", SvgFigure.Lines(frame.Layout)));
        writer.WriteLine("</g></g>");
    }

    private static void WriteText(string line, TextStyle style, double left, double top, TextWriter writer) =>
        writer.WriteLine(SvgText.Text(line, style, left, top + (style.Size / 2.0)));
}
