namespace GraphMining.Schemas;

/// <summary>The ways in which a document can fail to fit a schema.</summary>
public enum SchemaProblemKind
{
    /// <summary>A required field is missing.</summary>
    Missing,

    /// <summary>The schema has no such field.</summary>
    Unexpected,
    WrongType,

    /// <summary>An element is repeated, though the schema allows only one in each parent.</summary>
    Repeated,

    /// <summary>
    /// The input is missing, malformed, or neither XML nor JSON. The line, if known, is where reading stopped.
    /// </summary>
    Unreadable,
}

/// <summary>
/// One place where a document does not fit a schema. It never quotes a value, since values may be secrets.
/// </summary>
public sealed class SchemaProblem
{
    internal SchemaProblem(SchemaProblemKind kind, string path, int line, string message)
    {
        Kind = kind;
        Path = path;
        Line = line;
        Message = message;
    }

    public SchemaProblemKind Kind { get; }

    /// <summary>The field's path in the schema; empty for an input that cannot be read.</summary>
    public string Path { get; }

    /// <summary>The line of the field or, if it is missing, of its parent; 0 where the input has no lines.</summary>
    public int Line { get; }

    public string Message { get; }

    public override string ToString() => Line > 0 ? $"line {Line}: {Message}" : Message;
}
