using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// The identity of a field among its siblings: its kind, local name and namespace. XML prefixes are ignored.
/// </summary>
internal sealed record FieldName(FieldKind Kind, string Local, string Namespace = "")
{
    public const string SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";

    public static FieldName Root { get; } = new(FieldKind.Root, "$");

    public static FieldName Item { get; } = new(FieldKind.Item, "[]");

    public static FieldName MapEntry { get; } = new(FieldKind.MapEntry, "*");

    public static FieldName XsiType { get; } = new(FieldKind.Attribute, "type", SchemaInstance);

    public static FieldName XsiNil { get; } = new(FieldKind.Attribute, "nil", SchemaInstance);

    public bool IsXml => Kind is FieldKind.Element or FieldKind.Attribute;

    /// <summary>
    /// Whether the field has a name in the document. Array items and map entries do not, so a parent is never said to
    /// lack one.
    /// </summary>
    public bool IsNamed => Kind is not (FieldKind.Item or FieldKind.MapEntry);

    /// <summary>
    /// Whether it is an <c>xsi:</c> attribute other than <c>xsi:type</c>, such as <c>xsi:nil</c> or
    /// <c>xsi:schemaLocation</c>. These instruct validators, so tests and comparisons do not treat them as structure.
    /// </summary>
    public bool IsValidatorHint => Kind == FieldKind.Attribute && Namespace == SchemaInstance && Local != XsiType.Local;

    /// <summary>
    /// Whether an array at this name counts as repetitions of the field. That holds for members and map entries. Any
    /// other array has its items in a child field, <c>[]</c>.
    /// </summary>
    public bool FlattensArrays => Kind is FieldKind.Member or FieldKind.MapEntry;

    public static FieldName Of(TreeName name) => name.Kind switch
    {
        NodeKind.Element => new(FieldKind.Element, name.LocalName, name.NamespaceUri),
        NodeKind.Attribute => new(FieldKind.Attribute, name.LocalName, name.NamespaceUri),
        NodeKind.Member => new(FieldKind.Member, name.LocalName),
        NodeKind.Item => Item,
        _ => Root,
    };

    /// <summary>Sorts siblings by kind, then by name and namespace in ordinal order.</summary>
    public static IEnumerable<T> InOrder<T>(IEnumerable<T> items, Func<T, FieldName> nameOf) => items
        .OrderBy(item => (int)nameOf(item).Kind)
        .ThenBy(item => nameOf(item).Local, StringComparer.Ordinal)
        .ThenBy(item => nameOf(item).Namespace, StringComparer.Ordinal);

    /// <summary>Returns this name as one step of a path, escaped as in a JSON Pointer.</summary>
    public string Step(bool qualified = false) =>
        (Kind == FieldKind.Attribute ? "@" : "")
        + (qualified && Namespace.Length > 0 ? $"{{{Namespace}}}" : "")
        + JsonPointer.Escape(Local);

    /// <summary>
    /// Returns the step that users see. A <c>~</c> marks the empty key, and a key that is spelled like a sibling
    /// <c>*</c> or <c>[]</c>. No other key can be shown so, because its <c>~</c> would be escaped.
    /// </summary>
    public string ShownStep(bool isAmbiguous) =>
        Kind != FieldKind.Member ? Step(isAmbiguous)
        : Local.Length == 0 ? "~\"\""
        : isAmbiguous ? $"~{Step()}"
        : Step();
}
