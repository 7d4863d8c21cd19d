namespace GraphMining.Schemas;

/// <summary>The header and the keywords of the native format, which docs/schemas.md describes.</summary>
internal static class NativeFormat
{
    public static StoredFormat File { get; } = new(
        "GraphMining.DocumentSchema", 1,
        "a schema saved by Export-DocumentSchema in its Native format (which -Format Native gives, as does a name "
        + "that ends in .json but not in .schema.json)");

    /// <summary>The stored name of each <see cref="FieldKind"/>, indexed by its value.</summary>
    public static string[] KindNames { get; } = ["attribute", "element", "root", "member", "item", "mapEntry"];

    /// <summary>The stored name of each of the <see cref="Forms"/>, indexed by its bit.</summary>
    public static string[] FormNames { get; } =
    [
        "empty", "null", "boolean", "capitalBoolean", "integer", "decimal", "float", "date", "localDateTime",
        "zonedDateTime", "duration", "guid", "bracedGuid", "string", "object", "array",
    ];

    /// <summary>
    /// Counts each occurrence of a field as one parent. That is right for an element that is never nil and is not
    /// recursive, so the file omits such an element's <c>content</c>.
    /// </summary>
    public static ParentCount AsParents(FieldStats element) =>
        new(element.Occurs.Total, element.Values.ExampleOf(~Forms.None));
}
