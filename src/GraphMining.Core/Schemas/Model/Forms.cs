namespace GraphMining.Schemas;

/// <summary>The ways a value can be written. Each value has one; a field's type follows from the set of them.</summary>
[Flags]
internal enum Forms
{
    None = 0,
    Empty = 1 << 0,
    Null = 1 << 1,
    Boolean = 1 << 2,

    /// <summary><c>True</c> or <c>False</c>, as .NET writes them and <c>xs:boolean</c> refuses them.</summary>
    CapitalBoolean = 1 << 3,
    Integer = 1 << 4,
    Decimal = 1 << 5,

    /// <summary>A decimal with an exponent, or with more digits than every <c>xs:decimal</c> must hold.</summary>
    Float = 1 << 6,
    Date = 1 << 7,
    LocalDateTime = 1 << 8,
    ZonedDateTime = 1 << 9,
    Duration = 1 << 10,
    Guid = 1 << 11,
    BracedGuid = 1 << 12,
    String = 1 << 13,

    /// <summary>A JSON object, or an XML element that has child elements.</summary>
    Object = 1 << 14,
    Array = 1 << 15,

    Booleans = Boolean | CapitalBoolean,
    Numbers = Integer | Decimal | Float,
    DateTimes = LocalDateTime | ZonedDateTime,
    Times = Date | DateTimes | Duration,
    Guids = Guid | BracedGuid,

    /// <summary>What a JSON string that is not empty can be.</summary>
    Strings = Times | Guids | String,

    /// <summary>What XML text that is not empty can be.</summary>
    Scalars = Booleans | Numbers | Strings,
}
