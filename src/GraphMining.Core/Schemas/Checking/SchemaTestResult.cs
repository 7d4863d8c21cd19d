using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>Whether one document fits a schema, and where it does not.</summary>
public sealed class SchemaTestResult
{
    internal const int MaxProblems = 1000;

    private readonly GraphDocument _document;

    internal SchemaTestResult(GraphDocument document, IReadOnlyList<SchemaProblem> problems, long problemCount)
    {
        _document = document;
        Problems = new ResultList<SchemaProblem>(problems);
        ProblemCount = problemCount;
    }

    public string Document => _document.Name;

    /// <summary>The file that the document was read from, if any.</summary>
    public string? Path => _document.Path;

    public bool IsValid => ProblemCount == 0;

    /// <summary>The first thousand problems that were found, sorted by line.</summary>
    public IReadOnlyList<SchemaProblem> Problems { get; }

    /// <summary>The number of all problems, including those beyond the first thousand.</summary>
    public long ProblemCount { get; }

    public override string ToString() => $"{Document}: {(IsValid ? "valid" : Wording.Count(ProblemCount, "problem"))}";
}
