namespace GraphMining.Graphs;

/// <summary>
/// Gives labels provisional ids, in order of arrival, while the input is being read. Sealing the pool afterwards gives
/// a <see cref="LabelTable"/>, whose ids are in sorted order.
/// </summary>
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

    /// <summary>
    /// Makes a table of only the labels whose ids occur in <paramref name="uses"/>, and replaces each id in
    /// <paramref name="uses"/> by the label's id in that table.
    /// </summary>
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

    /// <summary>
    /// Makes a table of all the labels. <paramref name="sealedIds"/> maps each provisional id to its id in the table.
    /// </summary>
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
