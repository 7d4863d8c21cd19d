namespace GraphMining.Graphs;

/// <summary>Gives siblings, in their order, the positions by which <see cref="Locations"/> selects them.</summary>
internal sealed class SiblingCounter
{
    private readonly Dictionary<int, (int Parent, int Count)> _counts = [];

    /// <summary>From 1, for an element or an item; else 0. Counting starts anew with each new parent.</summary>
    public int Next(int parent, TreeName name, StepKind kind)
    {
        if (name.Kind != NodeKind.Element)
        {
            return kind == StepKind.Plain ? 0 : Count(name.Id, parent, restarts: kind == StepKind.FirstItem);
        }

        int amongSameName = Count(name.Id, parent, restarts: false);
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
