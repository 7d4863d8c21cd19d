using GraphMining.Graphs;

namespace GraphMining.Drawing;

/// <summary>
/// Makes a sketch readable. A small one is drawn vertex for vertex. In a large one, identical siblings are drawn once
/// with their number, leaves become rows of their parent's box, and what exceeds the limit is cut, with a note.
/// </summary>
internal sealed class PanelMaker
{
    private const int LargestUnfolded = 14;
    private const int LargestDirectedFlow = 30;
    private const int MostRepeatedEdgeLabels = 12;
    private const int MostParallelLabels = 4;

    // Edges outside the spanning forest make a tangle much sooner than vertices do.
    private const int VerticesForCrossEdge = 4;

    private readonly Sketch _sketch;
    private readonly SketchForest _forest;
    private readonly int _limit;
    private readonly bool _folds;
    private readonly bool _hasNesting;

    private PanelMaker(Sketch sketch, int limit)
    {
        (_sketch, _forest, _limit) = (sketch, new SketchForest(sketch), limit);
        _folds = sketch.AlwaysFolds || sketch.Vertices.Count > LargestUnfolded;
        _hasNesting = sketch.Edges.Exists(edge => edge.IsNesting);
    }

    public static Panel Make(Sketch sketch, int limit) => new PanelMaker(sketch, limit).Make();

    private Panel Make()
    {
        if (_folds)
        {
            _forest.GatherTwins();
        }

        long drawn = _forest.Keep(_limit);
        Branch[] boxed = [.. _forest.Kept().Where(branch => !IsRow(branch) && !IsValueInRow(branch))];
        Dictionary<SketchVertex, int> boxOf = boxed.Select((branch, index) => (branch.Vertex, index))
            .ToDictionary(pair => pair.Vertex, pair => pair.index);
        SketchEdge[] edges = [.. _sketch.Edges.Where(edge => boxOf.ContainsKey(edge.Source) && boxOf.ContainsKey(edge.Target))];
        HashSet<SketchEdge> dropped =
            [.. edges.Where(IsCrossEdge).OrderByDescending(edge => edge.Weight).Skip(Math.Max(_limit / VerticesForCrossEdge, 10))];
        Connector[] connectors = Connect(edges.Where(edge => !dropped.Contains(edge)), boxOf);
        bool isNetwork = IsNetwork(connectors, boxed.Length);
        Box[] boxes = [.. boxed.Select(branch => isNetwork ? NetworkBox(branch) : FlowBox(branch))];
        return WithoutRepeatedEdgeLabel(new Panel(_sketch.Title, _sketch.Subtitle, boxes, connectors)
        {
            Cut = CutNote(drawn, dropped.Count),
            IsDirected = _sketch.IsDirected,
            IsNetwork = isNetwork,
        });
    }

    private bool IsRow(Branch branch) =>
        _folds && branch.IsPlain && (!branch.Children.Exists(child => child.IsKept) || ValueOf(branch) is not null);

    private bool IsValueInRow(Branch branch) => branch.Parent is { } parent && IsRow(parent);

    private static Branch? ValueOf(Branch branch) =>
        branch.Children is [{ IsKept: true, IsPlain: true, Children: [], Copies: 1, Vertex.Detail: "" } only]
        && only.Vertex.Label is [StandardLabels.ValueMark, ..]
            ? only
            : null;

    private bool IsCrossEdge(SketchEdge edge) =>
        _forest.BranchOf(edge.Target).Stem != edge && _forest.BranchOf(edge.Source).Stem != edge;

    // Parallel edges share one line.
    private Connector[] Connect(IEnumerable<SketchEdge> edges, Dictionary<SketchVertex, int> boxOf) =>
    [
        .. edges
            .GroupBy(edge => (Source: boxOf[edge.Source], Target: boxOf[edge.Target], edge.IsNesting), edge => edge.Text)
            .Select(texts => new Connector(
                texts.Key.Source, texts.Key.Target, Listed([.. texts]),
                IsReference: _hasNesting && !texts.Key.IsNesting))
            .OrderBy(connector => Math.Max(connector.Source, connector.Target)),
    ];

    private static string Listed(string[] texts) => texts.Length <= MostParallelLabels
        ? string.Join(", ", texts)
        : $"{string.Join(", ", texts.Take(MostParallelLabels))} and {Wording.Number(texts.Length - MostParallelLabels)} more";

    // A network's lines are straight, which leaves no room for a loop or for two lines between one pair.
    private bool IsNetwork(Connector[] connectors, int boxes) =>
        !_hasNesting && !_sketch.AlwaysFolds && (!_sketch.IsDirected || boxes > LargestDirectedFlow)
        && connectors.All(connector => connector.Source != connector.Target)
        && !connectors.Select(connector => (connector.Source, connector.Target))
            .Intersect(connectors.Select(connector => (connector.Target, connector.Source))).Any();

    private static Box NetworkBox(Branch branch) =>
        new(Lettering.Of(branch.Vertex.Label), branch.Vertex.Tone ?? Tone.TintOf(branch.Vertex.Label), "", [])
        {
            IsCut = LostNeighbors(branch) > 0,
        };

    private Box FlowBox(Branch branch)
    {
        List<Row> rows = [.. branch.Children.Where(child => child.IsKept && IsRow(child)).Select(RowOf)];
        if (LostNeighbors(branch) is > 0 and var lost)
        {
            rows.Add(new Row($"… {Wording.Number(lost)} more", Tone.Muted));
        }

        return new Box(TextOf(branch), ToneOf(branch), DetailOf(branch), rows);
    }

    private static Row RowOf(Branch leaf) =>
        new(TextOf(leaf) + (LostNeighbors(leaf) > 0 ? " …" : ""), ToneOf(leaf), ValueOf(leaf) is { } value ? TextOf(value) : "", DetailOf(leaf));

    private static int LostNeighbors(Branch branch) =>
        branch.Vertex.LooseEnds + branch.Children.Where(child => !child.IsKept).Sum(child => child.Copies);

    private static string TextOf(Branch branch) => Lettering.Of(branch.Vertex.Label);

    private static Tone ToneOf(Branch branch) => branch.Vertex.Tone ?? Tone.Of(branch.Vertex.Label);

    private static string DetailOf(Branch branch) =>
        Lettering.Joined(branch.Copies > 1 ? "×" + Wording.Number(branch.Copies) : "", branch.Vertex.Detail);

    private string? CutNote(long drawn, int droppedEdges)
    {
        long total = _sketch.Vertices.Count + _sketch.Unsketched;
        string? vertices = drawn < total ? $"{Wording.Number(drawn)} of {Wording.Number(total)} {_sketch.Noun}" : null;
        string? edges = droppedEdges > 0 ? $"all but {Wording.Count(droppedEdges, "edge")} between boxes" : null;
        return (vertices ?? edges) is null ? null : Lettering.Joined(vertices, edges);
    }

    private static Panel WithoutRepeatedEdgeLabel(Panel panel) =>
        panel.Connectors.Count > MostRepeatedEdgeLabels && panel.Connectors.All(connector => !connector.IsReference)
        && panel.Connectors.Select(connector => connector.Text).Distinct().ToArray() is [[_, ..] only]
        && panel.Boxes.All(box => box.Rows is [])
            ? panel with
            {
                Note = $"every edge drawn is labelled {only}",
                Connectors = [.. panel.Connectors.Select(connector => connector with { Text = "" })],
            }
            : panel;
}
