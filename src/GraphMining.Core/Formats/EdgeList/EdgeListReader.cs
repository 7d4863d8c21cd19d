using System.Text.RegularExpressions;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Reads an edge list as one graph. After a fault nothing is kept, since a partial graph would give wrong results.
/// </summary>
internal sealed class EdgeListReader(TextInput input)
{
    /// <summary>The header is looked for in this many rows, since a spreadsheet may have a title above it.</summary>
    private const int TopRows = 10;

    private readonly GraphDraft _draft = new(input);
    private readonly Dictionary<string, int> _vertexByName = [];
    private readonly Dictionary<int, string> _givenLabels = [];
    private EdgeColumns _columns = EdgeColumns.ByPosition;
    private TableRow? _header;
    private TableRow? _first;
    private int _numbered;

    /// <summary>The first name of a vertex that is no number, and its place.</summary>
    private string? _firstWord;
    private bool _isDirected;
    private bool _firstRowVertexRecurs;

    public DataGraph Read()
    {
        var table = new TableRows(input);
        using IEnumerator<TableRow> rows = table.Read().GetEnumerator();
        List<TableRow> top = [];
        while (top.Count < TopRows && rows.MoveNext())
        {
            top.Add(rows.Current);
        }

        // SNAP says so in the first comment of an undirected graph.
        _isDirected = !table.Comments.Exists(comment => Regex.IsMatch(comment, @"^\W*Undirected graph"));
        top.RemoveRange(0, FindHeader(top) + 1);
        ChooseLabelColumn();
        top.ForEach(AddEdge);
        while (rows.MoveNext())
        {
            AddEdge(rows.Current);
        }

        LabelByNames();
        return _draft.Build(_isDirected);
    }

    private static bool IsNumber(string cell) => WholeNumbers.IsDigits(WholeNumbers.Normalize(cell));

    /// <summary>Chooses the columns, and returns the index of the header, or -1 if there is none.</summary>
    private int FindHeader(List<TableRow> top)
    {
        // A title has one cell, so the first row with more is the header or the first edge.
        int index = top.FindIndex(row => row.Cells.Count(cell => cell.Length > 0) > 1);
        if (index < 0)
        {
            return -1;
        }

        TableRow row = top[index];
        EdgeColumns? named = EdgeColumns.Named(row, top.ElementAtOrDefault(index + 1));
        bool isAboveNumbers = !IsNumber(row[0]) && !IsNumber(row[1]) && index + 1 < top.Count
            && top.Skip(index + 1).All(below => IsNumber(below[0]) && IsNumber(below[1]));
        if (named is null && !isAboveNumbers)
        {
            return -1;
        }

        (_header, _columns) = (row, named ?? _columns);
        return index;
    }

    private void ChooseLabelColumn()
    {
        if (input.Options.EdgeLabel is { } wanted)
        {
            input.Rules.HasChosenLabels = true;
            _columns = Array.IndexOf(_header?.Cells ?? [], wanted) is >= 0 and int column
                ? _columns with { Label = column }
                : throw input.Error(
                    "NoSuchColumn", $"-EdgeLabel {Excerpt.Of(wanted)} names no column.", _header?.Line ?? 0);
        }
        else if (_columns.IsLabelGuessed)
        {
            input.WarnOnce("label", $"the edges are labelled by the column {Excerpt.Of(_header![_columns.Label])}. "
                + "-EdgeLabel names the column, and -IgnoreLabel Edge drops the labels.");
        }
    }

    private void AddEdge(TableRow row)
    {
        if (_header is not null && row.Cells.SequenceEqual(_header.Cells))
        {
            // Files that were joined repeat their header.
            return;
        }

        if (_first is null)
        {
            _first = row;
            _draft.BeginDocument(row.Line);
            WarnOfUnusedColumns(_header ?? row);
        }

        try
        {
            int source = VertexOf(row, _columns.Source, _columns.SourceLabel);
            int target = VertexOf(row, _columns.Target, _columns.TargetLabel);
            _firstRowVertexRecurs |= !ReferenceEquals(row, _first) && Math.Min(source, target) < 2;
            string label = row[_columns.Label] is { Length: > 0 } given ? given : StandardLabels.Ignored;
            _draft.AddEdge(source, target, label, EdgeColumns.IsDirected(row[_columns.Direction]) ?? _isDirected);
        }
        catch (GraphMiningException error)
        {
            throw input.Locate(error, row.Line);
        }
    }

    private int VertexOf(TableRow row, int column, int labelColumn)
    {
        string name = WholeNumbers.Normalize(row[column]);
        if (name.Length == 0 || name.Contains('\n'))
        {
            string cause = name.Length == 0 ? "is empty" : "runs over several lines. A quote may not be closed";
            throw input.Error("BadLine", $"an edge needs two vertices, but column {column + 1} {cause}.", row.Line);
        }

        if (!_vertexByName.TryGetValue(name, out int vertex))
        {
            _vertexByName.Add(name, vertex = _draft.AddVertex(StandardLabels.Ignored, row.Line));
            bool isNumber = WholeNumbers.IsDigits(name);
            _numbered += isNumber ? 1 : 0;
            _firstWord ??= isNumber ? null : $"{Excerpt.Of(name)} on line {row.Line}";
        }

        if (row[labelColumn] is { Length: > 0 } label)
        {
            if (_givenLabels.TryGetValue(vertex, out string? before) && before != label)
            {
                throw input.Error(
                    "BadLine", $"{Excerpt.Of(name)} is labelled {Excerpt.Of(label)}, but {Excerpt.Of(before)} above.",
                    row.Line);
            }

            _givenLabels[vertex] = label;
            _draft.Relabel(vertex, label);
        }

        return vertex;
    }

    /// <summary>Where no column labels the vertices, their names do. Numbers only tell them apart.</summary>
    private void LabelByNames()
    {
        if (_givenLabels.Count > 0 || _firstWord is null)
        {
            return;
        }

        foreach (KeyValuePair<string, int> vertex in _vertexByName)
        {
            _draft.Relabel(vertex.Value, vertex.Key);
        }

        if (2 * _numbered >= _vertexByName.Count)
        {
            input.WarnOnce("names", $"the vertex {_firstWord} is no plain number, as most others are. So each vertex "
                + "is labelled with its name.");
        }
        else if (_header is null && !_firstRowVertexRecurs && _vertexByName.Count > 2)
        {
            input.WarnOnce("header", $"line {_first!.Line} was read as an edge, though no other edge names its "
                + "vertices. If it is a header, call the columns source and target.");
        }
    }

    private void WarnOfUnusedColumns(TableRow row)
    {
        string[] unused = [.. Enumerable.Range(0, row.Cells.Length)
            .Where(column => !_columns.Uses(column) && row[column].Length > 0)
            .Select(column => _header is null ? $"{column + 1}" : Excerpt.Of(row[column]))];
        if (unused.Length > 0)
        {
            input.WarnOnce("columns", $"these columns are not read: {string.Join(", ", unused)}.");
        }
    }
}
