namespace GraphMining.Learning;

/// <summary>What a <see cref="StructureRule"/> says about its path.</summary>
public enum RuleKind
{
    /// <summary>The part is present.</summary>
    Present,

    /// <summary>The part is absent.</summary>
    Absent,

    /// <summary>It has no other parts than the expected ones.</summary>
    OnlyParts,

    /// <summary>The entries have no other keys than the expected ones.</summary>
    OnlyKeys,

    /// <summary>The part occurs once in its parent. For a keyed entry, each key does.</summary>
    Once,

    /// <summary>It has the expected value, or one of a few.</summary>
    Value,

    /// <summary>Its value has the expected type or format.</summary>
    Type,

    /// <summary>If its value is a number, that lies between the two expected ones.</summary>
    Range,

    /// <summary>No two documents have the same value there.</summary>
    Unique,
}
