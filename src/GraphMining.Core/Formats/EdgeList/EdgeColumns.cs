using System.Text.RegularExpressions;

namespace GraphMining.Formats;

/// <summary>Which column of an edge list holds what. A column that the list lacks is -1.</summary>
internal sealed record EdgeColumns(int Source, int Target, int Label, int SourceLabel = -1, int TargetLabel = -1)
{
    private const string Sources = "(source|src|from|start|parent|head|subject|origin)";
    private const string Targets = "(target|dst|dest|destination|to|end|child|tail|object)";
    private const string Vertex = "(node|vertex)?(id|name)?";
    private const string VertexLabel = "(node|vertex)?(label|type|kind)";

    /// <summary>The columns of a list whose header is missing, or has names that say nothing.</summary>
    public static EdgeColumns ByPosition { get; } = new(0, 1, 2);

    /// <summary>Gephi's column <c>Type</c>, which says <c>Directed</c> or <c>Undirected</c>.</summary>
    public int Direction { get; private init; } = -1;

    /// <summary>Whether only its place made a column the label, since its name says nothing.</summary>
    public bool IsLabelGuessed { get; private init; }

    /// <summary>Returns the columns that a row names, or null if it does not name both ends of an edge.</summary>
    /// <param name="header">The row that may be a header.</param>
    /// <param name="next">The row after it, if any.</param>
    public static EdgeColumns? Named(TableRow header, TableRow? next)
    {
        string[] names = Array.ConvertAll(
            header.Cells, cell => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant());
        (int source, int target) = (Find(Sources + Vertex), Find(Targets + Vertex));
        if (source < 0 || target < 0)
        {
            return null;
        }

        // A triple leads from its head to its tail, and an arc from its tail to its head. Both name the source first.
        if (target < source && names[source].StartsWith("head", StringComparison.Ordinal))
        {
            (source, target) = (target, source);
        }

        int direction = Find("type") is var type && IsDirected(next?[type] ?? "") is not null ? type : -1;
        (int sourceLabel, int targetLabel) = (Find(Sources + VertexLabel), Find(Targets + VertexLabel));
        int label = Find("(edge)?label");
        label = label >= 0 ? label : Find("(edge)?(type|kind)|relation(ship)?|interaction|predicate", direction);

        // If the third column is the only one left, it is the label whatever its name, as in a list with no header.
        int[] others = [.. Enumerable.Range(0, names.Length).Where(column => names[column].Length > 0)
            .Except([source, target, sourceLabel, targetLabel, direction])];
        bool isGuessed = label < 0 && others is [2];
        return new EdgeColumns(source, target, isGuessed ? others[0] : label, sourceLabel, targetLabel)
        {
            Direction = direction,
            IsLabelGuessed = isGuessed,
        };

        int Find(string pattern, int except = -1) => Enumerable.Range(0, names.Length)
            .Where(column => column != except && Regex.IsMatch(names[column], $"^({pattern})$"))
            .DefaultIfEmpty(-1).First();
    }

    public static bool? IsDirected(string cell) =>
        cell.Equals("directed", StringComparison.OrdinalIgnoreCase) ? true
        : cell.Equals("undirected", StringComparison.OrdinalIgnoreCase) ? false : null;

    public bool Uses(int column) => column == Source || column == Target || column == Label || column == SourceLabel
        || column == TargetLabel || column == Direction;
}
