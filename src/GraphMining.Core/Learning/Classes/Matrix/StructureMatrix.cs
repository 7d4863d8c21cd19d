using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Learning;

/// <summary>Finds which documents hold which structures.</summary>
internal static class StructureMatrix
{
    /// <summary>Returns a row for each document of the graph, with a column for each structure.</summary>
    public static StructureRow[] Of(
        IReadOnlyList<Structure> structures, DataGraph graph, IReadOnlyList<string?> classes, RunContext context)
    {
        bool[] isKnown = [.. structures.Select(one => one.Holders is not null && one.Source?.Graph == graph)];
        int[] unknown = [.. Enumerable.Range(0, structures.Count).Where(column => !isKnown[column])];
        ulong[][] rows = unknown.Length == 0
            ? [.. graph.Documents.Select(_ => Bits.Empty(structures.Count))]
            : Match(structures, unknown, graph, context);
        for (int column = 0; column < structures.Count; column++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            CopyColumn(isKnown[column] ? structures[column].Holders! : [], column, rows);
        }

        context.Verbose(
            $"Matched {Wording.Count(unknown.Length, "structure")}; "
            + $"{Wording.Number(structures.Count - unknown.Length)} came with their documents.");
        var columns = new MatrixColumns(structures);
        return [.. rows.Select((row, at) => new StructureRow(graph.Documents[at].Name, classes[at], columns, row))];
    }

    private static ulong[][] Match(
        IReadOnlyList<Structure> structures, int[] columns, DataGraph graph, RunContext context)
    {
        var labels = DataLabels.Of(graph);
        StructureGraph[] sought =
            Array.ConvertAll(columns, at => StructureFitter.Fit(structures[at], labels, context).Graph);
        var matcher = new JointMatcher(sought, Alphabet.Of(graph), counts: false, context);
        return matcher.Select(graph, [MethodImpl(Jit.Hot)] (_, found) =>
        {
            ulong[] row = Bits.Empty(structures.Count);
            foreach (Occurrence occurrence in found)
            {
                Bits.Add(row, columns[occurrence.Structure]);
            }

            return row;
        });
    }

    [MethodImpl(Jit.Hot)]
    private static void CopyColumn(ulong[] holders, int column, ulong[][] rows)
    {
        foreach (int document in Bits.Members(holders))
        {
            Bits.Add(rows[document], column);
        }
    }
}
