using System.Text;

namespace GraphMining.Drawing;

/// <summary>Writes plain and HTML-like Graphviz labels, escaped so that any text is shown literally.</summary>
internal static class DotLabels
{
    // Graphviz reads entities, and escapes such as \N, in both kinds of label.
    public static string Quoted(string text) =>
        $"\"{PlainMarks(text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;"))}\"";

    public static string Styled(string text, TextStyle style)
    {
        // Graphviz's lexer also fails on text that ends in a closing bracket, so brackets become entities.
        string markup = PlainMarks(DisplayText.Markup(text)).Replace("\\", "\\\\").Replace("]", "&#93;");
        markup = style.IsBold ? $"<b>{markup}</b>" : markup;
        return text.Length == 0 ? "" : $"<font point-size=\"{style.Size}\" color=\"{style.TextColor}\">{markup}</font>";
    }

    public static string Heading(Panel panel) =>
        "<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\">"
        + string.Concat(panel.Heading().Select(line => $"<tr>{Cell(Styled(line.Text, line.Style))}</tr>"))
        + "</table>";

    /// <summary>Writes a box as a table, with its label and detail on a coloured band above its rows.</summary>
    public static string Table(Box box, double minWidth)
    {
        string head = Styled(box.Text, TextStyle.Body(box.Palette, isBold: box.Rows.Count > 0)) + Detail(box.Detail);
        string width = minWidth > 0 ? $" width=\"{(int)minWidth}\"" : "";
        return "<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"5\" "
            + $"color=\"{box.Palette.Stroke}\">"
            + $"<tr><td align=\"left\" bgcolor=\"{box.Palette.Fill}\"{width}>{head}</td></tr>"
            + (box.Rows.Count == 0 ? "" : $"<tr><td align=\"left\" cellpadding=\"3\">{Rows(box.Columns())}</td></tr>")
            + "</table>";
    }

    // Windows PowerShell pipes text to a program as ASCII, so the non-ASCII symbols that we add become entities.
    private static string PlainMarks(string text) =>
        text.Replace("·", "&#183;").Replace("×", "&#215;").Replace("…", "&#8230;").Replace("↗", "&#8599;");

    private static string Rows(Row[][] columns)
    {
        var table = new StringBuilder("<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\">");
        for (int line = 0; line < columns[0].Length; line++)
        {
            table.Append("\n      <tr>");
            foreach (Row[] column in columns.Where(column => line < column.Length))
            {
                Row row = column[line];
                string value = row.Value.Length == 0 ? "" : Styled(" " + row.Value, TextStyle.Body(Palette.Value));
                table.Append(Cell(Styled(row.Text, TextStyle.Body(row.Palette)) + value));
                table.Append(Cell(Detail(row.Detail), "right"));
                table.Append(column == columns[^1] ? "" : "<td width=\"10\"></td>");
            }

            table.Append("</tr>");
        }

        return table.Append("</table>").ToString();
    }

    private static string Detail(string detail) => detail.Length == 0 ? "" : Styled("   " + detail, TextStyle.Caption);

    private static string Cell(string content, string align = "left") => $"<td align=\"{align}\">{content}</td>";
}
