using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Values;

public enum DocumentChangeKind
{
    Added,
    Removed,
    Changed,
}

/// <summary>One change to a value, a subtree or a whole file.</summary>
public sealed class DocumentChange
{
    internal DocumentChange(GraphDocument document, string path, DocumentChangeKind change) =>
        (Document, File, Path, Change) = (document.Name, document.Path, path, change);

    /// <summary>The file's name below its folder or in its archive. A record has <c>#</c> and its number too.</summary>
    public string Document { get; internal set; }

    /// <summary>The place by labels and keys. It is <c>/</c> for a file that was added or removed.</summary>
    public string Path { get; }

    public DocumentChangeKind Change { get; }

    /// <summary>The old value, or a digest of the old subtree. It is null for what was added, and for a file.</summary>
    public string? Before { get; internal init; }

    /// <summary>
    /// The new value, or a digest of the new subtree. It is null for what was removed, and for a file.
    /// </summary>
    public string? After { get; internal init; }

    /// <summary>The line in <see cref="File"/>. It is 0 for a whole file, and if the input has no lines.</summary>
    public int Line { get; internal init; }

    /// <summary>The full path of the new file or, for what was removed, of the old one.</summary>
    public string? File { get; }

    /// <summary>The label paths of the old and the new file, parents first. It is empty for a whole file.</summary>
    internal LabelPath[] Parts { get; set; } = [];

    /// <summary>
    /// One line for a person to read. Of two long values it shows the part where they begin to differ.
    /// </summary>
    public override string ToString()
    {
        int alike = (Before ?? "").Zip(After ?? "", (old, @new) => old == @new).TakeWhile(isSame => isSame).Count();
        return InvisibleText.Escape($"{Change,-7}  " + (Before ?? After) switch
        {
            null => "the whole file",
            _ when Change == DocumentChangeKind.Changed => $"{Path}: {Show(Before!)} -> {Show(After!)}",
            "" => Path,
            var value => $"{Path}: {Show(value)}",
        });

        string Show(string value) => value.Length == 0 ? "(empty)" : Wording.Excerpt(value, alike);
    }
}
