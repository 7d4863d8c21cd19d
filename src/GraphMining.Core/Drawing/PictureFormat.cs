namespace GraphMining.Drawing;

public enum PictureFormat
{
    /// <summary>Graphviz's text format.</summary>
    Dot,

    Svg,

    /// <summary>Needs Graphviz.</summary>
    Png,

    /// <summary>Needs Graphviz.</summary>
    Pdf,
}
