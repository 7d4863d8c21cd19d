using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>Chooses among documents that show the same thing, by a rule that no order of reading can sway.</summary>
internal static class ExampleRule
{
    /// <summary>The one with the shortest name, then by ordinal: so record 2 comes before record 10.</summary>
    public static GraphDocument? Pick(GraphDocument? a, GraphDocument? b)
    {
        if (a is null || b is null)
        {
            return a ?? b;
        }

        int order = a.Name.Length != b.Name.Length
            ? a.Name.Length - b.Name.Length
            : string.CompareOrdinal(a.Name, b.Name);
        return (order != 0 ? order : string.CompareOrdinal(a.Path, b.Path)) <= 0 ? a : b;
    }
}
