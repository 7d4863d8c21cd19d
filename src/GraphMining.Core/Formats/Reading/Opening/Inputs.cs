using System.Text;
using GraphMining.Graphs;

namespace GraphMining.Formats;

internal sealed class FileInput(string path) : DataInput
{
    public string Path => path;

    /// <summary>The name for its documents: the file's name, or its path below the folder that was listed.</summary>
    public string Name { get; init; } = System.IO.Path.GetFileName(path);

    /// <summary>
    /// Whether the file came from a listing, such as a folder or a wildcard. A listed file in no supported format is
    /// skipped, while a file that the user named is an error.
    /// </summary>
    public bool IsListed { get; init; }

    /// <summary>The folder that was given, if the file was found in or under it.</summary>
    public string? Root { get; init; }

    /// <inheritdoc cref="InputOrigin.Subfolder"/>
    public string Subfolder { get; init; } = "";
}

internal sealed class FolderInput(string path, bool recurse) : DataInput
{
    public string Path => path;

    public bool Recurse => recurse;
}

internal sealed class GraphInput(DataGraph graph) : DataInput
{
    public DataGraph Graph => graph;
}

/// <summary>
/// An input that is already known to be unreadable. Its error is reported in the order of the inputs.
/// </summary>
internal sealed class FailedInput(GraphMiningException error) : DataInput
{
    public GraphMiningException Error => error;
}

/// <summary>Text, an XML node or an object, held as UTF-8.</summary>
internal sealed class MemoryInput(byte[] utf8, InputOrigin origin) : DataInput
{
    public byte[] Utf8 => utf8;

    public InputOrigin Origin => origin;

    /// <summary>A warning about anything that was lost when the value was copied.</summary>
    public string? Warning { get; init; }

    /// <summary>Whether the copy has the text of some nested object in place of its properties.</summary>
    public bool IsShortened { get; init; }

    public static MemoryInput OfText(string text, string name, string? path = null) =>
        Of(text, new InputOrigin(name, path) { Folder = Path.GetDirectoryName(path) });

    public static MemoryInput OfXml(string xml, string name, string baseUri) => Of(xml, new InputOrigin(name, null)
    {
        Format = InputFormat.Xml,
        HasLines = false,
        Folder = Uri.TryCreate(baseUri, UriKind.Absolute, out Uri? uri) && uri.IsFile
            ? Path.GetDirectoryName(uri.LocalPath)
            : null,
    });

    private static MemoryInput Of(string text, InputOrigin origin) => new(Encoding.UTF8.GetBytes(text), origin);
}
