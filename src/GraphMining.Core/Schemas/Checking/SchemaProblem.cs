namespace GraphMining.Schemas;

public enum SchemaProblemKind
{
    /// <summary>A field that every parent had is not there.</summary>
    Missing,

    /// <summary>The schema has no such field.</summary>
    Unexpected,
    WrongType,

    /// <summary>An element that no parent had twice is there again.</summary>
    Repeated,

    /// <summary>The input is missing, broken or no XML or JSON, from this line on if it has one.</summary>
    Unreadable,
}

/// <summary>One way in which a document departs from a schema. It quotes no value: that may be a secret.</summary>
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
