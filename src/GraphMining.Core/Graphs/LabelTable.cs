namespace GraphMining.Graphs;

/// <summary>
/// Maps between labels and their ids. The labels are distinct and in ordinal order, so comparing two ids is the same as
/// comparing their text. That keeps results independent of the order of the input.
/// </summary>
internal sealed class LabelTable
{
    private readonly string[] _labels;

    private LabelTable(string[] sorted) => _labels = sorted;

    public int Count => _labels.Length;

    public IReadOnlyList<string> All => _labels;

    public string this[int id] => _labels[id];

    public static LabelTable Of(IEnumerable<string> labels)
    {
        string[] sorted = [.. new HashSet<string>(labels, StringComparer.Ordinal)];
        Array.Sort(sorted, StringComparer.Ordinal);
        return new LabelTable(sorted);
    }

    /// <summary>Returns the label's id, or -1 if the table does not have it.</summary>
    public int Find(string label) => Math.Max(-1, Array.BinarySearch(_labels, label, StringComparer.Ordinal));

    /// <summary>Returns a table of only the labels in <paramref name="ids"/>, and those ids translated to it.</summary>
    public (LabelTable Table, int[] Ids) Narrow(int[] ids)
    {
        var sorted = new IntList(ids.Length);
        sorted.AddRange(ids);
        sorted.SortDistinct(start: 0);
        int[] used = sorted.ToArray();
        var table = new LabelTable(Array.ConvertAll(used, id => _labels[id]));
        return (table, Array.ConvertAll(ids, id => Array.BinarySearch(used, id)));
    }
}
