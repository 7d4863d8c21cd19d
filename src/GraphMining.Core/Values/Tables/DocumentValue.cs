using GraphMining.Structures;

namespace GraphMining.Values;

/// <summary>One value of a document, or one empty element.</summary>
public sealed class DocumentValue
{
    private readonly DocumentTree? _tree;
    private readonly int _node;

    internal DocumentValue(KeyedDocument document, int node)
    {
        (_tree, _node, Path, Value) = (document.Tree, node, document.PathOf(node), document.Shown(node));
        (File, Line) = (_tree.Document.Path, _tree[node].Line);
    }

    /// <summary>Makes a row that another machine sent. It has no tree, so it must be given its location.</summary>
    internal DocumentValue(string document, string file, string path, string value, int line) =>
        (Document, File, Path, Value, Line) = (document, file, path, value, line);

    public string Document => field ?? _tree!.Document.Name;

    /// <summary>The place by labels and keys, which means the same in every document.</summary>
    public string Path { get; }

    /// <summary>The value as text. It is empty for an empty element, object or array.</summary>
    public string Value { get; }

    /// <summary>The line in the file, or 0 if the input has no lines.</summary>
    public int Line { get; }

    /// <summary>The XPath or JSON Pointer that selects the value in this document.</summary>
    public string Location { get => field ?? _tree!.LocationOf(_node); internal init; }

    /// <summary>The full path of the file, if the document came from one.</summary>
    public string? File { get; }

    /// <summary>The machine that has the document, or null for this one.</summary>
    public string? Machine { get; internal init; }

    /// <summary>One line for a person to read. The path is whole, and a very long value is cut.</summary>
    public override string ToString() => InvisibleText.Escape($"{Path} = {Wording.Excerpt(Value)}");
}
