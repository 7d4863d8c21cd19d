namespace GraphMining.Schemas;

/// <summary>The forms that a schema can be saved in.</summary>
public enum SchemaFormat
{
    /// <summary>Our own JSON (<c>.json</c>), the only form that can be read back.</summary>
    Native,

    /// <summary>XML Schema 1.0 (<c>.xsd</c>), for the XML documents.</summary>
    Xsd,

    /// <summary>JSON Schema 2020-12 (<c>.schema.json</c>), for the JSON documents.</summary>
    JsonSchema,

    /// <summary>A table of the fields (<c>.md</c>).</summary>
    Markdown,
}
