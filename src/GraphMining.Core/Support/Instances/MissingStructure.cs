using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>A document that holds no instance of a structure, and why.</summary>
public sealed class MissingStructure
{
    private readonly GraphDocument _document;

    internal MissingStructure(Structure structure, GraphDocument document, string[] lacks, bool isExact) =>
        (Structure, _document, Lacks, IsExact) = (structure, document, new ResultList<string>(lacks), isExact);

    public string Document => _document.Name;

    /// <inheritdoc cref="GraphDocument.Path"/>
    public string? Path => _document.Path;

    /// <inheritdoc cref="GraphDocument.Line"/>
    public int Line => _document.Line;

    /// <summary>
    /// The patterns of the smallest parts of the structure that the document does not hold, outermost first. A part has
    /// at least one edge, unless the structure has none.
    /// </summary>
    public IReadOnlyList<string> Lacks { get; }

    /// <summary>
    /// False if the search stopped at its limit, so that <see cref="Lacks"/> may not list every missing part.
    /// </summary>
    public bool IsExact { get; }

    public Structure Structure { get; }

    public override string ToString() => $"{Document} lacks {Lacks}";
}
