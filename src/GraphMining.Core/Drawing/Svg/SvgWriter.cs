namespace GraphMining.Drawing;

/// <summary>Writes a sheet as an SVG file that has no script and refers to nothing outside it.</summary>
internal static class SvgWriter
{
    public static void Write(Sheet sheet, TextWriter text, RunContext context)
    {
        var layout = SheetLayout.Of(sheet, context);
        (string width, string height) = (SvgText.Number(layout.Width), SvgText.Number(layout.Height));
        text.WriteLine(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" "
            + $"viewBox=\"0 0 {width} {height}\" font-family=\"Arial, Helvetica, sans-serif\" xml:space=\"preserve\">");
        text.WriteLine(
            $"<title>{DisplayText.Markup(sheet.Title ?? Wording.Count(sheet.Panels.Count, "diagram"))}</title>");
        text.WriteLine(SvgText.Rectangle(layout.Width, layout.Height, 0, Palette.Background, "none"));
        WriteLine(sheet.Title ?? "", TextStyle.SheetTitle, SheetLayout.Margin, SheetLayout.Margin, text);
        foreach (Frame frame in layout.Frames)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            WriteFrame(frame, text);
        }

        text.WriteLine("</svg>");
    }

    private static void WriteFrame(Frame frame, TextWriter text)
    {
        text.WriteLine(
            SvgText.At(frame.Left, frame.Top)
            + SvgText.Rectangle(frame.Width, frame.Height, 8, "none", Palette.Border));
        double top = Frame.Padding;
        foreach ((string line, TextStyle style) in frame.Layout.Panel.Heading())
        {
            WriteLine(line, style, Frame.Padding, top, text);
            top += style.Size + Frame.LineGap;
        }

        text.WriteLine(SvgText.At(frame.FigureCorner.X - frame.Left, frame.FigureCorner.Y - frame.Top));
        text.WriteLine(string.Join("\n", SvgFigure.Lines(frame.Layout)));
        text.WriteLine("</g></g>");
    }

    private static void WriteLine(string line, TextStyle style, double left, double top, TextWriter text) =>
        text.WriteLine(SvgText.Text(line, style, left, top + (style.Size / 2.0)));
}
