using GraphMining.Learning;

namespace GraphMining.Drawing;

/// <summary>
/// Words findings and kinds without any value from the documents. A key is a value too, so a path becomes
/// <c>/settings/add[@key=…]</c>. Sentences are built from names and counts, and never by editing a finding's message,
/// so that no new wording of a message can leak a value.
/// </summary>
internal static class ValuelessWording
{
    public static string Of(Finding finding)
    {
        if (finding.Kind == FindingKind.Unlike)
        {
            return "It is unlike the other documents.";
        }

        Place place = Place.Top.Descendant(finding.Path) ?? Place.Top;
        (string fault, string? usual) = finding switch
        {
            { Kind: FindingKind.Misspelt } => (Misspelling(place, finding.Expected), null),
            { Kind: FindingKind.Missing, Definition.Part.IsItem: true } => ("lacks an item", "include it"),
            { Kind: FindingKind.Missing } => ("is missing", "have it"),
            { Kind: FindingKind.Unexpected, Definition.Part.IsItem: true } => ("has an unexpected item", "lack it"),
            { Kind: FindingKind.Unexpected } => ("is unexpected", "do not have it"),
            { Definition.Kind: RuleKind.Unique } => ("is the same as in another document", "have their own"),
            { Kind: FindingKind.Duplicate } => ("is repeated", "have no repeat"),
            { Definition: { Kind: RuleKind.Type } rule } => ("has the wrong type", $"have {rule.Format.Describe()}"),
            { Definition.Kind: RuleKind.Range } => ("is out of range", "have numbers far from it"),
            { Definition.Expected.Count: 1 } => ("differs", "agree on another value"),
            _ => ("has an unusual value", "have one of a few others"),
        };
        return $"{PathOf(place)} {fault}." + (usual is null ? "" : $" {Peers(finding)} {usual}.");
    }

    /// <summary>The kind's name, or null if a key may be part of it.</summary>
    public static string? NameOf(DocumentGroup group)
    {
        HashSet<string> labels =
            [.. group.Usual.Where(usual => !usual.Feature.IsValue).Select(usual => usual.Feature.Label)];
        return group.Name.Split([", "], StringSplitOptions.None).All(labels.Contains) ? group.Name : null;
    }

    private static string Misspelling(Place place, string? expected) =>
        Place.Top.Descendant("/" + expected) is { } intended && intended.Label != place.Label
            ? $"looks like a misspelling of {NameOf(intended)}"
            : "has a key that looks like a misspelling of the usual one";

    private static string Peers(Finding finding)
    {
        string agreeing = Wording.Number(finding.Agreeing);
        string count = finding.Peers - finding.Agreeing == 1
            ? $"The other {agreeing}"
            : $"{agreeing} of {Wording.Number(finding.Peers)}";
        return count + finding.Definition?.Condition switch
        {
            null => "",
            { Kind: not null } => " of its kind",
            { Value: var value, Place: var place, IsOnDocument: var isOnDocument } =>
                $" with {(value is null ? "" : "the same ")}{(isOnDocument ? PathOf(place) : NameOf(place))}",
        };
    }

    private static string PathOf(Place place) => "/" + string.Join("/", place.Steps.Select(NameOf));

    // Of a key, only the name of its first leaf is kept, which ends before the first value begins.
    private static string NameOf(Place step) =>
        step.Key.Length == 0 ? step.Label
        : step.IsItem ? $"{step.Label}[…]"
        : $"{step.Label}{step.Key[..step.Key.IndexOf('=')]}=…]";
}
