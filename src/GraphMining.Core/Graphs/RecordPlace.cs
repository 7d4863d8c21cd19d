namespace GraphMining.Graphs;

/// <summary>
/// The place of a node in its file. A record is a node that is read as a document of its own, and its place supplies
/// the start of its vertices' locations.
/// </summary>
/// <param name="Parent">The enclosing node, which is not in the graph, or null for the file's root.</param>
/// <param name="Position">The position, counted from 1, among the sibling elements of the same name or the items of the
/// same array. It is 0 for any other node.</param>
internal readonly record struct RecordPlace(OuterNode? Parent, int Position);

/// <summary>An ancestor of a record. It is not in the graph, and is kept only for the record's location.</summary>
internal sealed class OuterNode(TreeName name, RecordPlace place)
{
    public TreeName Name => name;

    public RecordPlace Place => place;
}
