using GraphMining.Structures;

namespace GraphMining.Summaries;

/// <summary>
/// The distinct subtree shapes of a forest, each weighted by the number of vertices that have it. A vertex's shape is
/// the label of the edge into it, its own label, and the set of its children's shapes. So the roots of <c>a(b, c)</c>
/// and <c>a(c, b, b)</c> have the same shape. A document shape is the set of a document's root shapes.
/// <para>
/// Whether a structure without repeats matches at a vertex depends only on that vertex's shape, so shapes determine its
/// <c>Document</c> and <c>MinimumImage</c> support. Shapes are numbered by height and then by content. Children
/// therefore come before parents, and the numbers do not depend on the order in which the data was read.
/// </para>
/// </summary>
internal sealed class ShapeSet(
    Alphabet alphabet, SequenceTable shapes, long[] weights, SequenceTable documents, long[] documentWeights)
{
    /// <summary>The edge label of a root.</summary>
    public const int NoEdge = -1;

    public Alphabet Alphabet => alphabet;

    public int Count => shapes.Count;

    /// <summary>The number of distinct sets of root shapes that documents have.</summary>
    public int DocumentShapeCount => documents.Count;

    public int EdgeLabelOf(int shape) => shapes[shape][0];

    public int LabelOf(int shape) => shapes[shape][1];

    /// <summary>Returns the shapes of the children, in ascending order.</summary>
    public ReadOnlySpan<int> ChildrenOf(int shape) => shapes[shape][2..];

    /// <summary>How many vertices have the shape.</summary>
    public long WeightOf(int shape) => weights[shape];

    public ReadOnlySpan<int> RootsOf(int documentShape) => documents[documentShape];

    /// <summary>How many documents have the document shape.</summary>
    public long DocumentsOf(int documentShape) => documentWeights[documentShape];

    /// <summary>Adds this set to a builder. The functions give the builder's id for the text of a label.</summary>
    public void AddTo(ShapeSetBuilder builder, Func<string, int> vertexLabelId, Func<string, int> edgeLabelId) =>
        builder.Add(
            (shapes, weights), (documents, documentWeights), [.. alphabet.VertexLabels.All.Select(vertexLabelId)],
            [.. alphabet.EdgeLabels.All.Select(edgeLabelId)]);

    /// <summary>Returns the shapes of all the given sets' documents together.</summary>
    public static ShapeSet Merge(IReadOnlyList<ShapeSet> parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        var (builder, labels) = (new ShapeSetBuilder(), new Graphs.LabelPool());
        foreach (ShapeSet part in parts)
        {
            part.AddTo(builder, labels.Intern, labels.Intern);
        }

        return builder.Build(id => labels[id], id => labels[id]);
    }
}
