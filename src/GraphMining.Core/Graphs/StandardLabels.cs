namespace GraphMining.Graphs;

/// <summary>The labels that documents give their edges, and the marks that begin their vertices' labels.</summary>
internal static class StandardLabels
{
    public const string Child = "child";
    public const string Attribute = "attribute";
    public const string Value = "value";

    /// <summary>What every label becomes when labels are ignored.</summary>
    public const string Ignored = "_";

    public const char AttributeMark = '@';
    public const char ValueMark = '=';

    /// <summary>The label of a link that a pattern writes with no arrow before this vertex label.</summary>
    public static string LinkTo(string vertexLabel) => vertexLabel switch
    {
        [AttributeMark, ..] => Attribute,
        [ValueMark, ..] => Value,
        _ => Child,
    };
}
