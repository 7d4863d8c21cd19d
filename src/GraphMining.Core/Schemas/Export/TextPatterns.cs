namespace GraphMining.Schemas;

/// <summary>Regular expressions for typed text, in the syntax that XSD and JSON Schema have in common.</summary>
internal static class TextPatterns
{
    private const string Date = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
    private const string Guid = "[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}";

    /// <summary>Returns the pattern for a type, or null if the type needs none.</summary>
    public static string? Of(FieldType type) => type switch
    {
        FieldType.Boolean => "[Tt]rue|[Ff]alse",
        FieldType.Date => Date,
        FieldType.DateTime => Date + @"T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[+\-][0-9]{2}:[0-9]{2})?",
        FieldType.Duration => @"-?P([0-9]+[YMD])*(T([0-9]+(\.[0-9]+)?[HMS])+)?",
        FieldType.Guid => $@"{Guid}|\{{{Guid}\}}",
        _ => null,
    };
}
