using System.Xml;
using System.Xml.Linq;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// An input for <see cref="GraphReader"/>: a file, a folder, a text, an object or a graph. A file is opened only when
/// it is read, but a text, XML node or object is copied at once.
/// </summary>
public abstract class DataInput
{
    private protected DataInput()
    {
    }

    /// <summary>How to cut this input into pieces. If it is null, each graph in it reaches the sink whole.</summary>
    internal CutPlan? Cuts { get; private set; }

    /// <summary>The documents to read, or null for all.</summary>
    internal DocumentSelection? Selection { get; private set; }

    /// <summary>A file of any supported format, which may be a <c>.gz</c> or <c>.zip</c> archive.</summary>
    public static DataInput FromFile(string path) => new FileInput(FilePaths.Full(path));

    /// <summary>The files of a folder. Hidden files and files in no supported format are skipped.</summary>
    public static DataInput FromFolder(string path, bool recurse = false) =>
        new FolderInput(FilePaths.Full(path), recurse);

    /// <summary>The folder at this path if there is one, and otherwise the file.</summary>
    public static DataInput FromPath(string path, bool recurse = false) =>
        Directory.Exists(path) ? FromFolder(path, recurse) : FromFile(path);

    /// <summary>Text of any supported format.</summary>
    public static DataInput FromText(string text, string name = "text") => MemoryInput.OfText(text, name);

    /// <summary>An XML document or element that is already in memory.</summary>
    public static DataInput FromXml(XmlNode node, string name = "xml") =>
        node is XmlDocument or XmlElement or XmlDocumentFragment
            ? MemoryInput.OfXml(node.OuterXml, name, node.BaseURI)
            : NotAnElement(name, node.NodeType);

    /// <inheritdoc cref="FromXml(XmlNode, string)"/>
    public static DataInput FromXml(XNode node, string name = "xml") => node is XContainer
        ? MemoryInput.OfXml(node.ToString(SaveOptions.DisableFormatting), name, node.BaseUri)
        : NotAnElement(name, node.NodeType);

    /// <summary>
    /// A dictionary, a list or an object with properties. It becomes one document, as its JSON would.
    /// </summary>
    public static DataInput FromObject(object? value, string name = "object") =>
        ObjectSnapshot.Take(value, name, ObjectModel.Plain, CancellationToken.None);

    public static DataInput FromGraph(DataGraph graph) => new GraphInput(graph);

    /// <summary>Returns a copy of this input that is cut by the plan. A folder's files do not inherit it.</summary>
    internal DataInput CutBy(CutPlan? plan)
    {
        var copy = (DataInput)MemberwiseClone();
        copy.Cuts = plan;
        return copy;
    }

    /// <summary>Returns a copy of this input that yields only the selected documents.</summary>
    internal DataInput Only(DocumentSelection? selection)
    {
        var copy = (DataInput)MemberwiseClone();
        copy.Selection = selection;
        return copy;
    }

    private static FailedInput NotAnElement(string name, XmlNodeType type) => new(GraphMiningException.At(
        "NotAnElement", ErrorKind.InvalidArgument, name, $"is an XML node of type {type}. Select elements."));
}
