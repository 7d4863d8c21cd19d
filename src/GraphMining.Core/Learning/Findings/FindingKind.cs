namespace GraphMining.Learning;

/// <summary>The way in which a document differs from its peers.</summary>
public enum FindingKind
{
    /// <summary>It lacks a part, a keyed entry or a list item that its peers have.</summary>
    Missing,

    /// <summary>It has a part that they lack, in a place where they otherwise agree.</summary>
    Unexpected,

    /// <summary>It has a name that is close to one that it lacks.</summary>
    Misspelt,

    /// <summary>It has another value than they do, or a number far from theirs.</summary>
    Value,

    /// <summary>It has a value of another type or format.</summary>
    Type,

    /// <summary>It repeats a key or a single part, or shares a value that is otherwise each document's own.</summary>
    Duplicate,

    /// <summary>It resembles no other document.</summary>
    Unlike,
}
