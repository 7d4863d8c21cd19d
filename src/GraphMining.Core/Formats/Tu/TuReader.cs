using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Reads one TU data set. Vertices and graphs are numbered from 1 across the whole set, and each row of a file
/// describes the vertex, edge or graph with that row's number. After a fault in any file nothing is kept, since a bad
/// row shifts the rows after it.
/// </summary>
internal sealed class TuReader(TextInput input, TuFiles files)
{
    /// <summary>The collection's labels are numbers, and its gSpan copies use this one where it gives none.</summary>
    private const string NoLabel = "0";

    private readonly List<int> _graphOfVertex = [];
    private readonly List<(int Source, int Target)> _edges = [];
    private readonly LabelPool _labels = new();

    private delegate void RowReader(ReadOnlySpan<char> row);

    public DataGraph Read()
    {
        if (!files.Has(TuFiles.GraphIndicator))
        {
            throw Error($"a TU data set needs {files.Name}{TuFiles.GraphIndicator} beside it.").In(input.Origin.Place);
        }

        files.Read(TuFiles.GraphIndicator, input, text => ReadRows(text, row => _graphOfVertex.Add(Number(row) - 1)));
        ReadRows(input, AddEdge);
        int graphs = _graphOfVertex.Count == 0 ? 0 : _graphOfVertex.Max() + 1;
        List<string>? classes = ReadLabels(TuFiles.GraphLabels, graphs, "graphs");
        if (classes is null && graphs > _graphOfVertex.Count)
        {
            throw Error($"names graph {graphs}, but has fewer vertices than that.")
                .In(files.PlaceOf(TuFiles.GraphIndicator));
        }

        return Build(
            graphs, classes, ReadLabels(TuFiles.NodeLabels, _graphOfVertex.Count, "vertices"),
            ReadLabels(TuFiles.EdgeLabels, _edges.Count, "edges"));
    }

    private static GraphMiningException Error(string cause) => new("BadDataSet", ErrorKind.InvalidData, cause);

    private static void ReadRows(TextInput text, RowReader read)
    {
        var scanner = new FieldScanner(text.Text);
        try
        {
            while (scanner.NextLine())
            {
                if (Trimmed(scanner.Rest) is { IsEmpty: false } row)
                {
                    read(row);
                }
            }
        }
        catch (GraphMiningException error)
        {
            throw text.Locate(error, scanner.Line);
        }
    }

    // A spreadsheet adds quotes, and separators for its empty cells.
    private static ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> field) => field.Trim(" \t\",;".AsSpan());

    [MethodImpl(Jit.Hot)]
    private static int Number(ReadOnlySpan<char> field)
    {
        field = Trimmed(field);
        int number = WholeNumbers.Parse(field);
        number = number < 0 ? WholeNumbers.Parse(WholeNumbers.Normalize(field.ToString()).AsSpan()) : number;
        return number > 0 ? number : throw Error($"expected a whole number from 1 up, but found {Excerpt.Of(field)}.");
    }

    [MethodImpl(Jit.Hot)]
    private void AddEdge(ReadOnlySpan<char> row)
    {
        int gap = row.IndexOfAny(',', ';', '\t') is >= 0 and int mark ? mark : row.IndexOf(' ');
        if (gap < 0)
        {
            throw Error($"expected the numbers of two vertices, but found {Excerpt.Of(row)}.");
        }

        (int source, int target) = (Number(row[..gap]), Number(row[(gap + 1)..]));
        if (Math.Max(source, target) > _graphOfVertex.Count)
        {
            throw Error($"the edge names vertex {Math.Max(source, target)}, but {files.Name}{TuFiles.GraphIndicator} "
                + $"has only {Wording.Count(_graphOfVertex.Count, "row")}.");
        }

        _edges.Add(_graphOfVertex[source - 1] == _graphOfVertex[target - 1]
            ? (source - 1, target - 1)
            : throw Error($"the edge joins vertices {source} and {target}, which lie in different graphs."));
    }

    /// <summary>Returns null if the data set has no such file.</summary>
    private List<string>? ReadLabels(string suffix, int expected, string things)
    {
        if (!files.Has(suffix))
        {
            return null;
        }

        var labels = new List<string>();
        files.Read(suffix, input, text => ReadRows(
            text, row => labels.Add(_labels[_labels.Intern(WholeNumbers.Normalize(row.ToString()))])));
        return labels.Count == expected ? labels : throw Error(
            $"has {Wording.Count(labels.Count, "label")}, but the data set has {Wording.Number(expected)} {things}.")
            .In(files.PlaceOf(suffix));
    }

    private DataGraph Build(int graphs, List<string>? classes, List<string>? vertexLabels, List<string>? edgeLabels)
    {
        ILookup<int, int> verticesOf = Enumerable.Range(0, _graphOfVertex.Count).ToLookup(id => _graphOfVertex[id]);
        ILookup<int, int> edgesOf = Enumerable.Range(0, _edges.Count).ToLookup(id => _graphOfVertex[_edges[id].Source]);
        var draft = new GraphDraft(input);
        var drafted = new int[_graphOfVertex.Count];
        for (int graph = 0; graph < graphs; graph++)
        {
            input.Cancellation.ThrowIfCancellationRequested();
            draft.OfferPiece(isDirectedWithoutEdges: false);
            draft.BeginDocument(line: 0);
            draft.SetMissingClass(classes?[graph]);
            foreach (int vertex in verticesOf[graph])
            {
                drafted[vertex] = draft.AddVertex(vertexLabels?[vertex] ?? NoLabel, line: 0);
            }

            foreach (int edge in edgesOf[graph])
            {
                (int source, int target) = _edges[edge];
                draft.AddEdge(drafted[source], drafted[target], edgeLabels?[edge] ?? NoLabel, isDirected: false);
            }
        }

        WarnOfOneWayEdges();
        return draft.Build(isDirectedWithoutEdges: false);
    }

    /// <summary>The format lists each edge both ways. A file that does not is directed, or was cut short.</summary>
    private void WarnOfOneWayEdges()
    {
        long[] sorted = [.. _edges.Select(edge => Packed(edge.Source, edge.Target))];
        Array.Sort(sorted);
        int oneWay = _edges.Count(edge => Array.BinarySearch(sorted, Packed(edge.Target, edge.Source)) < 0);
        if (oneWay > 0 && input.Options.IsDirected is null)
        {
            input.WarnOnce("one way", $"lists {Wording.Count(oneWay, "edge")} in one direction only. All edges are "
                + "read as undirected; -Directed keeps their directions.");
        }

        static long Packed(int first, int second) => ((long)first << 32) | (uint)second;
    }
}
