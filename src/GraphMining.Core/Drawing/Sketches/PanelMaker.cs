using GraphMining.Graphs;

namespace GraphMining.Drawing;

/// <summary>
/// Turns a sketch into a readable panel. A small sketch gets one box for each vertex. A large one is folded: identical
/// siblings are drawn once with their number, and leaves become rows in their parent's box. Vertices beyond the limit
/// are cut, and the panel says so.
/// </summary>
internal sealed class PanelMaker
{
    private const int LargestUnfolded = 14;

    // Cross edges, those outside the spanning forest, clutter a picture sooner than vertices do, so they have a lower
    // limit.
    private const int VerticesForCrossEdge = 4;
    private const int MinCrossEdges = 30;

    private readonly Sketch _sketch;
    private readonly SketchForest _forest;
    private readonly int _limit;
    private readonly bool _folds;
    private readonly CancellationToken _cancellation;

    private PanelMaker(Sketch sketch, int limit, bool folds, CancellationToken cancellation)
    {
        (_sketch, _limit, _cancellation) = (sketch, limit, cancellation);
        _forest = new SketchForest(sketch, cancellation);
        _folds = folds || NeedsFolding(sketch);
    }

    public static bool NeedsFolding(Sketch sketch) => sketch.AlwaysFolds || sketch.Vertices.Count > LargestUnfolded;

    /// <summary>With <paramref name="folds"/>, leaves are folded however small the sketch is.</summary>
    public static Panel Make(Sketch sketch, int limit, bool folds = false, CancellationToken cancellation = default) =>
        new PanelMaker(sketch, limit, folds, cancellation).Make();

    private Panel Make()
    {
        if (_folds)
        {
            _forest.MergeIdenticalSiblings();
        }

        long drawn = _forest.Keep(_limit);
        SketchNode[] boxed = [.. _forest.Kept().Where(node => !IsRow(node) && !IsValueInRow(node))];
        Dictionary<SketchVertex, int> boxOf = boxed.Select((node, index) => (node.Vertex, index))
            .ToDictionary(pair => pair.Vertex, pair => pair.index);
        SketchEdge[] edges =
            [.. _sketch.Edges.Where(edge => boxOf.ContainsKey(edge.Source) && boxOf.ContainsKey(edge.Target))];
        _cancellation.ThrowIfCancellationRequested();
        SketchEdge[] shown = WithFewCrossEdges(edges);
        Connector[] connectors = Connectors.Of(shown, boxOf);
        bool isNetwork = !_sketch.AlwaysFolds && !_sketch.Edges.Exists(edge => edge.IsNesting)
            && Connectors.SuitNetwork(connectors, _sketch.IsDirected);
        Box[] boxes = [.. boxed.Select(node => isNetwork ? NetworkBox(node) : LayeredBox(node))];
        string? note = isNetwork ? Connectors.RemoveCrowdedLabels(connectors) : null;
        return new Panel(_sketch.Title, _sketch.Subtitle, boxes, connectors)
        {
            Note = note,
            Cut = CutNote(drawn, shown.Length, edges.Length),
            IsDirected = _sketch.IsDirected,
            IsNetwork = isNetwork,
        };
    }

    private SketchEdge[] WithFewCrossEdges(SketchEdge[] edges)
    {
        int room = Math.Max(_limit / VerticesForCrossEdge, MinCrossEdges);
        HashSet<SketchEdge> dropped = [.. edges.Where(IsCrossEdge).Skip(room)];
        return [.. edges.Where(edge => !dropped.Contains(edge))];
    }

    private bool IsRow(SketchNode node) =>
        _folds && node.IsPlain && (!node.Children.Exists(child => child.IsKept) || ValueOf(node) is not null);

    private bool IsValueInRow(SketchNode node) => node.Parent is { } parent && IsRow(parent);

    /// <summary>
    /// Returns the node's only child if that is a value leaf, which is then shown in the node's own row.
    /// </summary>
    private static SketchNode? ValueOf(SketchNode node) =>
        node.Children is [{ IsKept: true, IsPlain: true, Children: [], Copies: 1, Vertex.Detail: "" } only]
        && only.Vertex.Label is [StandardLabels.ValueMark, ..] && only.Vertex.Palette != Palette.Element
            ? only
            : null;

    private bool IsCrossEdge(SketchEdge edge) =>
        _forest.NodeOf(edge.Target).ParentEdge != edge && _forest.NodeOf(edge.Source).ParentEdge != edge;

    private static Box NetworkBox(SketchNode node) =>
        new(DisplayText.Of(node.Vertex.Label), node.Vertex.Palette ?? Palette.TintOf(node.Vertex.Label), "", [])
        {
            IsCut = CutNeighbors(node) > 0,
        };

    private Box LayeredBox(SketchNode node)
    {
        _cancellation.ThrowIfCancellationRequested();
        List<Row> rows =
            [.. node.Vertex.Notes, .. node.Children.Where(child => child.IsKept && IsRow(child)).Select(RowOf)];
        if (CutNeighbors(node) is > 0 and var lost)
        {
            rows.Add(new Row($"… {Wording.Number(lost)} more", Palette.Muted));
        }

        return new Box(TextOf(node), PaletteOf(node), DetailOf(node), rows);
    }

    private static Row RowOf(SketchNode leaf) => new(
        TextOf(leaf) + (CutNeighbors(leaf) > 0 ? " …" : ""), PaletteOf(leaf),
        ValueOf(leaf) is { } value ? TextOf(value) : "", DetailOf(leaf));

    private static int CutNeighbors(SketchNode node) =>
        node.Vertex.OutsideEdges
        + (node.Children is [] ? 0 : node.Children.Sum(child => child.IsKept ? 0 : child.Copies));

    private static string TextOf(SketchNode node) => DisplayText.Of(node.Vertex.Label);

    private static Palette PaletteOf(SketchNode node) => node.Vertex.Palette ?? Palette.Of(node.Vertex.Label);

    private static string DetailOf(SketchNode node) =>
        node.Copies > 1
            ? DisplayText.Joined("×" + Wording.Number(node.Copies), node.Vertex.Detail)
            : node.Vertex.Detail;

    private string? CutNote(long drawn, int shownEdges, int edges)
    {
        long total = _sketch.Vertices.Count + _sketch.OmittedVertices;
        string note = DisplayText.Joined(
            Fraction(drawn, total, _sketch.Noun), Fraction(shownEdges, edges, "edges between its boxes"));
        return note.Length > 0 ? note : null;

        static string? Fraction(long shown, long all, string noun) =>
            shown < all ? $"{Wording.Number(shown)} of {Wording.Number(all)} {noun}" : null;
    }
}
