using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>The ways in which a field can differ between two schemas.</summary>
public enum SchemaChangeKind
{
    Added,
    Removed,
    TypeChanged,
    BecameOptional,
    BecameRequired,
    BecameRepeated,
    BecameSingle,
}

/// <summary>One difference between two schemas.</summary>
public sealed class SchemaChange
{
    internal SchemaChange(string path, SchemaChangeKind change, string? before, string? after, GraphDocument example)
    {
        Path = path;
        Change = change;
        Before = before;
        After = after;
        Example = example.Name;
        ExamplePath = example.Path;
    }

    public string Path { get; }

    public SchemaChangeKind Change { get; }

    /// <summary>The field's type, or how often it occurred; null for a field that was added.</summary>
    public string? Before { get; }

    /// <summary>The field's type, or how often it occurs; null for a field that was removed.</summary>
    public string? After { get; }

    /// <summary>
    /// The name of a document that shows the change. It comes from the new schema, unless only the old schema has such
    /// a document, as for a removed field.
    /// </summary>
    public string Example { get; }

    /// <summary>The file of <see cref="Example"/>. A stored schema does not keep it.</summary>
    public string? ExamplePath { get; }

    public override string ToString() => $"{Path}: {Change}";
}
