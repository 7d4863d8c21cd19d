namespace GraphMining.Graphs;

/// <summary>
/// Numbers sibling nodes as an XPath or a JSON Pointer selects them, for <see cref="Locations"/>. Siblings must be
/// passed in document order.
/// </summary>
internal sealed class SiblingCounter
{
    private readonly Dictionary<int, (int Parent, int Count)> _counts = [];

    /// <summary>
    /// Returns the position of an element or an array item, counted from 1, and 0 for any other node. Counting starts
    /// again with each new parent.
    /// </summary>
    public int Next(int parent, TreeName name, StepKind kind)
    {
        if (name.Kind != NodeKind.Element)
        {
            return kind == StepKind.Plain ? 0 : Count(name.PlainId, parent, restarts: kind == StepKind.FirstItem);
        }

        // An XPath step that tests only the local name also counts elements of that name in other namespaces.
        int amongSameName = Count(name.PlainId, parent, restarts: false);
        int amongSameLocalName = Count(~name.LocalNameId, parent, restarts: false);
        return name.IsQualified || name.NamespaceUri.Length == 0 ? amongSameName : amongSameLocalName;
    }

    private int Count(int key, int parent, bool restarts)
    {
        int before = _counts.TryGetValue(key, out var seen) && seen.Parent == parent && !restarts ? seen.Count : 0;
        _counts[key] = (parent, before + 1);
        return before + 1;
    }
}
