using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>The parents that could have had a field: how many there were, and a document with one.</summary>
internal readonly record struct Population(long Count, GraphDocument? Example)
{
    public static Population operator +(Population a, Population b) =>
        new(a.Count + b.Count, Witness.First(a.Example, b.Example));
}
