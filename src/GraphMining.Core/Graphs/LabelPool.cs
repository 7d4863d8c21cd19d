namespace GraphMining.Graphs;

/// <summary>Numbers labels as they come, while the input is still being read.</summary>
internal sealed class LabelPool
{
    private readonly Dictionary<string, int> _ids = new(StringComparer.Ordinal);
    private readonly List<string> _labels = [];

    public int Count => _labels.Count;

    public IReadOnlyList<string> All => _labels;

    public string this[int id] => _labels[id];

    public int Intern(string label)
    {
        if (!_ids.TryGetValue(label, out int id))
        {
            _ids.Add(label, id = _labels.Count);
            _labels.Add(label);
        }

        return id;
    }

    /// <summary>Makes the table of the labels that <paramref name="uses"/> holds, and renumbers it to match.</summary>
    public LabelTable Seal(Span<int> uses)
    {
        var isUsed = new bool[Count];
        foreach (int id in uses)
        {
            isUsed[id] = true;
        }

        var table = LabelTable.Of(_labels.Where((_, id) => isUsed[id]));
        int[] sealedIds = [.. _labels.Select(table.Find)];
        foreach (ref int id in uses)
        {
            id = sealedIds[id];
        }

        return table;
    }

    /// <summary>Makes the table of all the labels; <paramref name="sealedIds"/> gives each one's id there.</summary>
    public LabelTable SealAll(out int[] sealedIds)
    {
        var table = LabelTable.Of(_labels);
        sealedIds = new int[Count];
        for (int id = 0; id < table.Count; id++)
        {
            sealedIds[_ids[table[id]]] = id;
        }

        return table;
    }
}
