using System.Diagnostics.CodeAnalysis;

namespace GraphMining.Schemas;

/// <summary>The narrowest type that fits all the values of a field, not counting null and empty values.</summary>
[SuppressMessage("Naming", "CA1720:Identifier contains type name", Justification = "These are the names of types.")]
public enum FieldType
{
    /// <summary>Only empty text or empty arrays were seen.</summary>
    Empty,

    /// <summary>Only <c>null</c> or <c>xsi:nil</c> was seen.</summary>
    Null,
    Boolean,
    Integer,
    Decimal,
    Date,
    DateTime,
    Duration,
    Guid,
    String,

    /// <summary>An XML element that holds elements and no text.</summary>
    Element,
    Object,

    /// <summary>A top-level or directly nested JSON array.</summary>
    Array,

    /// <summary>In XML, both text and elements. In JSON, values of several JSON types.</summary>
    Mixed,
}
