using System.Runtime.CompilerServices;
using GraphMining.Structures;

namespace GraphMining.Mining.PathJoin;

/// <summary>
/// Describes how paths combine into a structure. The paper's composition relation is a table with a row for each vertex
/// and a column for each path. Here all columns but the last are merged into one structure, the core.
/// </summary>
/// <param name="Core">The structure that all paths but the last form.</param>
/// <param name="Path">The last path.</param>
/// <param name="Shared">For each vertex of the path, the core vertex that it is, or <see cref="Unshared"/>.</param>
internal sealed record Composition(FrequentGraph Core, FrequentGraph Path, int[] Shared)
{
    public const int Unshared = -1;

    /// <summary>
    /// Translates a <see cref="Shared"/> array for a core whose vertex <c>v</c> has become <c>positions[v]</c>.
    /// </summary>
    public static int[] Renumbered(int[] shared, int[] positions) =>
        Array.ConvertAll(shared, row => row == Unshared ? row : positions[row]);

    /// <summary>The ranks of all its paths, in ascending order.</summary>
    public int[] Cover()
    {
        int[] cover = [.. Core.Cover, Path.Rank];
        Array.Sort(cover);
        return cover;
    }

    /// <summary>
    /// The row of each vertex of the path. The core's vertices take the first rows, and unshared ones follow.
    /// </summary>
    public int[] Rows()
    {
        int next = Core.Graph.VertexCount;
        return Array.ConvertAll(Shared, row => row == Unshared ? next++ : row);
    }

    /// <summary>Builds the structure that it describes. Returns null if the path uses an edge of the core.</summary>
    [MethodImpl(Jit.Hot)]
    public StructureGraph? Realize()
    {
        (StructureGraph core, StructureGraph path, int[] rows) = (Core.Graph, Path.Graph, Rows());
        Link[] links = [.. core.Links, .. path.Links];
        foreach (ref Link link in links.AsSpan(core.EdgeCount))
        {
            link = StructureGraph.Oriented(new(rows[link.Source], rows[link.Target], link.Label), core.Alphabet);
            if (Math.Max(link.Source, link.Target) < core.VertexCount && core.Links.AsSpan().BinarySearch(link) >= 0)
            {
                return null;
            }
        }

        var labels = new IntList(core.VertexCount + path.VertexCount);
        labels.AddRange(core.Labels);
        for (int vertex = 0; vertex < Shared.Length; vertex++)
        {
            if (Shared[vertex] == Unshared)
            {
                labels.Add(path.Labels[vertex]);
            }
        }

        return new(core.Alphabet, labels.ToArray(), links);
    }

    /// <summary>For a composition of two paths, swaps which of them is the core.</summary>
    public Composition Reversed() =>
        new(Path, Core, [.. Enumerable.Range(0, Core.Graph.VertexCount).Select(row => Array.IndexOf(Shared, row))]);

    /// <summary>
    /// Selects the compositions of one structure that the paper calls P-minimal: those with the lexicographically least
    /// cover. Removing a path from a least cover leaves a least cover, so later levels need no others.
    /// </summary>
    public static List<Composition> PMinimal(List<Composition> compositions)
    {
        int[] least = compositions.Select(composition => composition.Cover())
            .Aggregate((best, cover) => cover.AsSpan().SequenceCompareTo(best) < 0 ? cover : best);
        return compositions.FindAll(composition => composition.Cover().AsSpan().SequenceEqual(least));
    }
}
