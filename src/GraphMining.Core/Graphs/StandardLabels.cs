namespace GraphMining.Graphs;

/// <summary>
/// The fixed labels of graphs that are read from documents: the three edge labels, and the first characters that mark a
/// vertex label as an attribute or a value.
/// </summary>
internal static class StandardLabels
{
    public const string Child = "child";
    public const string Attribute = "attribute";
    public const string Value = "value";

    /// <summary>What every label becomes when labels are ignored.</summary>
    public const string Ignored = "_";

    /// <summary>What stands for a secret in a value's label. A tag follows, which equal secrets share.</summary>
    public const string HiddenSecret = "***~";

    public const char AttributeMark = '@';
    public const char ValueMark = '=';

    /// <summary>
    /// Returns the default label of the edge to a vertex with this label. A pattern implies that edge where it writes
    /// no arrow.
    /// </summary>
    public static string LinkTo(string vertexLabel) => vertexLabel switch
    {
        [AttributeMark, ..] => Attribute,
        [ValueMark, ..] => Value,
        _ => Child,
    };

    /// <summary>Whether an edge nests a vertex. A JSON member is a child even if its name starts with a mark.</summary>
    public static bool IsNesting(string edgeLabel, string vertexLabel) =>
        edgeLabel == Child || edgeLabel == LinkTo(vertexLabel);
}
