namespace GraphMining.Schemas;

/// <summary>What a field is in its document. Sibling fields are listed in this order.</summary>
public enum FieldKind
{
    Attribute,
    Element,

    /// <summary>The top-level value of a JSON document.</summary>
    Root,

    /// <summary>A JSON object's member. If it is an array, the field stands for the items.</summary>
    Member,

    /// <summary>An item of a top-level or directly nested JSON array.</summary>
    Item,

    /// <summary>All the members of a JSON object whose keys are data.</summary>
    MapEntry,
}
