using GraphMining.Graphs;

namespace GraphMining.Summaries;

/// <summary>The labels that a builder used, in the order of their text, with the new id for each of its own.</summary>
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
