using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>
/// Colour refinement (the Weisfeiler-Leman test). Each vertex starts with its label as its colour, and each round
/// hashes the colours of its neighbours into its own. Vertices that an automorphism exchanges always get the same
/// colour, so different colours rule an automorphism out cheaply. Equal colours do not prove that there is one.
/// </summary>
internal static class ColorRefinement
{
    private const int MaxHashRounds = 8;
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>
    /// A hash that isomorphic structures share and others nearly never do. It costs far less than a canonical form.
    /// </summary>
    public static ulong Fingerprint(StructureGraph graph)
    {
        ulong sum = 0;
        foreach (ulong color in Colors(graph))
        {
            sum += Mix(color);
        }

        return sum;
    }

    /// <summary>The colour of each vertex after a few rounds. The number of rounds depends only on the size.</summary>
    public static ulong[] Colors(StructureGraph graph)
    {
        (ulong[] colors, var next) = (LabelColors(graph), new ulong[graph.VertexCount]);
        for (int round = Math.Min(MaxHashRounds, (graph.EdgeCount / 2) + 1); round > 0; round--)
        {
            RefineOnce(graph, colors, next);
            (colors, next) = (next, colors);
        }

        return colors;
    }

    /// <summary>Refines until no colour splits, and returns for each vertex the first vertex of its colour.</summary>
    public static int[] StableClasses(StructureGraph graph, CancellationToken cancellation)
    {
        (ulong[] colors, var next) = (LabelColors(graph), new ulong[graph.VertexCount]);
        var classes = new int[colors.Length];
        for (int before = 0, count; (count = Classify(colors, classes)) > before && count < colors.Length;)
        {
            cancellation.ThrowIfCancellationRequested();
            RefineOnce(graph, colors, next);
            (colors, next, before) = (next, colors, count);
        }

        return classes;
    }

    /// <summary>
    /// What a neighbour of this colour, reached by an arc of this kind, adds to a vertex's colour in one round. The
    /// order of Gaston's results depends on these exact values.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FromNeighbor(ulong color, int kind) => Mix(color + (ulong)kind);

    /// <summary>
    /// Refines an ordered partition in place until it is stable, and returns the vertices sorted by colour. Here a
    /// colour is the first position of its class in that order. A hash collision only leaves a class unsplit. The hash
    /// decides the text of cyclic patterns, so it must never change.
    /// </summary>
    public static int[] RefineOrdered(Arc[][] arcs, int[] colors, CancellationToken cancellation)
    {
        var (order, keys) = (new int[colors.Length], new long[colors.Length]);
        for (bool hasSplit = true; hasSplit;)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int vertex = 0; vertex < colors.Length; vertex++)
            {
                uint sum = 0;
                foreach (Arc arc in arcs[vertex])
                {
                    sum += (uint)SequenceTable.Hash([arc.Kind, colors[arc.Neighbor], arc.Neighbor == vertex ? 1 : 0]);
                }

                (order[vertex], keys[vertex]) = (vertex, ((long)colors[vertex] << 32) | sum);
            }

            Array.Sort(keys, order);
            hasSplit = false;
            for (int i = 0; i < order.Length; i++)
            {
                int color = i > 0 && keys[i] == keys[i - 1] ? colors[order[i - 1]] : i;
                hasSplit |= color != colors[order[i]];
                colors[order[i]] = color;
            }
        }

        return order;
    }

    private static ulong[] LabelColors(StructureGraph graph) =>
        Array.ConvertAll(graph.Labels, label => Mix((ulong)label + GoldenRatio));

    [MethodImpl(Jit.Hot)]
    private static void RefineOnce(StructureGraph graph, ulong[] colors, ulong[] next)
    {
        colors.AsSpan().CopyTo(next);
        bool isDirected = graph.IsDirected;
        foreach ((int source, int target, int label) in graph.Links)
        {
            next[source] += FromNeighbor(colors[target], Arc.KindOf(label, isIncoming: false));
            next[target] += FromNeighbor(colors[source], Arc.KindOf(label, isIncoming: isDirected));
        }
    }

    // Fills in each vertex's class and returns the number of classes. The hash table holds the first vertex of each
    // class plus one, so that 0 means an empty bucket.
    [MethodImpl(Jit.Hot)]
    private static int Classify(ulong[] colors, int[] classes)
    {
        var table = new int[2 * colors.Length];
        int count = 0;
        for (int vertex = 0; vertex < colors.Length; vertex++)
        {
            int bucket = (int)((uint)(colors[vertex] >> 32) % (uint)table.Length);
            while (table[bucket] != 0 && colors[table[bucket] - 1] != colors[vertex])
            {
                bucket = (bucket + 1) % table.Length;
            }

            if (table[bucket] == 0)
            {
                table[bucket] = vertex + 1;
                count++;
            }

            classes[vertex] = table[bucket] - 1;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value *= GoldenRatio;
        return (value ^ (value >> 32)) * GoldenRatio;
    }
}
