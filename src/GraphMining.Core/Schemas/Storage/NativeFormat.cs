namespace GraphMining.Schemas;

/// <summary>The header and the keywords of the native format, which docs/schemas.md describes.</summary>
internal static class NativeFormat
{
    private const string Name = "GraphMining.DocumentSchema";

    private const string Description =
        "a schema saved by Export-DocumentSchema in its Native format (which -Format Native gives, as does a name "
        + "that ends in .json but not in .schema.json)";

    public static StoredFormat File { get; } = new(Name, 2, Description);

    /// <summary>The header of a schema that was counted as in version 1, and so is written as that again.</summary>
    public static StoredFormat Version1 { get; } = new(Name, 1, Description);

    /// <summary>The stored name of each <see cref="FieldKind"/>, indexed by its value.</summary>
    public static string[] KindNames { get; } = ["attribute", "element", "root", "member", "item", "mapEntry"];

    /// <summary>The stored name of each of the <see cref="Forms"/>, indexed by its bit.</summary>
    public static string[] FormNames { get; } =
    [
        "empty", "null", "boolean", "capitalBoolean", "integer", "decimal", "float", "date", "localDateTime",
        "zonedDateTime", "duration", "guid", "bracedGuid", "string", "object", "array", "wholeDecimal", "extremeFloat",
        "nonFinite",
    ];

    /// <summary>
    /// Counts each occurrence of a field as one parent. That is right for an element that is never nil and is not
    /// recursive, so the file omits such an element's <c>content</c>.
    /// </summary>
    public static ParentCount AsParents(FieldStats element) =>
        new(element.Occurs.Total, element.Values.ExampleOf(~Forms.None));
}
