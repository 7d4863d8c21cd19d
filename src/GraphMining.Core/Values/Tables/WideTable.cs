using GraphMining.Graphs;

namespace GraphMining.Values;

/// <summary>
/// The values of all documents as a table, with a row for each document and a column for each path. Every row has every
/// column, because <c>Export-Csv</c> and <c>Format-Table</c> take their columns from the first row.
/// </summary>
internal sealed class WideTable
{
    private readonly List<(string? Machine, string Document, ILookup<string, string> Cells)> _rows = [];
    private readonly LabelPool _paths = new();

    public void Add(DocumentRows document) => _rows.Add((
        document.Machine, document.Name,
        document.Rows.ToLookup(value => _paths[_paths.Intern(value.Path)], value => value.Value)));

    /// <summary>
    /// The cells of each row, after its <c>Machine</c>, if any, and its <c>Document</c>. A cell is null where the
    /// document lacks the path, and a list where it has several values there.
    /// </summary>
    public IEnumerable<IEnumerable<(string Name, object? Value)>> Rows()
    {
        // PowerShell takes property names that differ only in case for the same, so the later ones get a number.
        List<(string Path, string Name)> columns =
        [
            .. _paths.All.GroupBy(path => path, StringComparer.OrdinalIgnoreCase)
                .SelectMany(alike => alike.Select((path, i) => (path, i == 0 ? path : $"{path} ({i + 1})"))),
        ];
        return _rows.Select(row => columns.Select(column => (column.Name, CellOf([.. row.Cells[column.Path]])))
            .Prepend((nameof(DocumentValue.Document), row.Document))
            .Prepend((nameof(DocumentValue.Machine), row.Machine)).Skip(row.Machine is null ? 1 : 0));
    }

    private static object? CellOf(string[] values) =>
        values.Length > 1 ? new ResultList<string>(values) : values.FirstOrDefault();
}
