using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace GraphMining.Formats;

/// <summary>A row of a table that is not blank, with its cells trimmed.</summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    /// <summary>The cell in a column. It is empty if the row is shorter, or the column is -1.</summary>
    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";
}

/// <summary>
/// Splits a text into rows and cells, at the separator that its first lines show. No other class uses the CSV library,
/// so that it is loaded only when a table is read.
/// </summary>
internal sealed class TableRows(TextInput input)
{
    private const char Blanks = ' ';
    private const int SampleLines = 20;
    private const string SeparatorLine = "sep=";

    // A semicolon comes before a comma, because the spreadsheets that write semicolons have decimal commas.
    private const string Separators = "\t;,|";

    /// <summary>A row whose first cell begins as a comment does, such as <c>#news,#sport</c>.</summary>
    private const string RowWithMark = @"^[#%]\w[^ ]*[\t;,|]";

    private int _line = 1;

    /// <summary>The comments that the text begins with. They are known once the first row is.</summary>
    public List<string> Comments { get; } = [];

    public IEnumerable<TableRow> Read()
    {
        var text = new TableText(input);
        char? declared = null;
        for (string? line; (line = text.PeekLines(1).FirstOrDefault()) is not null; text.SkipLine(), _line++)
        {
            if (line.Trim('"') is [_, _, _, _, var named] declaration && declaration[..^1] == SeparatorLine)
            {
                declared = named;
            }
            else if (line.TrimStart() is [] or ['#' or '%', ..] && !Regex.IsMatch(line, RowWithMark))
            {
                Comments.Add(line);
            }
            else
            {
                return Rows(text, declared ?? SeparatorOf(text.PeekLines(SampleLines)));
            }
        }

        return [];
    }

    private static char SeparatorOf(IEnumerable<string> sample)
    {
        // Quoted text, and the attributes that networkx writes in braces, may hold any separator.
        List<string> lines = [.. sample.Where(line => line.Trim() is not ([] or ['#' or '%', ' ', ..]))
            .Select(line => Regex.Replace(line.Trim(' '), @"""[^""]*""| \{.*\}$", "x"))];
        char best = Separators.OrderByDescending(LinesWith).First();
        bool mixesTabsAndSpaces = best == '\t' && lines.Exists(line => Regex.IsMatch(line, @"^\d+ +\d+(\s|$)"));
        return 2 * LinesWith(best) >= lines.Count && !mixesTabsAndSpaces ? best : Blanks;

        int LinesWith(char separator) => lines.Count(line => line.Contains(separator));
    }

    private IEnumerable<TableRow> Rows(TextReader text, char separator)
    {
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = separator,

            // Comments are found here, because the library would hide their lines from the count.
            Comment = '\0',
            MaxBufferSize = 2 * ReadLimits.LabelLength,
        };
        using CsvDataReader csv = Guard(() => CsvDataReader.Create(text, options));
        for (Func<bool> next = csv.Read; Guard(next); _line++)
        {
            var cells = new string[csv.RowFieldCount];
            int firstLine = _line;
            for (int i = 0; i < cells.Length; i++)
            {
                string cell = csv.GetString(i);
                _line += cell.Contains('\n') ? cell.Count(letter => letter == '\n') : 0;

                // A space before the opening quote hides the quotes from the library.
                cells[i] = cell.Trim() is ['"', .. var quoted, '"'] && cell[0] == ' ' ? quoted.Trim() : cell.Trim();
            }

            cells = separator == Blanks
                ? [.. cells.SelectMany(cell => cell.Split('\t')).Where(cell => cell.Length > 0)]
                : cells;
            if (Array.Exists(cells, cell => cell.Length > 0) && !IsComment(cells))
            {
                yield return new TableRow(firstLine, cells);
            }
        }
    }

    // Among the rows, "#news" may be the name of a vertex.
    private static bool IsComment(string[] cells) =>
        cells is [['#' or '%'] or ['#' or '%', ' ', ..], ..] or [['#' or '%', ..]];

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (CsvFormatException error)
        {
            string cause = error is CsvRecordTooLargeException
                ? "the row is too long. A quote may not be closed."
                : "a quote in this row is not closed, or text follows its end.";
            throw input.Error("BadLine", cause, _line);
        }
    }
}
