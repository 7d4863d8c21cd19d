using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>Picks one of two documents as an example, by a rule that does not depend on the order of reading.</summary>
internal static class ExampleRule
{
    /// <summary>
    /// Prefers the shorter name, and then the first in ordinal order, so that record 2 comes before record 10.
    /// </summary>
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
