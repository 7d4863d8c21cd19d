namespace GraphMining.Drawing;

/// <summary>The file formats that a picture can be saved in.</summary>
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

internal static class PictureFormats
{
    public static PictureFormat OfPath(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".SVG" => PictureFormat.Svg,
        ".PNG" => PictureFormat.Png,
        ".PDF" => PictureFormat.Pdf,
        ".DOT" or ".GV" => PictureFormat.Dot,
        _ => throw GraphMiningException.At(
            "UnknownPictureFormat", ErrorKind.InvalidArgument, path,
            "its extension names no picture format. Use .svg, .png or .pdf, or give -Format."),
    };

    public static bool NeedsGraphviz(this PictureFormat format) => format is PictureFormat.Png or PictureFormat.Pdf;
}
