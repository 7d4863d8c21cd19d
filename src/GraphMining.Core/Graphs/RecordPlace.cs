namespace GraphMining.Graphs;

/// <summary>Where a node lies in its file.</summary>
/// <param name="Parent">The dropped node around it; null for the root.</param>
/// <param name="Position">From 1, among the elements of its name or the items of its array; else 0.</param>
internal readonly record struct RecordPlace(OuterNode? Parent, int Position);

/// <summary>A node outside the records, kept only because the way to a record leads through it.</summary>
internal sealed class OuterNode(TreeName name, RecordPlace place)
{
    public TreeName Name => name;

    public RecordPlace Place => place;
}
