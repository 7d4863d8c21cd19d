using GraphMining.Graphs;

namespace GraphMining.Summaries;

/// <summary>
/// The labels that a builder used, sorted by text. <c>Ids</c> maps each of the builder's label ids to its id in
/// <c>Table</c>.
/// </summary>
internal sealed record SortedLabels(LabelTable Table, int[] Ids)
{
    public static SortedLabels Of(IEnumerable<int> uses, Func<int, string> text)
    {
        int[] used = [.. uses.Distinct()];
        var (table, ids) = (LabelTable.Of(used.Select(text)), new int[used.DefaultIfEmpty().Max() + 1]);
        Array.ForEach(used, id => ids[id] = table.Find(text(id)));
        return new(table, ids);
    }
}
