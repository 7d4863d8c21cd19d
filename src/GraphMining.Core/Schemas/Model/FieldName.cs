using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>What tells a field from its siblings. Prefixes are no part of it.</summary>
internal sealed record FieldName(FieldKind Kind, string Local, string Namespace = "")
{
    public const string SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";

    public static FieldName Root { get; } = new(FieldKind.Root, "$");

    public static FieldName Item { get; } = new(FieldKind.Item, "[]");

    public static FieldName MapEntry { get; } = new(FieldKind.MapEntry, "*");

    public static FieldName XsiType { get; } = new(FieldKind.Attribute, "type", SchemaInstance);

    public static FieldName XsiNil { get; } = new(FieldKind.Attribute, "nil", SchemaInstance);

    public bool IsXml => Kind is FieldKind.Element or FieldKind.Attribute;

    /// <summary>Whether it names one thing that a parent has or lacks, rather than any number of items.</summary>
    public bool IsNamed => Kind is not (FieldKind.Item or FieldKind.MapEntry);

    /// <summary><c>xsi:nil</c> and <c>xsi:schemaLocation</c> speak to validators, and are not structure.</summary>
    public bool IsValidatorHint => Kind == FieldKind.Attribute && Namespace == SchemaInstance && Local != XsiType.Local;

    /// <summary>Whether an array here stands for its items, and not for a container of <c>[]</c> fields.</summary>
    public bool FlattensArrays => Kind is FieldKind.Member or FieldKind.MapEntry;

    public static FieldName Of(TreeName name) => name.Kind switch
    {
        NodeKind.Element => new(FieldKind.Element, name.LocalName, name.NamespaceUri),
        NodeKind.Attribute => new(FieldKind.Attribute, name.LocalName, name.NamespaceUri),
        NodeKind.Member => new(FieldKind.Member, name.LocalName),
        NodeKind.Item => Item,
        _ => Root,
    };

    /// <summary>The order of siblings: by kind, then by name, in no culture.</summary>
    public static IEnumerable<T> InOrder<T>(IEnumerable<T> items, Func<T, FieldName> nameOf) => items
        .OrderBy(item => (int)nameOf(item).Kind)
        .ThenBy(item => nameOf(item).Local, StringComparer.Ordinal)
        .ThenBy(item => nameOf(item).Namespace, StringComparer.Ordinal);

    /// <summary>Its step in a path, escaped as in a JSON Pointer.</summary>
    public string Step(bool qualified = false) =>
        (Kind == FieldKind.Attribute ? "@" : "")
        + (qualified && Namespace.Length > 0 ? $"{{{Namespace}}}" : "")
        + JsonPointer.Escape(Local);
}
