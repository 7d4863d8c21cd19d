using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Tells a <see cref="TreeFeed"/> which records of its input to pass on. Without a <see cref="DocumentSelection"/> that
/// is all of them. With one, records are found by the options under which they were chosen.
/// </summary>
internal sealed class RecordFilter
{
    private readonly int[]? _chosen;
    private readonly Vocabulary? _namesAsChosen;

    public RecordFilter(TextInput input)
    {
        _chosen = input.Origin.Selection?.Files[input.Origin.Place];
        LabelRules rules = _chosen is null ? input.Rules : input.Origin.Selection!.Rules;
        _namesAsChosen = _chosen is null ? null : new Vocabulary(rules, keepsAllValues: false);
        AreNamed = !rules.Records.IsEmpty;
        if (!input.Rules.Records.IsEmpty && !input.Options.RecordElement.SequenceEqual(rules.Options.RecordElement))
        {
            input.WarnOnce("records", "-RecordElement does nothing here, because the group holds records already.");
        }
    }

    /// <summary>Whether records are nodes of certain names, and not the input's roots.</summary>
    public bool AreNamed { get; }

    public int Skipped { get; private set; }

    /// <summary>
    /// Looks a name up under the options that the records were chosen with, which say whether it is a record or is
    /// excluded.
    /// </summary>
    public TreeName AsChosen(TreeName name) =>
        _namesAsChosen?.NameOf(name.Kind, name.LocalName, name.NamespaceUri) ?? name;

    /// <summary>Whether to leave out the next record, given the number of records that were passed on so far.</summary>
    public bool Skips(int passedOn, TreeName root)
    {
        bool skips = _chosen is not null && (root.IsExcluded || Array.BinarySearch(_chosen, passedOn + Skipped) < 0);
        Skipped += skips ? 1 : 0;
        return skips;
    }
}
