namespace GraphMining.Schemas;

/// <summary>The header and the words of the stored format, which docs/schemas.md describes.</summary>
internal static class NativeFormat
{
    public static StoredFormat File { get; } = new(
        "GraphMining.DocumentSchema", 1,
        "a schema saved by Export-DocumentSchema in its Native format (which -Format Native gives, as does a name "
        + "that ends in .json but not in .schema.json)");

    /// <summary>By the value of <see cref="FieldKind"/>.</summary>
    public static string[] KindNames { get; } = ["attribute", "element", "root", "member", "item", "mapEntry"];

    /// <summary>By the bit of <see cref="Forms"/>.</summary>
    public static string[] FormNames { get; } =
    [
        "empty", "null", "boolean", "capitalBoolean", "integer", "decimal", "float", "date", "localDateTime",
        "zonedDateTime", "duration", "guid", "bracedGuid", "string", "object", "array",
    ];

    /// <summary>The counts inside an element that is never nil and does not recur, which the file leaves out.</summary>
    public static ParentCount AsParents(FieldStats element) =>
        new(element.Occurs.Total, element.Values.ExampleOf(~Forms.None));
}
