namespace GraphMining.Formats;

/// <summary>Limits an input to some of its archive entries or records, as when a group of documents is read.</summary>
/// <param name="rules">The options under which the documents were chosen. They say what a record is.</param>
internal sealed class DocumentSelection(LabelRules rules)
{
    public LabelRules Rules => rules;

    /// <summary>
    /// The files or entries to read, by their place. Each has the positions of its records, rising from 0, or null if
    /// it is read whole.
    /// </summary>
    public Dictionary<string, int[]?> Files { get; } = [];
}
