using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// The base of the gSpan and Subdue parsers. Both formats have one numbered vertex or one edge on each line.
/// </summary>
internal abstract class LineGraphParser(TextInput input, bool isDirectedWithoutEdges)
{
    private const int MaxDigits = 18;

    private readonly GraphDraft _draft = new(input);
    private Dictionary<long, int> _vertexByNumber = [];
    private bool _isInGraph;
    private bool? _edgesHaveLabels;

    protected TextInput Input => input;

    protected FieldScanner Scanner { get; } = new(input.Text);

    /// <summary>A character that ends a field just as a blank does, such as the start of a comment.</summary>
    protected virtual char FieldEnd => ' ';

    /// <summary>What to tell a user whose label seems to hold a space.</summary>
    protected abstract string AdviceOnSpaces { get; }

    /// <summary>Reads the file. A bad line ends the reading, but the complete graphs before it are kept.</summary>
    public DataGraph Parse()
    {
        try
        {
            while (Scanner.NextLine())
            {
                if (!IsAtLineEnd())
                {
                    ParseLine(Scanner.NextField(FieldEnd));
                }
                else if (_vertexByNumber.Count > 0 && IsHeaderComment())
                {
                    EndGraph();
                }
            }
        }
        catch (Exception error) when (FileErrors.EndsInput(error))
        {
            _draft.StopAtFault(error, Scanner.Line, Scanner.Column, _draft.DocumentCount - (_isInGraph ? 1 : 0));
        }

        return _draft.Build(isDirectedWithoutEdges);
    }

    /// <summary>Reads the rest of a line that begins with <paramref name="keyword"/>.</summary>
    protected abstract void ParseLine(ReadOnlySpan<char> keyword);

    /// <summary>Whether the line, which is blank or a comment, announces another graph.</summary>
    protected virtual bool IsHeaderComment() => false;

    /// <summary>Reads the next label, or returns null at the end of the line.</summary>
    protected abstract string? NextLabel();

    protected void BeginGraph(bool isNegative = false)
    {
        _draft.OfferPiece(isDirectedWithoutEdges);
        _draft.BeginDocument(Scanner.Line, isNegative);
        _isInGraph = true;

        // Use a new table. Clearing takes time in proportion to capacity, which is slow after one large graph.
        _vertexByNumber = [];
    }

    protected void SetMissingClass(string name) => _draft.SetMissingClass(name);

    protected void EndGraph() => (_isInGraph, _vertexByNumber) = (false, []);

    [MethodImpl(Jit.Hot)]
    protected void ParseVertex()
    {
        if (!_isInGraph)
        {
            BeginGraph();
        }

        long number = NextNumber("the vertex's number");
        if (_vertexByNumber.ContainsKey(number))
        {
            throw Error($"vertex {number} is declared twice in one graph.");
        }

        string label = NextLabel() ?? throw Error("the vertex has no label.");
        _vertexByNumber.Add(number, _draft.AddVertex(label, Scanner.Line));
        ExpectLineEnd();
    }

    [MethodImpl(Jit.Hot)]
    protected void ParseEdge(bool isDirected)
    {
        int source = NextEnd("the number of the edge's first vertex");
        int target = NextEnd("the number of the edge's second vertex");
        string? label = NextLabel();

        // A file may leave all its edges unlabelled, but one missing label among many suggests a truncated line.
        if ((_edgesHaveLabels ??= label is not null) != (label is not null))
        {
            throw Error(label is null
                ? "the edge has no label, though the edges before it have."
                : "the edge has a label, though the edges before it have none.");
        }

        if (label is null)
        {
            input.WarnOnce(
                "unlabelled edges", $"its edges have no labels, so each is labelled {StandardLabels.Ignored}.");
        }

        _draft.AddEdge(source, target, label ?? StandardLabels.Ignored, isDirected);
        ExpectLineEnd();
    }

    protected void ExpectLineEnd()
    {
        if (!IsAtLineEnd())
        {
            throw Error($"{Excerpt.Of(Scanner.NextField())} is one field too many. {AdviceOnSpaces}");
        }
    }

    protected GraphMiningException Error(string cause) => input.Error("BadLine", cause, Scanner.Line, Scanner.Column);

    private bool IsAtLineEnd() => Scanner.Rest is [] or ['#' or '%', ..];

    private int NextEnd(string meaning)
    {
        long number = NextNumber(meaning);
        return _vertexByNumber.TryGetValue(number, out int vertex)
            ? vertex
            : throw Error($"the edge names vertex {number}, which its graph has not declared.");
    }

    [MethodImpl(Jit.Hot)]
    private long NextNumber(string meaning)
    {
        ReadOnlySpan<char> field = Scanner.NextField(FieldEnd);
        long number = field.Length is > 0 and <= MaxDigits ? 0 : -1;
        for (int i = 0; i < field.Length && number >= 0; i++)
        {
            number = field[i] is >= '0' and <= '9' ? (10 * number) + (field[i] - '0') : -1;
        }

        return number >= 0
            ? number
            : throw Error(
                $"expected {meaning}, but {(field.IsEmpty ? "the line ends" : "found " + Excerpt.Of(field))}.");
    }
}
