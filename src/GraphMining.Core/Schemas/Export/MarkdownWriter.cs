using System.Text;

namespace GraphMining.Schemas;

/// <summary>
/// Writes a schema as a Markdown table. Names and values are escaped, so that none is read as markup.
/// </summary>
internal static class MarkdownWriter
{
    public static void Write(IReadOnlyList<SchemaField> fields, long documentCount, TextWriter text)
    {
        int columns = fields.Any(field => field.Examples.Count > 0) ? 5 : 4;
        text.WriteLine($"# Schema of {Wording.Count(documentCount, "document")}");
        text.WriteLine();
        WriteRow(["Path", "Type", "Occurs in each parent", "Documents", "Examples"]);
        WriteRow(["---", "---", "---", "---:", "---"]);
        foreach (SchemaField field in fields)
        {
            WriteRow(
            [
                Code(field.Path),
                TypeCell(field),
                field.MinOccurs == field.MaxOccurs ? $"{field.MinOccurs}" : $"{field.MinOccurs} to {field.MaxOccurs}",
                (field.IsExact ? "" : "at most ") + Wording.Number(field.Documents),
                string.Join(", ", field.Examples.Select(Code)),
            ]);
        }

        void WriteRow(string[] cells) => text.WriteLine($"| {string.Join(" | ", cells.Take(columns))} |");
    }

    private static string TypeCell(SchemaField field) => field.TypeText
        + (field.RecursesTo is { } target ? $", as {Code(target.Path)}" : "")
        + (field.HasOwnNamespace ? $" in {Code(field.Namespace)}" : "");

    private static string Code(string value)
    {
        var cell = new StringBuilder();
        foreach (char letter in value)
        {
            cell.Append(letter == '|' ? "\\" : "").Append(char.IsControl(letter) ? ' ' : letter);
        }

        string fence = "`";
        while (value.Contains(fence))
        {
            fence += "`";
        }

        return fence.Length == 1 ? $"`{cell}`" : $"{fence} {cell} {fence}";
    }
}
