using System.Collections.Concurrent;
using System.Text;

namespace GraphMining.Drawing;

/// <summary>A box with its measured size, and its SVG with the origin at its top left corner.</summary>
internal sealed class MeasuredBox
{
    public const double HeadHeight = 26;

    private const double RowHeight = 17;
    private const double RowsMargin = 4;
    private const double Padding = 9;
    private const double Gap = 14;
    private const double ValueGap = 4;
    private const double CornerRadius = 4;

    private readonly Box _box;
    private readonly Row[][] _columns;
    private readonly double[] _columnWidths;

    public MeasuredBox(Box box)
    {
        (_box, _columns) = (box, box.Columns());
        _columnWidths = [.. _columns.Select(rows => rows.Max(WidthOf))];
        double head = TextWidth.Of(box.Text, HeadStyle) + DetailWidth(box.Detail);
        double rows = _columnWidths.Sum() + (Gap * (_columns.Length - 1));
        Width = Math.Max(head, rows) + (2 * Padding);
        Height = HeadHeight + (_columns is [var tallest, ..] ? (tallest.Length * RowHeight) + (2 * RowsMargin) : 0);
        if (box is { Rows: [], Detail: "" } && head <= HeadHeight - Padding)
        {
            Width = HeadHeight;
        }
        else if (_columns is [_, ..])
        {
            _columnWidths[^1] += Math.Max(0, head - rows);
        }
    }

    public double Width { get; }

    public double Height { get; }

    public double Radius => _box.Palette.IsRound && _columns is [] ? HeadHeight / 2 : CornerRadius;

    public bool IsCircle => Width == Height && Radius * 2 == Width;

    private TextStyle HeadStyle => TextStyle.Body(_box.Palette, isBold: _box.Rows.Count > 0);

    public string Svg => field ??= ToSvg();

    private string ToSvg()
    {
        string fill = _columns is [] ? _box.Palette.Fill : Palette.Background;
        var svg = new StringBuilder(SvgText.Rectangle(Width, Height, Radius, fill, _box.Palette.Stroke, _box.IsCut));
        if (_box is { Rows: [], Detail: "" })
        {
            return svg.Append(SvgText.Text(_box.Text, HeadStyle, Width / 2, HeadHeight / 2, "middle")).ToString();
        }

        svg.Append(_columns is [] ? "" : HeadBand());
        svg.Append(SvgText.Text(_box.Text, HeadStyle, Padding, HeadHeight / 2));
        svg.Append(SvgText.Text(_box.Detail, TextStyle.Caption, Width - Padding, HeadHeight / 2, "end"));
        double left = Padding;
        for (int column = 0; column < _columns.Length; left += _columnWidths[column++] + Gap)
        {
            for (int line = 0; line < _columns[column].Length; line++)
            {
                double middle = HeadHeight + RowsMargin + ((line + 0.5) * RowHeight);
                svg.Append(RowSvg(_columns[column][line], left, left + _columnWidths[column], middle));
            }
        }

        return svg.ToString();
    }

    // The coloured band behind the box's title lies just inside the border, and only its top corners are round.
    private string HeadBand() =>
        $"<path d=\"M0.5,{SvgText.Number(HeadHeight)}V4q0,-3.5 3.5,-3.5H{SvgText.Number(Width - CornerRadius)}"
        + $"q3.5,0 3.5,3.5V{SvgText.Number(HeadHeight)}z\" fill=\"{_box.Palette.Fill}\"/>";

    private static string RowSvg(Row row, double left, double right, double middle) =>
        SvgText.Text(row.Text, TextStyle.Body(row.Palette), left, middle)
        + SvgText.Text(row.Value, TextStyle.Body(Palette.Value), left + BodyWidth(row.Text) + ValueGap, middle)
        + SvgText.Text(row.Detail, TextStyle.Caption, right, middle, "end");

    private static double WidthOf(Row row) =>
        BodyWidth(row.Text) + (row.Value.Length == 0 ? 0 : ValueGap + BodyWidth(row.Value)) + DetailWidth(row.Detail);

    private static double BodyWidth(string text) => TextWidth.Of(text, TextStyle.Body(Palette.Element));

    private static double DetailWidth(string detail) =>
        detail.Length == 0 ? 0 : Gap + TextWidth.Of(detail, TextStyle.Caption);
}

/// <summary>
/// Measures and draws equal boxes only once, since the structures of a picture share most of their boxes. It is
/// thread-safe.
/// </summary>
internal sealed class MeasuredBoxCache : IEqualityComparer<Box>
{
    private readonly ConcurrentDictionary<Box, MeasuredBox> _known;

    public MeasuredBoxCache() => _known = new(this);

    public MeasuredBox Of(Box box) => _known.GetOrAdd(box, static box => new MeasuredBox(box));

    public bool Equals(Box? x, Box? y) => x! with { Rows = y!.Rows } == y && x.Rows.SequenceEqual(y.Rows);

    public int GetHashCode(Box box) =>
        box.Rows.Aggregate(box.Text.GetHashCode(), (hash, row) => (hash * 31) + row.Text.GetHashCode());
}
