using GraphMining.Structures;

namespace GraphMining.Learning;

/// <summary>One way in which one document breaks a rule that its peers obey.</summary>
public sealed class Finding
{
    internal Finding(CheckedDocument document) =>
        (Document, File, Machine, FullName, DocumentNumber) =
            (document.Name, document.File, document.Machine, document.FullName, document.Number);

    public string Document { get; }

    /// <summary>The place at fault, by labels and keys. For a missing part, it is where that part should be.</summary>
    public string Path { get; internal init; } = "/";

    public FindingKind Kind { get; internal init; }

    /// <summary>The value, format or name that the peers have. It is null if they have nothing there.</summary>
    public string? Expected { get; internal init; }

    /// <summary>The value or name that this document has. It is null if it has nothing there.</summary>
    public string? Actual { get; internal init; }

    /// <summary>How many of the <see cref="Peers"/> obey the rule.</summary>
    public long Agreeing { get; internal init; }

    /// <summary>
    /// The documents or entries that the rule applies to, this one included. For a stored rule, both counts are those
    /// of the documents that it was learned from.
    /// </summary>
    public long Peers { get; internal init; }

    /// <summary>How suspicious it is, from 0 to 1. It ranks findings, and is not a probability.</summary>
    public double Score { get; internal init; }

    /// <summary>The rule that is broken, as one sentence.</summary>
    public string Rule { get; internal init; } = "";

    /// <summary>What is wrong and what the peers have, in plain words.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The line in the file, or 0 if the input has no lines. For a missing part, it is the parent's.</summary>
    public int Line { get; internal init; }

    /// <summary>
    /// The XPath or JSON Pointer of the node in this document. For a missing part, it is the parent's.
    /// </summary>
    public string Location { get; internal init; } = "";

    /// <summary>The full path of the file, if the document came from one.</summary>
    public string? File { get; }

    /// <summary>The machine that the document lies on. It is null for local files.</summary>
    public string? Machine { get; }

    /// <inheritdoc cref="CheckedDocument.FullName"/>
    internal string FullName { get; }

    internal int DocumentNumber { get; }

    /// <summary>The document's kind, on which a picture marks the finding. It is null if rules were given.</summary>
    internal DocumentGroup? Group { get; set; }

    /// <summary>All the rules that were given, on whose parts a picture marks the finding.</summary>
    internal IReadOnlyList<StructureRule>? StoredRules { get; set; }

    /// <summary>The rule that is broken. It is null for <see cref="FindingKind.Unlike"/>.</summary>
    internal Rule? Definition { get; init; }

    private string Heading =>
        InvisibleText.Escape((Machine is null ? "" : Machine + ": ") + Document + (Line > 0 ? $", line {Line}" : ""));

    public override string ToString() => $"{Heading}: {Message}";
}
